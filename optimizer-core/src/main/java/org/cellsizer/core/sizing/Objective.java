package org.cellsizer.core.sizing;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.cellsizer.core.Reading;
import org.cellsizer.core.evaluation.CellMetrics;
import org.cellsizer.core.evaluation.Metric;

/**
 * A goal's cost for one cell. A search sees it as a sum of largest terms with slopes near 1, which
 * rises with the cost; both are 1 before sizing.
 */
final class Objective {
  /** A compromise counts this much of the weighted sum, to choose among equally near points. */
  private static final double TIE_BREAK = 0.01;

  /** An arc's delay can pass through zero, so the logarithm goes on as a line below this ratio. */
  private static final double SMALLEST_RATIO = 0.01;

  /** A metric's part: its ratio is 1 + (term - before) / scale, and its shares sum to 1. */
  private record Part(Metric metric, double share, double before, double scale) {
    List<Reading> ratios(List<CellMetrics> corners) {
      List<Reading> ratios = new ArrayList<>();
      for (CellMetrics corner : corners) {
        corner
            .terms(metric)
            .forEach(term -> ratios.add(term.times(1 / scale).plus(1 - before / scale)));
      }
      return ratios;
    }

    double ratioOf(double value) {
      return 1 + (metric.sign() * value - before) / scale;
    }
  }

  private final Cost cost;
  private final List<Part> parts = new ArrayList<>();
  private final double totalWeight;

  /** The ratio that each part of a compromise aims at. */
  private final double[] targets;

  private final double distanceBefore;

  /** {@code ideal} has the best value of each metric in {@link #needingIdeal}. */
  Objective(Goal goal, List<CellMetrics> before, Map<Metric, Double> ideal) {
    cost = goal.cost();
    CellMetrics any = before.get(0);
    List<Metric> metrics = goal.weights().keySet().stream().filter(any::has).toList();
    totalWeight = metrics.stream().mapToDouble(goal::weight).sum();
    for (Metric metric : metrics) {
      double worst = metric.sign() * CellMetrics.worst(before, metric);
      parts.add(
          new Part(
              metric,
              goal.weight(metric) / totalWeight,
              worst,
              metric.isCheck() && worst <= 0
                  ? Scorer.delay(any)
                  : Scorer.positive(metric, metric.sign() * worst)));
    }
    targets = parts.stream().mapToDouble(part -> target(part, goal, ideal)).toArray();
    DoubleStream gaps =
        IntStream.range(0, targets.length)
            .mapToDouble(i -> parts.get(i).share() * Math.max(0, 1 - targets[i]));
    distanceBefore =
        norm() == Cost.Norm.INFINITY
            ? gaps.max().orElse(0)
            : gaps.map(gap -> Math.pow(gap, power())).sum();
  }

  /** The metrics for which a compromise needs the best that they can reach. */
  static List<Metric> needingIdeal(Goal goal, CellMetrics cell) {
    return goal.weights().keySet().stream()
        .filter(metric -> goal.cost() instanceof Cost.Compromise && cell.has(metric))
        .filter(metric -> level(goal, metric).isEmpty())
        .toList();
  }

  private static Optional<Limit> level(Goal goal, Metric metric) {
    return goal.cost() instanceof Cost.Compromise compromise
        ? compromise.levels().stream().filter(level -> level.metric() == metric).findFirst()
        : Optional.empty();
  }

  private static double target(Part part, Goal goal, Map<Metric, Double> ideal) {
    double before = part.metric().sign() * part.before();
    return part.ratioOf(
        level(goal, part.metric())
            .map(level -> level.value() * (level.basis() == Limit.Basis.RELATIVE ? before : 1))
            .orElse(ideal.getOrDefault(part.metric(), before)));
  }

  boolean isEmpty() {
    return parts.isEmpty();
  }

  /** The groups of terms that a search sees; for a sum, one for each metric in turn. */
  List<List<Reading>> groups(List<CellMetrics> corners) {
    if (cost instanceof Cost.Compromise) {
      return compromise(corners);
    }
    UnaryOperator<Reading> shape =
        cost instanceof Cost.Product ? Objective::logarithm : ratio -> ratio;
    return parts.stream()
        .map(
            part ->
                part.ratios(corners).stream()
                    .map(shape)
                    .map(term -> term.times(part.share()))
                    .toList())
        .toList();
  }

  /** The cost that users see, from the one that a search sees. */
  double reported(double searched) {
    if (cost instanceof Cost.Compromise) {
      return Math.pow(Math.max(0, 1 + (searched - 1) / (slope() * whole())), 1 / power());
    }
    return cost instanceof Cost.Product ? Math.exp(totalWeight * (searched - 1)) : searched;
  }

  /** The value of the first metric at a given ratio. */
  double valueAt(double ratio) {
    Part part = parts.get(0);
    return part.metric().sign() * (part.before() + (ratio - 1) * part.scale());
  }

  /** 1 + ln(ratio). */
  private static Reading logarithm(Reading ratio) {
    double at = Math.max(SMALLEST_RATIO, ratio.value());
    return ratio.times(1 / at).plus(Math.log(at));
  }

  /** cost^p = (distance^p + tie^p sum) / (distance before^p + tie^p). */
  private List<List<Reading>> compromise(List<CellMetrics> corners) {
    List<List<Reading>> groups = new ArrayList<>();
    List<Reading> allGaps = new ArrayList<>();
    double tie = Math.pow(TIE_BREAK, power());
    for (int i = 0; i < parts.size(); i++) {
      Part part = parts.get(i);
      double target = targets[i];
      List<Reading> ratios = part.ratios(corners);
      groups.add(
          ratios.stream()
              .map(
                  ratio ->
                      ratio.times(slope() * tie).plus(1 - slope() * whole()).times(part.share()))
              .toList());
      List<Reading> gaps =
          Stream.concat(
                  Stream.of(ratios.get(0).times(0)),
                  ratios.stream().map(ratio -> ratio.plus(-target).times(part.share())))
              .map(gap -> (power() == 2 ? square(gap) : gap).times(slope()))
              .toList();
      if (norm() == Cost.Norm.INFINITY) {
        allGaps.addAll(gaps);
      } else {
        groups.add(gaps);
      }
    }
    if (!allGaps.isEmpty()) {
      groups.add(allGaps);
    }
    return groups;
  }

  private static Reading square(Reading gap) {
    double over = Math.max(0, gap.value());
    return gap.times(2 * over).plus(-over * over);
  }

  private Cost.Norm norm() {
    return cost instanceof Cost.Compromise compromise ? compromise.norm() : Cost.Norm.ONE;
  }

  private double power() {
    return norm() == Cost.Norm.TWO ? 2 : 1;
  }

  private double whole() {
    return distanceBefore + Math.pow(TIE_BREAK, power());
  }

  /** Gives a squared distance the slope of the distance itself, at the cell before sizing. */
  private double slope() {
    return power() == 2 ? 0.5 / Math.sqrt(whole()) : 1;
  }
}
