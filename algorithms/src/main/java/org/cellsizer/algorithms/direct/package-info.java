/**
 * Searches that need no gradients: coordinate searches, Powell's method and SLOP.
 *
 * <p>It is internal: its public classes serve other packages of cellsizer, and new programs should
 * not use them.
 */
package org.cellsizer.algorithms.direct;
