/**
 * Units, errors, readings with gradients, and the thread pool that all modules share.
 *
 * <p>It is supported API.
 */
package org.cellsizer.core;
