/**
 * Runs a block through input vectors, and gives its waveforms.
 *
 * <p>It is internal: its public classes serve other packages of cellsizer, and new programs should
 * not use them.
 */
package org.cellsizer.timing.simulation;
