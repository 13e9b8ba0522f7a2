package org.cellsizer.core.sizing;

import java.util.Collections;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.cellsizer.core.InputException;
import org.cellsizer.core.evaluation.Metric;

/**
 * What to minimise, and under which limits.
 *
 * @param weights each applies to its metric divided by the value before sizing; they are scaled to
 *     sum to 1, except as the exponents of a product
 */
public record Goal(Map<Metric, Double> weights, List<Limit> limits, Cost cost) {
  /** The same cell, only faster. */
  public static final Goal DEFAULT =
      minimize(
          Metric.DELAY,
          List.of(
              Limit.times(Metric.ENERGY, 1),
              Limit.times(Metric.AREA, 1),
              Limit.times(Metric.INPUT_CAP, 1),
              Limit.times(Metric.MEAN_DELAY, 1),
              Limit.times(Metric.DRIVE_RESISTANCE, 1),
              new Limit(Metric.HOLD, 0.05, Limit.Basis.GROWTH_IN_DELAYS),
              new Limit(Metric.MIN_PULSE, 0.05, Limit.Basis.GROWTH_IN_DELAYS)));

  /**
   * The goal where thresholds may change: the same cell, with less leakage and under 1 % more
   * delay.
   */
  public static final Goal LEAST_LEAKAGE =
      minimize(
          Metric.LEAKAGE,
          Stream.of(
                  Stream.of(Limit.times(Metric.DELAY, 1.009)),
                  DEFAULT.without(Metric.MEAN_DELAY, Metric.DRIVE_RESISTANCE).limits().stream(),
                  Stream.of(Limit.times(Metric.DRIVE_RESISTANCE, 1.009)))
              .flatMap(some -> some)
              .toList());

  /** The same where gates may be longer, which by itself takes area and charge. */
  public static final Goal LEAST_LEAKAGE_BY_LENGTH =
      LEAST_LEAKAGE
          .without(Metric.ENERGY, Metric.AREA, Metric.INPUT_CAP)
          .with(Limit.times(Metric.ENERGY, 1.1))
          .with(Limit.times(Metric.AREA, 1.1))
          .with(Limit.times(Metric.INPUT_CAP, 1.1));

  public Goal {
    double sum = weights.values().stream().mapToDouble(Double::doubleValue).sum();
    if (!(sum > 0) || Double.isInfinite(sum) || weights.values().stream().anyMatch(w -> w < 0)) {
      throw new InputException("weights must not be negative, and at least one must be above 0");
    }
    Map<Metric, Double> shares = new EnumMap<>(Metric.class);
    double scale = cost instanceof Cost.Product ? 1 : sum;
    weights.forEach((metric, weight) -> shares.put(metric, weight / scale));
    shares.values().removeIf(share -> share == 0);
    weights = Collections.unmodifiableMap(shares);
    limits = List.copyOf(limits);
  }

  /** A weighted sum. */
  public Goal(Map<Metric, Double> weights, List<Limit> limits) {
    this(weights, limits, Cost.SUM);
  }

  /** Zero for a metric that is not in the objective. */
  public double weight(Metric metric) {
    return weights.getOrDefault(metric, 0.0);
  }

  /** Whether the metric is in the objective or has a limit. */
  public boolean names(Metric metric) {
    return weights.containsKey(metric)
        || limits.stream().anyMatch(limit -> limit.metric() == metric);
  }

  /** The same goal with one more limit. */
  public Goal with(Limit limit) {
    return withLimits(Stream.concat(limits.stream(), Stream.of(limit)).toList());
  }

  /** The same goal with no limit on these metrics. */
  public Goal without(Metric... unlimited) {
    return withLimits(
        limits.stream().filter(limit -> !List.of(unlimited).contains(limit.metric())).toList());
  }

  private Goal withLimits(List<Limit> others) {
    return new Goal(weights, others, cost);
  }

  /**
   * Whether a sized cell is to stand in for its original, as a relative limit on its drive says.
   */
  public boolean holdsDrive() {
    return limits.stream()
        .anyMatch(
            limit ->
                limit.metric() == Metric.DRIVE_RESISTANCE && limit.basis() == Limit.Basis.RELATIVE);
  }

  public static Goal minimize(Metric metric, List<Limit> limits) {
    return new Goal(Map.of(metric, 1.0), limits);
  }
}
