/**
 * Sizes a block by Lagrangian relaxation or TILOS, and assigns its thresholds.
 *
 * <p>Its goals and figures are supported API; the rest is internal.
 */
package org.cellsizer.timing.sizing;
