package org.cellsizer.delay.calibration;

/**
 * Evenly spaced voltages, relative to the bulk and mirrored so that every device is an NMOS.
 *
 * @param zero the index of 0 V
 */
public record Axis(double step, int zero, int count) {
  /** The rails and the steps between them, with some more on either side. */
  static Axis across(double vdd, int steps, int below, int above) {
    return new Axis(vdd / steps, below, below + steps + 1 + above);
  }

  /** A single voltage. */
  static Axis at(double voltage) {
    return new Axis(voltage, -1, 1);
  }

  public double voltage(int index) {
    return (index - zero) * step;
  }

  /** A curve along this axis at a voltage, with straight lines between its points. */
  double read(float[] curve, double voltage) {
    double position = voltage / step + zero;
    int cell = Math.max(0, Math.min(count - 2, (int) position));
    return curve[cell] + (position - cell) * (curve[cell + 1] - curve[cell]);
  }
}
