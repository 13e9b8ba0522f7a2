package org.cellsizer.timing.design;

import java.util.Collections;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import org.cellsizer.core.Decimals;
import org.cellsizer.core.InputException;

/**
 * An objective with its limits. The limits hold for each design at each corner, and the cost is the
 * geometric mean of the designs' costs.
 *
 * @param weights of each metric over its value before sizing
 * @param isProduct whether the weights are the exponents of a product, and not the shares of a sum
 */
public record DesignGoal(
    Map<DesignMetric, Double> weights, boolean isProduct, Map<DesignMetric, Bound> limits) {
  /** The least period, with no design slower, hungrier or larger. */
  public static final DesignGoal DEFAULT =
      minimize(DesignMetric.PERIOD)
          .with(DesignMetric.PERIOD, Bound.times(1))
          .with(DesignMetric.POWER, Bound.times(1))
          .with(DesignMetric.FOOTPRINT, Bound.times(1));

  /** An upper limit in SI units, or as a multiple of the value before sizing. */
  public record Bound(double value, boolean isRelative) {
    public static Bound times(double factor) {
      return new Bound(factor, true);
    }

    public static Bound absolute(double value) {
      return new Bound(value, false);
    }
  }

  /** Refuses weights that give no objective. */
  public DesignGoal {
    if (weights.values().stream().anyMatch(weight -> weight < 0)
        || weights.values().stream().noneMatch(weight -> weight > 0)) {
      throw new InputException("--weights: give no weight below zero, and at least one above it");
    }
    weights = Collections.unmodifiableMap(new TreeMap<>(weights));
    limits = Collections.unmodifiableMap(new TreeMap<>(limits));
  }

  /** One metric with no limits. */
  public static DesignGoal minimize(DesignMetric metric) {
    return new DesignGoal(Map.of(metric, 1.0), false, Map.of());
  }

  /** The same with a limit added or replaced. */
  public DesignGoal with(DesignMetric metric, Bound bound) {
    Map<DesignMetric, Bound> all = new TreeMap<>(limits);
    all.put(metric, bound);
    return new DesignGoal(weights, isProduct, all);
  }

  /** The limit on a metric that had this value before sizing; infinite if it has none. */
  double limit(DesignMetric metric, double before) {
    Bound bound = limits.get(metric);
    return bound == null
        ? Double.POSITIVE_INFINITY
        : bound.value() * (bound.isRelative() ? before : 1);
  }

  /** A metric's weight, of weights that add up to 1. */
  double share(DesignMetric metric) {
    return weights.getOrDefault(metric, 0.0)
        / weights.values().stream().mapToDouble(Double::doubleValue).sum();
  }

  /** The cost of one design, given each metric over its value before sizing. */
  double cost(ToDoubleFunction<DesignMetric> ratio) {
    return isProduct
        ? Math.exp(
            weights.entrySet().stream()
                .mapToDouble(term -> term.getValue() * Math.log(ratio.applyAsDouble(term.getKey())))
                .sum())
        : weights.keySet().stream()
            .mapToDouble(metric -> share(metric) * ratio.applyAsDouble(metric))
            .sum();
  }

  /** In words, like {@code least period with power <= 1x}. */
  public String describe() {
    String objective =
        weights.entrySet().stream()
            .map(
                term ->
                    weights.size() == 1
                        ? term.getKey().label()
                        : isProduct
                            ? term.getKey().label() + "^" + Decimals.plain(term.getValue(), 3)
                            : Decimals.plain(share(term.getKey()), 3) + " " + term.getKey().label())
            .collect(Collectors.joining(isProduct ? " x " : " + "));
    return "least " + objective + (limits.isEmpty() ? ", no limits" : " with " + describeLimits());
  }

  /** The limits in words; empty if there are none. */
  public String describeLimits() {
    return limits.entrySet().stream()
        .map(
            limit ->
                limit.getKey().label()
                    + " <= "
                    + (limit.getValue().isRelative()
                        ? Decimals.plain(limit.getValue().value(), 4) + "x"
                        : limit.getKey().quantity().format(limit.getValue().value())))
        .collect(Collectors.joining(", "));
  }
}
