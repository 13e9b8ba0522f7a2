package org.cellsizer.core.sizing;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.cellsizer.core.Reading;
import org.cellsizer.core.Workers;
import org.cellsizer.core.evaluation.Bench;
import org.cellsizer.core.evaluation.CellMetrics;
import org.cellsizer.core.evaluation.EvaluationException;
import org.cellsizer.core.evaluation.Measurement;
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
  static final double SEARCH_MARGIN = 7e-4;

  /** The same for readings that evaluators agree on less closely: checks, droops and levels. */
  private static final double WIDE_SEARCH_MARGIN = 5e-3;

  static final double ROUNDING = 1e-9;

  /**
   * Under any goal, a dynamic node may droop and a ratioed one stay off its rail by this share of
   * the supply, or by as much as it did before sizing.
   */
  private static final double SAFE_SHARE = 0.1;

  /** Terms of which none may exceed {@code bound} by more than {@code tolerance} scales. */
  private record Bound(
      String name,
      Metric unit,
      int corner,
      Function<CellMetrics, List<Reading>> terms,
      double bound,
      double scale,
      double tolerance,
      double margin) {}

  /** One for the task's own load and slew, and one for a second bench if it has one. */
  private final List<Objective> objectives;

  private final Objective objective;
  private final List<Bound> bounds = new ArrayList<>();

  /** {@code ideal} is the point that a compromise aims at. */
  Scorer(Goal goal, List<CellMetrics> before, Map<Metric, Double> ideal) {
    objectives =
        byBench(before).stream().map(corners -> new Objective(goal, corners, ideal)).toList();
    objective = objectives.get(0);
    for (int corner = 0; corner < onFirstBench(before).size(); corner++) {
      for (Limit limit : goal.limits()) {
        addBounds(limit, corner, before.get(corner));
      }
      addLoadedDelayBound(goal, corner, before.get(corner));
      addSafetyBound("droop", corner, before.get(corner), Measurement.Series.DROOPS);
      addSafetyBound(
          "the level of a ratioed net", corner, before.get(corner), Measurement.Series.OFFSETS);
    }
  }

  /** The corners of each load and slew. */
  private static List<List<CellMetrics>> byBench(List<CellMetrics> all) {
    Bench first = all.get(0).bench();
    return Workers.batches(
        all,
        (int)
            all.stream()
                .filter(
                    each ->
                        each.bench().load() == first.load() && each.bench().slew() == first.slew())
                .count());
  }

  /** The corners at the task's own load and slew, at which limits hold and figures are reported. */
  static List<CellMetrics> onFirstBench(List<CellMetrics> all) {
    return byBench(all).get(0);
  }

  /** Each bench has an equal share. */
  private List<List<Reading>> groups(List<CellMetrics> all) {
    if (objectives.size() == 1) {
      return objective.groups(all);
    }
    List<List<CellMetrics>> benches = byBench(all);
    return IntStream.range(0, benches.size())
        .boxed()
        .flatMap(i -> objectives.get(i).groups(benches.get(i)).stream())
        .map(terms -> terms.stream().map(term -> term.times(1.0 / benches.size())).toList())
        .toList();
  }

  private void addBounds(Limit limit, int corner, CellMetrics before) {
    Metric metric = limit.metric();
    int parts = before.has(metric) ? before.parts(metric).size() : 0;
    for (int i = 0; i < parts; i++) {
      int part = i;
      double original = metric.sign() * Reading.max(before.parts(metric).get(part)).value();
      boolean relative = limit.basis() == Limit.Basis.RELATIVE;
      if (relative && metric == Metric.DRIVE_RESISTANCE && original <= 0) {
        // An output that a load does not slow has no drive to hold.
        continue;
      }
      // On a slow input the mean delay can be negative, and can still be held where it is.
      boolean heldBelowZero =
          relative && metric == Metric.MEAN_DELAY && limit.value() == 1 && original <= 0;
      double bound =
          switch (limit.basis()) {
            case ABSOLUTE -> limit.value();
            case RELATIVE -> heldBelowZero ? original : limit.value() * positive(metric, original);
            case GROWTH_IN_DELAYS -> original + limit.value() * delay(before);
          };
      boolean exact = metric == Metric.AREA || metric == Metric.FOOTPRINT;
      bounds.add(
          new Bound(
              metric.label(),
              metric,
              corner,
              metrics -> metrics.parts(metric).get(part),
              metric.sign() * bound,
              metric.isCheck() || heldBelowZero ? delay(before) : bound,
              relative && !exact ? RELATIVE_TOLERANCE : ROUNDING,
              exact
                  ? 0
                  : limit.basis() == Limit.Basis.GROWTH_IN_DELAYS
                      ? WIDE_SEARCH_MARGIN
                      : SEARCH_MARGIN));
    }
  }

  /**
   * A goal that shortens the delay and holds the drive must not do so by slowing the cell at the
   * load that it was made for. The worst slope alone allows that, for it may belong to another arc.
   */
  private void addLoadedDelayBound(Goal goal, int corner, CellMetrics before) {
    Function<CellMetrics, List<Reading>> loaded =
        metrics -> metrics.measurement().get(Measurement.Series.LOADED_DELAYS);
    for (Limit limit : goal.limits()) {
      if (limit.metric() == Metric.DRIVE_RESISTANCE
          && limit.basis() == Limit.Basis.RELATIVE
          && goal.weight(Metric.DELAY) > 0
          && !loaded.apply(before).isEmpty()) {
        double bound =
            Math.max(1, limit.value())
                * positive(Metric.DELAY, Reading.max(loaded.apply(before)).value());
        bounds.add(
            new Bound(
                "the delay at the load that suits its drive",
                Metric.DELAY,
                corner,
                loaded,
                bound,
                bound,
                RELATIVE_TOLERANCE,
                SEARCH_MARGIN));
      }
    }
  }

  private void addSafetyBound(
      String name, int corner, CellMetrics before, Measurement.Series series) {
    List<Reading> original = before.measurement().get(series);
    if (!original.isEmpty()) {
      double vdd = before.bench().corner().vdd();
      double bound = Math.max(SAFE_SHARE * vdd, Reading.max(original).value());
      bounds.add(
          new Bound(
              name,
              Metric.DROOP,
              corner,
              metrics -> metrics.measurement().get(series),
              bound,
              vdd,
              WIDE_SEARCH_MARGIN,
              WIDE_SEARCH_MARGIN));
    }
  }

  static double delay(CellMetrics before) {
    return positive(Metric.DELAY, before.value(Metric.DELAY));
  }

  static double positive(Metric metric, double before) {
    if (!(before > 0)) {
      throw new EvaluationException(
          metric.label()
              + " is not above zero before sizing, so nothing can be relative to it; use a faster"
              + " --slew, a larger --load, an absolute limit or another metric");
    }
    return before;
  }

  /** Whether the cell has any of the metrics in the objective. */
  boolean hasObjective() {
    return !objective.isEmpty();
  }

  /** The cost that users see, from a sample's. */
  double reported(double cost) {
    return objective.reported(cost);
  }

  /** The value of the objective's only metric at a given cost. */
  double valueAt(double cost) {
    return objective.valueAt(cost);
  }

  /** The score that decides whether a result is accepted. */
  Sample judge(List<CellMetrics> corners) {
    return score(corners, false);
  }

  /** The score that a search sees. */
  Sample aim(List<CellMetrics> corners) {
    return score(corners, true);
  }

  /** Names the limits that these metrics break, each with the value at its worst. */
  String brokenLimits(List<CellMetrics> corners) {
    Set<String> broken =
        bounds.stream()
            .filter(bound -> Reading.max(excesses(bound, corners, false)).value() > 0)
            .map(Bound::name)
            .collect(Collectors.toSet());
    return uses(corners).stream()
        .filter(use -> broken.contains(use.name()))
        .sorted(Comparator.comparingDouble(LimitUse::room))
        .map(
            use ->
                use.name()
                    + " is "
                    + use.unit().format(use.reached())
                    + " against a limit of "
                    + use.unit().format(use.bound()))
        .collect(Collectors.joining(" and "));
  }

  /** Each limit where it is tightest. */
  List<LimitUse> uses(List<CellMetrics> corners) {
    Map<String, LimitUse> tightest = new LinkedHashMap<>();
    for (Bound bound : bounds) {
      double reached = Reading.max(bound.terms().apply(corners.get(bound.corner()))).value();
      int sign = bound.unit().sign();
      tightest.merge(
          bound.name(),
          new LimitUse(
              bound.name(),
              bound.unit(),
              sign * reached,
              sign * bound.bound(),
              (bound.bound() - reached) / bound.scale()),
          (a, b) -> a.room() <= b.room() ? a : b);
    }
    return List.copyOf(tightest.values());
  }

  private Sample score(List<CellMetrics> corners, boolean withMargin) {
    List<CellMetrics> reported = objectives.size() == 1 ? corners : onFirstBench(corners);
    List<Reading> limits = new ArrayList<>();
    bounds.forEach(bound -> limits.addAll(excesses(bound, corners, withMargin)));
    return new Sample(
        groups(corners),
        limits,
        SearchRecord.FOLLOWED.stream().map(metric -> CellMetrics.worst(reported, metric)).toList());
  }

  private static List<Reading> excesses(
      Bound bound, List<CellMetrics> corners, boolean withMargin) {
    double allowed =
        bound.bound() / bound.scale() + bound.tolerance() - (withMargin ? bound.margin() : 0);
    return bound.terms().apply(corners.get(bound.corner())).stream()
        .map(term -> term.times(1 / bound.scale()).plus(-allowed))
        .toList();
  }
}
