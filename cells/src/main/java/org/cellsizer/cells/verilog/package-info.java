/**
 * Reads structural Verilog and translates it to SPICE.
 *
 * <p>It is internal: its public classes serve other packages of cellsizer, and new programs should
 * not use them.
 */
package org.cellsizer.cells.verilog;
