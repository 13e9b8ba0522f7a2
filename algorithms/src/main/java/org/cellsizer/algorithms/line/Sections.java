package org.cellsizer.algorithms.line;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import org.apache.commons.math3.optim.MaxEval;
import org.apache.commons.math3.optim.nonlinear.scalar.GoalType;
import org.apache.commons.math3.optim.univariate.BrentOptimizer;
import org.apache.commons.math3.optim.univariate.SearchInterval;
import org.apache.commons.math3.optim.univariate.UnivariateObjectiveFunction;
import org.cellsizer.core.optimization.LineSearchKind;

/** The ways to close in on the minimum of a function that has just one in an interval. */
public final class Sections {
  private static final double GOLDEN_SHARE = (Math.sqrt(5) - 1) / 2;

  /** The gap, in tolerances, between two probes that stand for one slope. */
  private static final double PAIR_GAP = 0.05;

  private Sections() {}

  /** A point within {@code tolerance} of the minimum between {@code low} and {@code high}. */
  public static double narrow(
      LineSearchKind kind,
      DoubleUnaryOperator function,
      double low,
      double high,
      double tolerance) {
    return switch (kind) {
      case DICHOTOMIC -> dichotomic(function, low, high, tolerance);
      case FIBONACCI -> byShares(function, low, high, fibonacciShares((high - low) / tolerance));
      case GOLDEN -> byShares(function, low, high, goldenShares((high - low) / tolerance));
      case BRENT -> brent(function, low, high, tolerance);
    };
  }

  /** Two evaluations halve the interval. */
  private static double dichotomic(
      DoubleUnaryOperator function, double from, double to, double tolerance) {
    double low = from;
    double high = to;
    while (high - low > tolerance) {
      double left = (low + high - PAIR_GAP * tolerance) / 2;
      double right = left + PAIR_GAP * tolerance;
      if (function.applyAsDouble(left) <= function.applyAsDouble(right)) {
        high = right;
      } else {
        low = left;
      }
    }
    return (low + high) / 2;
  }

  /** n evaluations leave 0.618^(n-1) of the interval. */
  private static List<Double> goldenShares(double reduction) {
    int steps = (int) Math.ceil(Math.log(reduction) / -Math.log(GOLDEN_SHARE));
    return Collections.nCopies(Math.max(1, steps), GOLDEN_SHARE);
  }

  /** n evaluations leave 1 / F(n) of it, with F(0) = F(1) = 1; no method leaves less. */
  private static List<Double> fibonacciShares(double reduction) {
    // The last two probes would coincide, so one is set aside a little.
    List<Double> shares = new ArrayList<>(List.of((1 + PAIR_GAP) / 2));
    double smaller = 1;
    double larger = 2;
    while (larger < (1 + PAIR_GAP) * reduction) {
      double next = smaller + larger;
      shares.add(0, larger / next);
      smaller = larger;
      larger = next;
    }
    return shares;
  }

  /** Each step keeps a share of the interval, and one of its two probes serves the next. */
  private static double byShares(
      DoubleUnaryOperator function, double from, double to, List<Double> shares) {
    double near = from;
    double far = to;
    double kept = far - shares.get(0) * (far - near);
    double keptValue = function.applyAsDouble(kept);
    for (double share : shares) {
      double probe = near + share * (far - near);
      double value = function.applyAsDouble(probe);
      if (value < keptValue) {
        near = kept;
        kept = probe;
        keptValue = value;
      } else {
        far = near;
        near = probe;
      }
    }
    return kept;
  }

  /** Parabolas where they fit, and golden sections where they do not. */
  private static double brent(
      DoubleUnaryOperator function, double low, double high, double tolerance) {
    return new BrentOptimizer(1e-14, tolerance / 2)
        .optimize(
            MaxEval.unlimited(),
            new UnivariateObjectiveFunction(function::applyAsDouble),
            GoalType.MINIMIZE,
            new SearchInterval(low, high))
        .getPoint();
  }
}
