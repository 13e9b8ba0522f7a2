package org.cellsizer.core.layout;

import org.cellsizer.core.circuit.Interval;
import org.cellsizer.core.circuit.Polarity;

/**
 * The row that standard cells are placed in. All sizes are in metres.
 *
 * @param site the step of a cell's width
 * @param pitch the distance between neighbouring gates of the shortest length
 * @param gateLength that shortest length
 * @param nmosFinger the widest NMOS finger that the row holds
 * @param pmosFinger the widest PMOS finger that the row holds
 */
public record RowGeometry(
    double site,
    double height,
    double pitch,
    double gateLength,
    double nmosFinger,
    double pmosFinger) {
  /** The usual pitch and row height, in gate lengths. */
  public static final double USUAL_PITCH = 3;

  public static final double USUAL_HEIGHT = 18;

  /** The usual share of the row's height that one finger can take. */
  public static double usualFingerShare(Polarity polarity) {
    return polarity == Polarity.P ? 0.37 : 0.24;
  }

  /** A row of the usual proportions, for a process of which only the gate length is known. */
  public static RowGeometry scaledTo(double gateLength) {
    double height = USUAL_HEIGHT * gateLength;
    double pitch = USUAL_PITCH * gateLength;
    return new RowGeometry(
        pitch,
        height,
        pitch,
        gateLength,
        usualFingerShare(Polarity.N) * height,
        usualFingerShare(Polarity.P) * height);
  }

  /** The widest finger that the row holds. */
  public double finger(Polarity polarity) {
    return polarity == Polarity.P ? pmosFinger : nmosFinger;
  }

  /** How many fingers it takes to draw a width. */
  public int fingersFor(Polarity polarity, double width) {
    return (int) Math.max(1, Math.ceil((width - Interval.TOLERANCE) / finger(polarity)));
  }

  /** The room that a gate of this length takes along the row, in pitches. */
  double columnsOfGate(double length) {
    return 1 + Math.max(0, length - gateLength) / pitch;
  }
}
