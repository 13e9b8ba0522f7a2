package org.cellsizer.core.sizing;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import org.cellsizer.core.Decimals;
import org.cellsizer.core.Reading;
import org.cellsizer.core.evaluation.CellMetrics;
import org.cellsizer.core.evaluation.EvaluationException;
import org.cellsizer.core.evaluation.Metric;
import org.cellsizer.core.optimization.Sample;

/** Scores a cell's metrics at all corners against a goal and the metrics before sizing. */
final class Scorer {
  /**
   * A pin whose own transistors cannot shrink still moves by some parts in ten thousand with the
   * rest of the cell, so a simulated figure may exceed a relative limit by this much.
   */
  private static final double RELATIVE_TOLERANCE = 1e-3;

  /** A search aims this far inside what is accepted, so that verification seldom has to correct. */
  private static final double SEARCH_MARGIN = 7e-4;

  private static final double ROUNDING = 1e-9;

  private final Goal goal;
  private final Map<Metric, Double> factors = new EnumMap<>(Metric.class);

  /** For each limit, corner and part: the value that may not be exceeded. */
  private final double[][][] bounds;

  Scorer(Goal goal, List<CellMetrics> before) {
    this.goal = goal;
    goal.weights()
        .forEach(
            (metric, weight) ->
                factors.put(metric, weight / positive(metric, CellMetrics.worst(before, metric))));
    bounds = new double[goal.limits().size()][before.size()][];
    for (int i = 0; i < bounds.length; i++) {
      Limit limit = goal.limits().get(i);
      for (int corner = 0; corner < before.size(); corner++) {
        bounds[i][corner] =
            before.get(corner).parts(limit.metric()).stream()
                .mapToDouble(
                    part ->
                        limit.value()
                            * (limit.relative()
                                ? positive(limit.metric(), Reading.max(part).value())
                                : 1))
                .toArray();
      }
    }
  }

  private static double positive(Metric metric, double before) {
    if (!(before > 0)) {
      throw new EvaluationException(
          metric.label()
              + " is not above zero before sizing, so nothing can be relative to it; use a faster"
              + " --slew, a larger --load or another metric");
    }
    return before;
  }

  /** The score that decides whether a result is accepted. */
  Sample judge(List<CellMetrics> corners) {
    return score(corners, 0);
  }

  /** The score that a search sees. */
  Sample aim(List<CellMetrics> corners) {
    return score(corners, SEARCH_MARGIN);
  }

  /** Names the limits that these metrics break, each with its excess. */
  String brokenLimits(List<CellMetrics> corners) {
    List<String> broken = new ArrayList<>();
    for (int i = 0; i < bounds.length; i++) {
      Limit limit = goal.limits().get(i);
      double excess = Reading.max(excesses(i, corners, 0)).value();
      if (excess > 0) {
        broken.add(
            limit.metric().label()
                + " stays "
                + Decimals.plain(100 * (excess + tolerance(limit)), 3)
                + " % over its limit");
      }
    }
    return String.join(", ", broken);
  }

  private Sample score(List<CellMetrics> corners, double margin) {
    List<List<Reading>> objective = new ArrayList<>();
    factors.forEach(
        (metric, factor) -> {
          List<Reading> terms = new ArrayList<>();
          for (CellMetrics corner : corners) {
            corner.terms(metric).forEach(term -> terms.add(term.times(factor)));
          }
          objective.add(terms);
        });
    List<Reading> limits = new ArrayList<>();
    for (int i = 0; i < bounds.length; i++) {
      limits.addAll(excesses(i, corners, margin));
    }
    return new Sample(objective, limits);
  }

  private List<Reading> excesses(int index, List<CellMetrics> corners, double margin) {
    Limit limit = goal.limits().get(index);
    double allowed = 1 + tolerance(limit) - (limit.metric() == Metric.AREA ? 0 : margin);
    List<Reading> excesses = new ArrayList<>();
    for (int corner = 0; corner < corners.size(); corner++) {
      List<List<Reading>> parts = corners.get(corner).parts(limit.metric());
      for (int part = 0; part < parts.size(); part++) {
        for (Reading term : parts.get(part)) {
          excesses.add(term.times(1 / bounds[index][corner][part]).plus(-allowed));
        }
      }
    }
    return excesses;
  }

  private static double tolerance(Limit limit) {
    return limit.relative() && limit.metric() != Metric.AREA ? RELATIVE_TOLERANCE : ROUNDING;
  }
}
