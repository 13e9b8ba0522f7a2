package org.cellsizer.timing.design;

/** The weights of a soft maximum. */
final class SoftMax {
  /** Below this exponent a weight is too small to matter beside the greatest, which is 1. */
  private static final double NEGLIGIBLE = -16;

  private SoftMax() {}

  /** The weight of a value, given its distance from the greatest over the temperature. */
  static double weight(double exponent) {
    return exponent >= 0 ? 1 : exponent < NEGLIGIBLE ? 0 : Math.exp(exponent);
  }
}
