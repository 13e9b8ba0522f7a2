package org.cellsizer.delay.rwq;

/**
 * The solution of x' = K x^2 + (p1 t + p0) x + (q2 t^2 + q1 t + q0) from x(0) = 0.
 *
 * <p>Within a time constant or so it is a power series. Over many time constants, x is a slow
 * solution s plus u, and 1 / u obeys a linear equation.
 */
final class Riccati {
  private static final int TERMS = 12;

  /** How many time constants a series is good for. */
  private static final double REACH = 2;

  /** Terms below this many volts end a series. */
  private static final double NEGLIGIBLE = 2e-4;

  /** The slow solution is a parabola only while its time constant stays within this factor. */
  private static final double STEADY = 2.5;

  private static final double SHRINK = 0.55;

  double k;
  double p0;
  double p1;
  double q0;
  double q1;
  double q2;

  private final double[] series = new double[TERMS + 1];
  private int terms;
  private double span;
  private double slowStart;
  private double slowSlope;
  private double slowBend;
  private double decay;
  private double decaySlope;

  void clear() {
    k = 0;
    p0 = 0;
    p1 = 0;
    q0 = 0;
    q1 = 0;
    q2 = 0;
  }

  void scale(double factor) {
    k *= factor;
    p0 *= factor;
    p1 *= factor;
    q0 *= factor;
    q1 *= factor;
    q2 *= factor;
  }

  /** Solves for as much of a time as one formula covers, and returns that. */
  double solve(double time) {
    double rateSquaredAtStart = p0 * p0 + 4 * Math.abs(k * q0);
    for (span = time; ; span *= SHRINK) {
      double p = p0 + p1 * span;
      double q = q0 + span * (q1 + span * q2);
      if (!(Math.max(rateSquaredAtStart, p * p + 4 * Math.abs(k * q)) * span * span
          > REACH * REACH)) {
        expand();
        return span;
      }
      if (solveStiff(p, q)) {
        return span;
      }
    }
  }

  /** (n + 1) a(n+1) = K sum a(i) a(n-i) + p0 a(n) + p1 a(n-1) + q(n), in units of the span. */
  private void expand() {
    double[] a = series;
    double square = k * span;
    double first = p0 * span;
    double second = p1 * span * span;
    a[1] = q0 * span;
    a[2] = (first * a[1] + q1 * span * span) / 2;
    a[3] = (square * a[1] * a[1] + first * a[2] + second * a[1] + q2 * span * span * span) / 3;
    int n = 3;
    while (n < TERMS && Math.abs(a[n]) + Math.abs(a[n - 1]) > NEGLIGIBLE) {
      double product = 0;
      for (int i = 1; i < n; i++) {
        product += a[i] * a[n - i];
      }
      a[n + 1] = (square * product + first * a[n] + second * a[n - 1]) / (n + 1);
      n++;
    }
    terms = n;
  }

  /** s is a parabola through the stable roots of the right side, held back as its slope needs. */
  private boolean solveStiff(double p, double q) {
    double rateAtStart = Math.sqrt(p0 * p0 - 4 * k * q0);
    double rateAtEnd = Math.sqrt(p * p - 4 * k * q);
    if (!(rateAtStart > p0
        && rateAtEnd > p
        && rateAtStart < STEADY * rateAtEnd
        && rateAtEnd < STEADY * rateAtStart
        && rateAtEnd * span > 1)) {
      return false;
    }
    double first = 2 * q0 / (rateAtStart - p0);
    double last = 2 * q / (rateAtEnd - p);
    slowBend =
        2
            * (first + last - 2 * root((p0 + p) / 2, q0 + span * (q1 + span * q2 / 2) / 2))
            / (span * span);
    double chord = (last - first) / span;
    slowStart = root(p0, q0 - chord + slowBend * (span + 2 / rateAtStart));
    slowSlope = (root(p, q - chord - slowBend * (span - 2 / rateAtEnd)) - slowStart) / span;
    decay = -p0 - 2 * k * slowStart;
    decaySlope = (-p - 2 * k * (slowStart + slowSlope * span) - decay) / span;
    terms = 0;
    return -k * slowStart < Math.min(decay, decay + decaySlope * span) / 2
        && Double.isFinite(slowSlope);
  }

  private double root(double p, double q) {
    return 2 * q / (Math.sqrt(p * p - 4 * k * q) - p);
  }

  /** x at a time within what {@link #solve} returned. */
  double at(double time) {
    if (terms == 0) {
      double rate = decay + decaySlope * time / 2;
      double left = rate * time > 12 ? 0 : Math.exp(-rate * time);
      return slowStart
          + (slowSlope + slowBend * (time - span)) * time
          - slowStart * left / (1 + k * slowStart * (1 - left) / rate);
    }
    double share = time / span;
    double sum = 0;
    for (int n = terms; n > 0; n--) {
      sum = (sum + series[n]) * share;
    }
    return sum;
  }
}
