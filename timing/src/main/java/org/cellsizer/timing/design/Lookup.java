package org.cellsizer.timing.design;

/**
 * A place in a table of three slews by three loads. Along each axis the table is the curve a + b
 * sqrt(x) + c x through its points, which bends as delays do and extrapolates almost straight.
 */
final class Lookup {
  static final int POINTS = 3;
  static final int SIZE = POINTS * POINTS;

  /** Three points, evenly spaced in the logarithm. */
  static final class Axis {
    private final double first;
    private final double second;
    private final double third;
    private final double firstScale;
    private final double secondScale;
    private final double thirdScale;

    Axis(double least, double most) {
      first = Math.sqrt(least);
      third = Math.sqrt(most);
      second = Math.sqrt(first * third);
      firstScale = 1 / ((first - second) * (first - third));
      secondScale = 1 / ((second - first) * (second - third));
      thirdScale = 1 / ((third - first) * (third - second));
    }

    double point(int index) {
      double root = index == 0 ? first : index == 1 ? second : third;
      return root * root;
    }

    /** The Lagrange weights of the points, and behind them their derivatives. */
    private void weigh(double value, double[] weights) {
      double root = Math.sqrt(Math.max(value, first * first / 16));
      double a = root - first;
      double b = root - second;
      double c = root - third;
      double byValue = 0.5 / root;
      weights[0] = firstScale * b * c;
      weights[1] = secondScale * a * c;
      weights[2] = thirdScale * a * b;
      weights[3] = firstScale * (b + c) * byValue;
      weights[4] = secondScale * (a + c) * byValue;
      weights[5] = thirdScale * (a + b) * byValue;
    }
  }

  /** The axes of one cell's tables at one corner, and the slews of its checks. */
  record Axes(Axis slews, Axis loads, Axis dataSlews, double clockSlew) {}

  private final double[] bySlew = new double[2 * POINTS];
  private final double[] byLoad = new double[2 * POINTS];

  void moveTo(Axes axes, double slew, double load) {
    axes.slews().weigh(slew, bySlew);
    axes.loads().weigh(load, byLoad);
  }

  double value(double[] entries, int table) {
    return sum(entries, table, 0, 0);
  }

  double slopeBySlew(double[] entries, int table) {
    return sum(entries, table, POINTS, 0);
  }

  double slopeByLoad(double[] entries, int table) {
    return sum(entries, table, 0, POINTS);
  }

  private double sum(double[] entries, int table, int slew, int load) {
    double first = byLoad[load];
    double second = byLoad[load + 1];
    double third = byLoad[load + 2];
    return bySlew[slew]
            * (first * entries[table] + second * entries[table + 1] + third * entries[table + 2])
        + bySlew[slew + 1]
            * (first * entries[table + 3]
                + second * entries[table + 4]
                + third * entries[table + 5])
        + bySlew[slew + 2]
            * (first * entries[table + 6]
                + second * entries[table + 7]
                + third * entries[table + 8]);
  }

  /** Spreads the price of the value over the entries that it is made of. */
  void addPrice(double[] prices, int table, double price) {
    for (int slew = 0; slew < POINTS; slew++) {
      for (int load = 0; load < POINTS; load++) {
        prices[table + POINTS * slew + load] += price * bySlew[slew] * byLoad[load];
      }
    }
  }
}
