/**
 * The flat transistor-level netlist of a cell: nets, pins, transistors, resistors and capacitors.
 *
 * <p>It is supported API.
 */
package org.cellsizer.core.circuit;
