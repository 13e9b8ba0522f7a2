/**
 * The syntax of SPICE: source text, cards, numbers, parameters and expressions.
 *
 * <p>It is internal: its public classes serve other packages of cellsizer, and new programs should
 * not use them.
 */
package org.cellsizer.cells.spice;
