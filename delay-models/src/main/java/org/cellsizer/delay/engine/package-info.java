/**
 * The built-in transient simulator: table models, DC operating points, trapezoidal integration and
 * adjoint gradients.
 *
 * <p>It is internal: its public classes serve other packages of cellsizer, and new programs should
 * not use them.
 */
package org.cellsizer.delay.engine;
