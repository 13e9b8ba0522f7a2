package org.cellsizer.api;

/** Where the junctions and the wire capacitance of a library's cells come from. */
public enum Parasitics {
  /** From the netlist alone. */
  GIVEN,
  /** From the netlist where it states them, and else from an estimate of the layout. */
  ESTIMATE
}
