package org.cellsizer.timing.sizing;

import java.util.Collections;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.cellsizer.core.InputException;
import org.cellsizer.core.evaluation.Metric;
import org.cellsizer.core.sizing.Cost;
import org.cellsizer.core.sizing.Goal;
import org.cellsizer.core.sizing.Limit;

/**
 * A goal with its limits as ratios to a block's figures before sizing, so that a model whose
 * figures are a little off can follow it.
 *
 * @param limits on each metric but the inputs' capacitance
 * @param inputLimits on each input's capacitance; infinite if there is none
 */
public record BlockGoal(Goal goal, Map<Metric, Double> limits, List<Double> inputLimits) {
  /** As for a cell, a simulated figure may be this much over a limit. */
  private static final double TOLERANCE = 1e-3;

  /**
   * The period is a limit on the delay, if a clock is given and nothing else is said of the delay.
   */
  public static BlockGoal of(Goal goal, BlockFigures before, OptionalDouble period) {
    List<Limit> given =
        forBlock(goal).limits().stream()
            .filter(limit -> limit.basis() != Limit.Basis.GROWTH_IN_DELAYS)
            .toList();
    Stream.concat(goal.weights().keySet().stream(), given.stream().map(Limit::metric))
        .filter(metric -> !BlockFigures.METRICS.contains(metric))
        .findFirst()
        .ifPresent(
            metric -> {
              throw new InputException(
                  "a block has no "
                      + metric.label()
                      + "; use "
                      + BlockFigures.METRICS.stream()
                          .map(Metric::label)
                          .collect(Collectors.joining(", ")));
            });
    if (goal.cost() instanceof Cost.Compromise || goal.weight(Metric.INPUT_CAP) > 0) {
      throw new InputException(
          "a block's objective is a sum or a product of delay, area, energy, leakage and power;"
              + " give input-cap or a level as a limit");
    }
    Map<Metric, Double> limits = new EnumMap<>(Metric.class);
    List<Double> inputs = Collections.nCopies(before.inputCaps().size(), Double.POSITIVE_INFINITY);
    for (Limit limit : given) {
      DoubleUnaryOperator ratio =
          value -> limit.basis() == Limit.Basis.RELATIVE ? limit.value() : limit.value() / value;
      if (limit.metric() == Metric.INPUT_CAP) {
        inputs = before.inputCaps().stream().map(ratio::applyAsDouble).toList();
      } else {
        limits.put(limit.metric(), ratio.applyAsDouble(before.value(limit.metric())));
      }
    }
    period.ifPresent(
        time ->
            limits.computeIfAbsent(
                Metric.DELAY, metric -> goal.names(metric) ? null : time / before.delay()));
    return new BlockGoal(goal, limits, inputs);
  }

  /** The usual goals also hold metrics that only a cell has, and those lapse for a block. */
  public static Goal forBlock(Goal goal) {
    Goal unplaced = goal.without(Metric.FOOTPRINT);
    return List.of(Goal.DEFAULT, Goal.LEAST_LEAKAGE, Goal.LEAST_LEAKAGE_BY_LENGTH)
            .contains(unplaced)
        ? unplaced.without(Metric.MEAN_DELAY, Metric.DRIVE_RESISTANCE)
        : goal;
  }

  /** 1 before sizing. */
  public double cost(BlockFigures figures, BlockFigures before) {
    boolean product = goal.cost() instanceof Cost.Product;
    double sum =
        goal.weights().entrySet().stream()
            .mapToDouble(
                weight -> {
                  double ratio = figures.value(weight.getKey()) / before.value(weight.getKey());
                  return weight.getValue() * (product ? Math.log(ratio) : ratio);
                })
            .sum();
    return product ? Math.exp(sum) : sum;
  }

  /** For each metric with a limit, its figure over that limit; for the inputs, the worst. */
  public Map<Metric, Double> use(BlockFigures figures, BlockFigures before) {
    Map<Metric, Double> use = new EnumMap<>(Metric.class);
    limits.forEach(
        (metric, limit) -> use.put(metric, figures.value(metric) / before.value(metric) / limit));
    IntStream.range(0, inputLimits.size())
        .forEach(input -> use.merge(Metric.INPUT_CAP, inputUse(figures, before, input), Math::max));
    return use;
  }

  double inputUse(BlockFigures figures, BlockFigures before, int input) {
    return before.inputCaps().get(input) > 0
        ? figures.inputCaps().get(input) / before.inputCaps().get(input) / inputLimits.get(input)
        : 0;
  }

  /** By how much the worst limit is broken. It leaves half of any tolerance to the verifier. */
  double violation(BlockFigures figures, BlockFigures before) {
    return use(figures, before).entrySet().stream()
        .mapToDouble(use -> use.getValue() - 1 - tolerance(use.getKey()) / 2)
        .reduce(0, Math::max);
  }

  /** The limits that measured figures break, each with its figure over the limit. */
  public Map<Metric, Double> broken(BlockFigures figures, BlockFigures before) {
    Map<Metric, Double> broken = use(figures, before);
    broken.entrySet().removeIf(use -> use.getValue() <= 1 + tolerance(use.getKey()));
    return broken;
  }

  private static double tolerance(Metric metric) {
    return metric == Metric.INPUT_CAP || metric == Metric.ENERGY ? TOLERANCE : 1e-9;
  }

  /** The same with some limits divided by a factor each. */
  public BlockGoal tightened(Map<Metric, Double> factors) {
    Map<Metric, Double> tighter = new EnumMap<>(Metric.class);
    limits.forEach(
        (metric, limit) -> tighter.put(metric, limit / factors.getOrDefault(metric, 1.0)));
    return new BlockGoal(
        goal,
        tighter,
        inputLimits.stream()
            .map(limit -> limit / factors.getOrDefault(Metric.INPUT_CAP, 1.0))
            .toList());
  }

  /** The least delay under the other limits, but for those that a higher threshold is to meet. */
  BlockGoal fastest() {
    Map<Metric, Double> others = new EnumMap<>(Metric.class);
    others.put(Metric.AREA, 1.0);
    others.putAll(limits);
    others.keySet().removeAll(List.of(Metric.DELAY, Metric.LEAKAGE, Metric.POWER));
    return new BlockGoal(Goal.minimize(Metric.DELAY, List.of()), others, inputLimits);
  }
}
