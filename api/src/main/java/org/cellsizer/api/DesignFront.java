package org.cellsizer.api;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import org.cellsizer.core.sizing.Status;
import org.cellsizer.timing.design.DesignGoal;
import org.cellsizer.timing.design.DesignMetric;

/** Traces the trade-off between the metrics of designs by a sweep of weights. */
final class DesignFront {
  private static final double LEAST_SPAN = 1e-3;

  private DesignFront() {}

  /**
   * The weights are spread evenly over the metrics' ranges between the ends, each of which
   * minimises one.
   */
  static List<SizedLibrary> trace(
      List<DesignMetric> metrics,
      int points,
      Map<DesignMetric, DesignGoal.Bound> limits,
      Function<DesignGoal, SizedLibrary> optimizer) {
    List<SizedLibrary> ends =
        metrics.stream()
            .map(metric -> optimizer.apply(new DesignGoal(Map.of(metric, 1.0), false, limits)))
            .toList();
    List<SizedLibrary> all = new ArrayList<>(ends);
    int inner = ends.stream().anyMatch(DesignFront::isFeasible) ? points - ends.size() : 0;
    for (int point = 0; point < inner; point++) {
      // With three metrics, the golden ratio spreads the rest of the weight between the other two.
      double first = (point + 1.0) / (inner + 1);
      double second = metrics.size() == 2 ? 1 : (0.5 + point * (Math.sqrt(5) - 1) / 2) % 1;
      double[] shares = {first, (1 - first) * second, (1 - first) * (1 - second)};
      Map<DesignMetric, Double> weights = new TreeMap<>();
      for (int i = 0; i < metrics.size(); i++) {
        DesignMetric metric = metrics.get(i);
        DoubleSummaryStatistics range =
            ends.stream().mapToDouble(end -> end.ratio(metric)).summaryStatistics();
        weights.put(
            metric,
            range.getMax() - range.getMin() < LEAST_SPAN
                ? shares[i]
                : shares[i] / (range.getMax() - range.getMin()));
      }
      all.add(optimizer.apply(new DesignGoal(weights, false, limits)));
    }
    List<SizedLibrary> front = new ArrayList<>();
    for (SizedLibrary point : all.stream().filter(DesignFront::isFeasible).toList()) {
      if (front.stream().noneMatch(other -> isNoWorse(other, point, metrics))) {
        front.removeIf(other -> isNoWorse(point, other, metrics));
        front.add(point);
      }
    }
    front.sort(Comparator.comparingDouble(point -> point.ratio(metrics.get(0))));
    return front.isEmpty() ? ends.subList(0, 1) : front;
  }

  private static boolean isFeasible(SizedLibrary point) {
    return point.result().status() != Status.INFEASIBLE;
  }

  private static boolean isNoWorse(
      SizedLibrary first, SizedLibrary second, List<DesignMetric> metrics) {
    return metrics.stream().allMatch(metric -> first.ratio(metric) <= second.ratio(metric));
  }
}
