package org.cellsizer.timing.liberty;

import java.util.List;
import org.cellsizer.core.logic.CellKind;

/**
 * A table or a single number of a template, against what was measured.
 *
 * @param arc the template's {@code timing_type} and {@code timing_sense}; may be empty
 * @param table its name in Liberty
 * @param entries none if the netlist has no such arc or check
 */
public record TableComparison(
    String cell,
    CellKind cellKind,
    Kind kind,
    String pin,
    String relatedPin,
    String arc,
    String when,
    String table,
    List<Entry> entries) {
  /** What is compared. */
  public enum Kind {
    DELAY,
    SLEW,
    CONSTRAINT,
    ENERGY,
    CAPACITANCE,
    LEAKAGE
  }

  /**
   * One point, in SI units. A coordinate that the table lacks is not a number.
   *
   * @param slew of the input, or of the related pin of a constraint
   * @param second the load, or the slew of the constrained pin
   * @param inner whether it is at neither end of any axis
   * @param scale what the difference is a share of
   */
  public record Entry(
      double slew, double second, boolean inner, double value, double reference, double scale) {
    /** The share by which ours is above the template's. */
    public double error() {
      return (value - reference) / scale;
    }
  }
}
