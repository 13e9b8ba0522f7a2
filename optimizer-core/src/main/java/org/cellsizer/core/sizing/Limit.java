package org.cellsizer.core.sizing;

import org.cellsizer.core.evaluation.Metric;

/**
 * An upper limit on a metric.
 *
 * @param value in SI units or, if relative, as a multiple of the value before sizing
 */
public record Limit(Metric metric, double value, boolean relative) {
  public static Limit absolute(Metric metric, double value) {
    return new Limit(metric, value, false);
  }

  public static Limit times(Metric metric, double factor) {
    return new Limit(metric, factor, true);
  }
}
