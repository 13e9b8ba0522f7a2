/**
 * Static timing analysis: arrival and required times, setup and hold checks, slacks and paths.
 *
 * <p>It is supported API.
 */
package org.cellsizer.timing.analysis;
