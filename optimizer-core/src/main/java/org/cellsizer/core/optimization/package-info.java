/**
 * The interface of optimisation algorithms, and the constrained problem on a grid that they solve.
 *
 * <p>It is supported API.
 */
package org.cellsizer.core.optimization;
