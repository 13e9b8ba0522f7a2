package org.cellsizer.cells.netlist;

import java.util.List;
import org.cellsizer.core.circuit.Pin;

/**
 * An instance of a subcircuit within a flattened cell.
 *
 * @param path its name, behind those of the instances around it
 * @param first the index of its first transistor; the others follow
 * @param pins its subcircuit's pins, on the cell's nets
 */
public record Placement(String path, String subcircuit, int first, int count, List<Pin> pins) {}
