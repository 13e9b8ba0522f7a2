package org.cellsizer.core.sizing;

import org.cellsizer.core.evaluation.Metric;

/** A bound on a metric: an upper one, or a lower one for a metric of which more is better. */
public record Limit(Metric metric, double value, Basis basis) {
  /** What a limit's value is. */
  public enum Basis {
    /** The bound itself, in SI units. */
    ABSOLUTE,
    /** A multiple of the metric before sizing. */
    RELATIVE,
    /** What the metric may grow by, as a share of the cell's delay before sizing. */
    GROWTH_IN_DELAYS
  }

  public static Limit absolute(Metric metric, double value) {
    return new Limit(metric, value, Basis.ABSOLUTE);
  }

  public static Limit times(Metric metric, double factor) {
    return new Limit(metric, factor, Basis.RELATIVE);
  }
}
