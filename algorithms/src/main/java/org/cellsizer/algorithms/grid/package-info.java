/**
 * Rounds a continuous optimum to the manufacturing grid, and improves it there.
 *
 * <p>It is internal: its public classes serve other packages of cellsizer, and new programs should
 * not use them.
 */
package org.cellsizer.algorithms.grid;
