package org.cellsizer.core.optimization;

import java.util.List;
import org.cellsizer.core.Reading;

/**
 * A problem's functions at one point. The lists have the same shape at every point that could be
 * evaluated.
 *
 * @param objective groups of terms; the cost is the sum over the groups of each one's largest term
 * @param limits terms that must not exceed zero, scaled so that 0.01 is one percent over
 * @param observed figures that the problem wants in the trajectory; a search only passes them on
 */
public record Sample(List<List<Reading>> objective, List<Reading> limits, List<Double> observed) {
  /** A point that could not be evaluated: worse than any that could. */
  public static final Sample FAILED = new Sample(List.of(), List.of());

  public Sample(List<List<Reading>> objective, List<Reading> limits) {
    this(objective, limits, List.of());
  }

  public boolean failed() {
    return objective.isEmpty();
  }

  public double cost() {
    double cost = failed() ? Double.POSITIVE_INFINITY : 0;
    for (List<Reading> group : objective) {
      cost += Reading.max(group).value();
    }
    return cost;
  }

  /** The largest term of each group. */
  public double[] criteria() {
    return objective.stream().mapToDouble(group -> Reading.max(group).value()).toArray();
  }

  /** By how much the worst limit is broken; zero if none is. */
  public double violation() {
    if (failed()) {
      return Double.POSITIVE_INFINITY;
    }
    return limits.isEmpty() ? 0 : Math.max(0, Reading.max(limits).value());
  }

  public boolean feasible() {
    return violation() == 0;
  }

  /** Feasible points compare by cost, and come before the others, which compare by violation. */
  public boolean betterThan(Sample other) {
    return (feasible() && other.feasible())
        ? cost() < other.cost()
        : violation() < other.violation();
  }
}
