/**
 * JMH benchmarks of the evaluators.
 *
 * <p>It is not shipped.
 */
package org.cellsizer.kernels;
