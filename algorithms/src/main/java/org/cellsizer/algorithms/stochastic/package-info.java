/**
 * Simulated annealing, CMA-ES and genetic algorithms.
 *
 * <p>It is internal: its public classes serve other packages of cellsizer, and new programs should
 * not use them.
 */
package org.cellsizer.algorithms.stochastic;
