package org.cellsizer.timing.design;

/**
 * What multiplying each width of a cell by r costs at fixed prices: up (r - 1) + down (1/r - 1).
 */
final class WidthCosts {
  private final double[] up;
  private final double[] down;

  WidthCosts(int widths) {
    up = new double[widths];
    down = new double[widths];
  }

  /** A negative part pulls the other way, so it counts on the other side. */
  void add(int width, double rising, double falling) {
    up[width] += Math.max(0, rising) + Math.max(0, -falling);
    down[width] += Math.max(0, falling) + Math.max(0, -rising);
  }

  void add(WidthCosts other) {
    for (int i = 0; i < up.length; i++) {
      add(i, other.up[i], other.down[i]);
    }
  }

  /** The derivative by the logarithm of a width. */
  double slope(int width) {
    return up[width] - down[width];
  }

  double at(int width, double ratio) {
    return up[width] * (ratio - 1) + down[width] * (1 / ratio - 1);
  }

  double at(double[] ratios) {
    double sum = 0;
    for (int i = 0; i < up.length; i++) {
      sum += at(i, ratios[i]);
    }
    return sum;
  }

  /** The cheapest ratio of a width between two bounds. */
  double best(int width, double least, double most) {
    double free = up[width] == down[width] ? 1 : Math.sqrt(down[width] / up[width]);
    return Math.max(least, Math.min(most, free));
  }
}
