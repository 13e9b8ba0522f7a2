package org.cellsizer.delay.rwq;

/**
 * A current that is quadratic in each region of the plane of Vds and Vgse = Vgs - Vt. The regions
 * lie between the lines Vds = intercept + slope Vgse, and there is no current below threshold.
 */
final class QuadraticModel {
  /** The places of a region's coefficients: of 1, Vgse, Vds, Vgse^2, Vgse Vds and Vds^2. */
  static final int CONSTANT = 0;

  static final int GATE = 1;
  static final int DRAIN = 2;
  static final int GATE_SQUARED = 3;
  static final int MIXED = 4;
  static final int DRAIN_SQUARED = 5;

  final double slope;

  /** Of the line that ends each region but the last, in rising order. The first is zero. */
  final double[] intercepts;

  final double[][] coefficients;

  QuadraticModel(double slope, double[] intercepts, double[][] coefficients) {
    this.slope = slope;
    this.intercepts = intercepts;
    this.coefficients = coefficients;
  }

  int region(double vgse, double vds) {
    int region = 0;
    while (region < intercepts.length && vds > intercepts[region] + slope * vgse) {
      region++;
    }
    return region;
  }

  double current(double vgse, double vds) {
    return vgse <= 0 ? 0 : value(coefficients[region(vgse, vds)], vgse, vds);
  }

  static double value(double[] c, double vgse, double vds) {
    return c[CONSTANT]
        + vgse * (c[GATE] + c[GATE_SQUARED] * vgse + c[MIXED] * vds)
        + vds * (c[DRAIN] + c[DRAIN_SQUARED] * vds);
  }

  static double byGate(double[] c, double vgse, double vds) {
    return c[GATE] + 2 * c[GATE_SQUARED] * vgse + c[MIXED] * vds;
  }

  static double byDrain(double[] c, double vgse, double vds) {
    return c[DRAIN] + c[MIXED] * vgse + 2 * c[DRAIN_SQUARED] * vds;
  }
}
