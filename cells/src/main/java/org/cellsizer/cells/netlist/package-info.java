/**
 * Flattens SPICE and CDL subcircuits, and writes them back with other widths.
 *
 * <p>It is internal: its public classes serve other packages of cellsizer, and new programs should
 * not use them.
 */
package org.cellsizer.cells.netlist;
