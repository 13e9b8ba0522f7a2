/**
 * The region-wise quadratic (RWQ) evaluator, which solves each stage in closed form.
 *
 * <p>It is internal: its public classes serve other packages of cellsizer, and new programs should
 * not use them.
 */
package org.cellsizer.delay.rwq;
