package org.cellsizer.core.layout;

import java.util.Locale;
import org.cellsizer.core.Quantity;

/** A coefficient of the estimate of parasitics. Each multiplies a count taken from the netlist. */
public enum ParasiticTerm {
  /** The length of a drain or source that shares a contacted region with its neighbour. */
  SHARED_DIFFUSION(Quantity.LENGTH, 0.16e-6),
  /** The same at the joint of a stack, which has no contact. */
  STACK_DIFFUSION(Quantity.LENGTH, 0.15e-6),
  /** The length of a drain or source at the end of a strip. */
  END_DIFFUSION(Quantity.LENGTH, 0.27e-6),
  /** The capacitance of a net to ground for each gate on it. */
  WIRE_PER_GATE(Quantity.CAPACITANCE, 0.08e-15),
  /** For each drain or source on it, unless it is the joint of a stack. */
  WIRE_PER_CONTACT(Quantity.CAPACITANCE, 0.06e-15),
  /** Once, if it has any gate. */
  WIRE_TO_GATES(Quantity.CAPACITANCE, 0.3e-15),
  /** Once, if it has any contacted drain or source. */
  WIRE_TO_CONTACTS(Quantity.CAPACITANCE, 0.15e-15),
  /** For each finger of the cell, if the net joins diffusions of both rows. */
  WIRE_ACROSS_ROWS(Quantity.CAPACITANCE, 0.005e-15),
  /**
   * For each device that the net switches beyond one pair, times the root of the cell's fingers,
   * with which the distance between such devices grows.
   */
  WIRE_ALONG_CELL(Quantity.CAPACITANCE, 0.07e-15),
  /** Between a finger's gate and its drain, if the drain's wire runs beside the gate. */
  COUPLING(Quantity.CAPACITANCE, 0.035e-15);

  /** The gate length at which the typical values hold. */
  private static final double TYPICAL_GATE_LENGTH = 0.15e-6;

  private final Quantity quantity;
  private final double typical;

  ParasiticTerm(Quantity quantity, double typical) {
    this.quantity = quantity;
    this.typical = typical;
  }

  public Quantity quantity() {
    return quantity;
  }

  /** The key in a technology file. */
  public String label() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }

  /**
   * A value for a process that gives none. Every length of a layout grows with the gate's, and a
   * wire's capacitance per length is nearly the same in all processes, so both scale alike.
   */
  public double scaledTo(double gateLength) {
    return typical * gateLength / TYPICAL_GATE_LENGTH;
  }
}
