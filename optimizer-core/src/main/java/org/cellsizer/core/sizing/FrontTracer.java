package org.cellsizer.core.sizing;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.cellsizer.core.Decimals;
import org.cellsizer.core.InputException;
import org.cellsizer.core.Progress;
import org.cellsizer.core.evaluation.CellMetrics;
import org.cellsizer.core.evaluation.EvaluationAlgorithm;
import org.cellsizer.core.evaluation.EvaluationException;
import org.cellsizer.core.evaluation.Metric;
import org.cellsizer.core.optimization.Dominance;
import org.cellsizer.core.optimization.FrontAlgorithm;
import org.cellsizer.core.optimization.Problem;
import org.cellsizer.core.optimization.Sample;

/**
 * Finds the front of one cell under its goal's limits. Every point is measured on the reference.
 */
public final class FrontTracer {
  /** The weight on the other metrics, so that no end buys next to nothing at any price. */
  private static final double SIDE_WEIGHT = 0.01;

  private static final int TRIES_FOR_A_POINT = 2;

  private final SizingTask task;
  private final List<Metric> metrics;
  private final int wanted;
  private final CellSearches searches;
  private final List<SizingResult.Figures> found = new ArrayList<>();
  private Front withoutPoints;

  /** The task's objective plays no part. */
  public FrontTracer(SizingTask task, List<Metric> metrics, int points) {
    // The metrics stand in the objective, so that every search measures them.
    this.task =
        new SizingTask(
            task.cell(),
            task.benches(),
            evenly(metrics, task.goal()),
            task.method(),
            task.warmStart(),
            task.thresholds());
    this.metrics = List.copyOf(metrics);
    this.wanted = points;
    this.searches = new CellSearches(this.task);
    withoutPoints =
        Front.without(
            task.cell().name(),
            Status.INFEASIBLE,
            "no widths that were tried meet the limits; relax --max or widen the bounds");
  }

  /** By a sweep of limits: the ends first, and then each time the middle of the widest gap. */
  public Front sweep() {
    return trace(
        original -> {
          metrics.forEach(metric -> size(metric, List.of(), original));
          Set<List<SizingResult.Figures>> tried = new HashSet<>();
          boolean open = true;
          while (open && front().size() < wanted && tried.size() < TRIES_FOR_A_POINT * wanted) {
            open = fillWidestGap(tried);
          }
        });
  }

  /** By one search for the whole front, of which evenly spread points are then measured. */
  public Front evolve(FrontAlgorithm algorithm) {
    return trace(
        original -> {
          SizingProblem problem =
              searches.problem(
                  original.widthVector(), original.before(), scorer(original.before()));
          List<Map.Entry<List<Integer>, Sample>> candidates =
              List.copyOf(
                  algorithm.front(problem, seeds(problem), task.method().options()).entrySet());
          new FrontSpace(candidates.stream().map(each -> each.getValue().criteria()).toList())
              .spread(wanted)
              .forEach(
                  i -> admit(task.cell().widthsAt(candidates.get(i).getKey()), original.before()));
        });
  }

  /** The cell at half to four times its size. */
  private static List<double[]> seeds(Problem problem) {
    return DoubleStream.of(1, 0.5, 2, 4)
        .mapToObj(
            factor ->
                problem.variables().stream()
                    .mapToDouble(variable -> variable.clamp(variable.start() + Math.log(factor)))
                    .toArray())
        .toList();
  }

  private Front trace(Consumer<SizingResult.Figures> search) {
    String name = task.cell().name();
    try {
      double[] widths = task.cell().originalWidths();
      List<CellMetrics> before = measure(widths);
      Optional<Metric> missing =
          metrics.stream().filter(metric -> !before.get(0).has(metric)).findFirst();
      if (missing.isPresent()) {
        return Front.without(name, Status.SKIPPED, "it has no " + missing.get().label());
      }
      SizingResult.Figures original = figures(widths, before, before);
      if (task.cell().mayStay() && scorer(before).judge(before).feasible()) {
        found.add(original);
      }
      search.accept(original);
    } catch (InputException e) {
      throw e;
    } catch (RuntimeException e) {
      return Front.without(name, Status.FAILED, CellSizing.noteOn(e));
    }
    if (found.isEmpty() || (withoutPoints.status() == Status.FAILED && found.size() == 1)) {
      return withoutPoints;
    }
    List<SizingResult.Figures> all = front();
    List<SizingResult.Figures> points =
        spaceOf(all).spread(wanted).stream()
            .map(all::get)
            .sorted(Comparator.comparingDouble(point -> criteria(point)[0]))
            .toList();
    return new Front(name, Status.SIZED, points, spaceOf(points).knee(), "");
  }

  private boolean fillWidestGap(Set<List<SizingResult.Figures>> tried) {
    List<SizingResult.Figures> front = front();
    FrontSpace space = spaceOf(front);
    for (FrontSpace.Gap gap : space.gaps()) {
      List<SizingResult.Figures> ends = List.of(front.get(gap.first()), front.get(gap.second()));
      if (tried.add(ends)) {
        int free = space.flattest(gap);
        List<Limit> middle = new ArrayList<>();
        for (Metric metric : metrics) {
          double value =
              ends.stream().mapToDouble(end -> CellMetrics.worst(end.after(), metric)).sum() / 2;
          if (metric != metrics.get(free)) {
            middle.add(Limit.absolute(metric, value));
          }
        }
        // The end that is worse in the free metric is the better in the limited ones.
        size(
            metrics.get(free),
            middle,
            Collections.max(ends, Comparator.comparingDouble(end -> criteria(end)[free])));
        return true;
      }
    }
    return false;
  }

  private void size(Metric first, List<Limit> further, SizingResult.Figures start) {
    Map<Metric, Double> weights = new EnumMap<>(Metric.class);
    metrics.forEach(metric -> weights.put(metric, metric == first ? 1 : SIDE_WEIGHT));
    Goal goal =
        new Goal(weights, Stream.concat(task.goal().limits().stream(), further.stream()).toList());
    SizingResult result =
        new LibrarySizer(1, Progress.SILENT)
            .size(
                List.of(
                    new SizingTask(
                        task.cell(), task.benches(), goal, task.method(), Optional.of(start))))
            .get(0);
    if (result.status() == Status.SIZED) {
      found.add(result.figures().orElseThrow());
    } else if (result.status() != Status.UNCHANGED && further.isEmpty()) {
      withoutPoints = Front.without(result.cell(), result.status(), result.note());
    }
  }

  private void admit(double[] widths, List<CellMetrics> before) {
    try {
      List<CellMetrics> after = measure(widths);
      if (scorer(before).judge(after).feasible()) {
        found.add(figures(widths, before, after));
      }
    } catch (EvaluationException e) {
      withoutPoints = Front.without(task.cell().name(), Status.FAILED, e.reason());
    }
  }

  private List<CellMetrics> measure(double[] widths) {
    return task.measure(task.method().reference(), searches.hinted(task.requests(widths)));
  }

  private SizingResult.Figures figures(
      double[] widths, List<CellMetrics> before, List<CellMetrics> after) {
    Scorer scorer = scorer(before);
    return new SizingResult.Figures(
        task.cell(),
        Arrays.stream(widths).boxed().toList(),
        before,
        after,
        scorer.judge(after).cost(),
        task.method().verifier().map(EvaluationAlgorithm::name));
  }

  /** Its objective has one group for each metric. */
  private Scorer scorer(List<CellMetrics> before) {
    return new Scorer(task.goal(), before, Map.of());
  }

  private static Goal evenly(List<Metric> metrics, Goal limited) {
    Map<Metric, Double> weights = new EnumMap<>(Metric.class);
    metrics.forEach(metric -> weights.put(metric, 1.0));
    return new Goal(weights, limited.limits());
  }

  private List<SizingResult.Figures> front() {
    return Dominance.front(found, this::criteria);
  }

  private FrontSpace spaceOf(List<SizingResult.Figures> points) {
    return new FrontSpace(points.stream().map(this::criteria).toList());
  }

  /** To the digits of a result file, so that no row of one seems to dominate another. */
  private double[] criteria(SizingResult.Figures point) {
    return metrics.stream()
        .mapToDouble(
            metric -> metric.sign() * Decimals.rounded(CellMetrics.worst(point.after(), metric), 6))
        .toArray();
  }
}
