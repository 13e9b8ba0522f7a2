package org.cellsizer.timing.sizing;

/**
 * One figure of a unit near a measured point. It is linear in a width that raises it and in the
 * inverse of one that lowers it, as a capacitance and a resistance are, so sums of terms are
 * convex.
 */
final class Term {
  final double value;
  final double byLoad;

  /** Towards slower edges, and towards steeper ones: a delay bends with the slew. */
  final double bySlew;

  final double bySteeperSlew;

  /** By the logarithm of each width; none for a unit that is not sized. */
  final double[] slopes;

  Term(double value, double[] slopes, double byLoad, double bySlew, double bySteeperSlew) {
    this.bySteeperSlew = bySteeperSlew;
    this.value = value;
    this.slopes = slopes;
    this.byLoad = byLoad;
    this.bySlew = bySlew;
  }

  /** At widths that are so many times those of the point. */
  double at(double[] ratios) {
    double sum = value;
    for (int i = 0; i < slopes.length; i++) {
      sum += slopes[i] * (slopes[i] > 0 ? ratios[i] - 1 : 1 - 1 / ratios[i]);
    }
    return sum;
  }

  /** Adds its factors on each ratio, and on each inverse ratio, at a price. */
  void addTo(double[] rising, double[] falling, double price) {
    for (int i = 0; i < slopes.length; i++) {
      double part = price * slopes[i];
      rising[i] += part > 0 ? part : 0;
      falling[i] -= part > 0 ? 0 : part;
    }
  }

  /** The slope at a slew that is so much above that of the point. */
  double bySlew(double excess) {
    return excess < 0 ? bySteeperSlew : bySlew;
  }
}
