package org.cellsizer.algorithms.stochastic;

import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.cellsizer.algorithms.Search;
import org.cellsizer.core.Reading;
import org.cellsizer.core.optimization.Budget;
import org.cellsizer.core.optimization.Sample;
import org.cellsizer.core.optimization.StopReason;

/**
 * The true problem on its grid, as a random search sees it: one number with a penalty whose weight
 * rises over the run, and a schedule that fits the budget.
 */
final class Landscape {
  /** Finite, for libraries do arithmetic on it. */
  private static final double AT_A_FAILURE = 1e30;

  private static final double FIRST_WEIGHT = 1;
  private static final double LAST_WEIGHT = 30;

  /** What a point that was seen before counts for, so that a small grid ends the run too. */
  private static final double REPEAT = 0.1;

  private static final int MAX_REMEMBERED = 4096;

  private final Search search;
  private final Budget budget;
  private final double planned;
  private final Map<List<Integer>, Sample> seen = new HashMap<>();
  private double work;

  /** The run takes all the evaluations of a budget that limits them, and otherwise the usual. */
  Landscape(Search search, int usualEvaluations) {
    this.search = search;
    budget = search.left();
    planned = budget.limitsEvaluations() ? budget.evaluations() : usualEvaluations;
  }

  Search search() {
    return search;
  }

  double planned() {
    return planned;
  }

  /** From 0 at the start of the run to 1 or more at its end. */
  double progress() {
    return Math.max(byTime(), planned > 0 ? work / planned : 1);
  }

  private double byTime() {
    if (Double.isInfinite(budget.seconds())) {
      return 0;
    }
    return budget.seconds() > 0 ? 1 - search.left().seconds() / budget.seconds() : 1;
  }

  /** Why a run that has gone through its schedule stopped. */
  StopReason ending() {
    if (byTime() >= 1) {
      return StopReason.TIME_LIMIT;
    }
    return budget.limitsEvaluations() ? StopReason.MAX_EVALUATIONS : StopReason.COMPLETED;
  }

  Sample sample(double[] point) {
    return sampleAll(List.of(point)).get(0);
  }

  /** The samples at the nearest points of the grid. */
  List<Sample> sampleAll(List<double[]> points) {
    if (seen.size() > MAX_REMEMBERED) {
      seen.clear();
    }
    List<List<Integer>> keys = points.stream().map(search::levelsOfAll).toList();
    Map<List<Integer>, double[]> fresh = new LinkedHashMap<>();
    for (int i = 0; i < points.size(); i++) {
      if (!seen.containsKey(keys.get(i))) {
        fresh.put(keys.get(i), search.onGrid(points.get(i)));
      }
    }
    work += fresh.size() + REPEAT * (points.size() - fresh.size());
    Iterator<Sample> samples = search.sampleAll(List.copyOf(fresh.values())).iterator();
    fresh.keySet().forEach(key -> seen.put(key, samples.next()));
    return keys.stream().map(key -> Objects.requireNonNull(seen.get(key))).toList();
  }

  /** cost + weight x the norm of the limits' excesses, at a given progress. */
  static double height(Sample sample, double progress) {
    if (sample.failed()) {
      return AT_A_FAILURE;
    }
    double weight = FIRST_WEIGHT * Math.pow(LAST_WEIGHT / FIRST_WEIGHT, Math.min(1, progress));
    double squares = 0;
    for (Reading limit : sample.limits()) {
      squares += Math.pow(Math.max(0, limit.value()), 2);
    }
    return sample.cost() + weight * Math.sqrt(squares);
  }
}
