/**
 * The augmented Lagrangian, which lets unconstrained methods respect limits.
 *
 * <p>It is internal: its public classes serve other packages of cellsizer, and new programs should
 * not use them.
 */
package org.cellsizer.algorithms.penalty;
