/**
 * Steepest descent, conjugate gradients and TILOS.
 *
 * <p>It is internal: its public classes serve other packages of cellsizer, and new programs should
 * not use them.
 */
package org.cellsizer.algorithms.gradient;
