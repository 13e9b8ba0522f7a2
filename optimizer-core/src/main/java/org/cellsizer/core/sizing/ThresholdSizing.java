package org.cellsizer.core.sizing;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.BiFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.cellsizer.core.InputException;
import org.cellsizer.core.Progress;
import org.cellsizer.core.circuit.DeviceModel;
import org.cellsizer.core.evaluation.CellMetrics;
import org.cellsizer.core.evaluation.EvaluationAlgorithm;
import org.cellsizer.core.evaluation.EvaluationException;
import org.cellsizer.core.evaluation.Metric;
import org.cellsizer.core.optimization.Sample;
import org.cellsizer.core.technology.SizableCell;

/**
 * Sizes a cell whose transistors may change their threshold. It makes the cell as fast as its other
 * limits allow, spends that slack on the transistors that save the most leakage for it, and sizes
 * for the goal from there.
 */
final class ThresholdSizing {
  private static final int MAX_RETREATS = 4;

  /** A change of model may cost this share of an objective that leakage is no part of. */
  private static final double INDIFFERENT = 2e-3;

  /** A transistor that costs no time is ranked as if it cost this share. */
  private static final double LEAST_COST = 1e-3;

  private final SizingTask task;
  private final Map<Integer, DeviceModel> options;
  private final List<CellMetrics> before;
  private final Scorer estimate;
  private int evaluations;

  private ThresholdSizing(SizingTask task) {
    this.task = task;
    options = task.thresholds().options(task.cell());
    double[] original = task.cell().originalWidths();
    before = measure(task.method().reference(), task.cell(), original);
    estimate =
        new Scorer(
            task.goal(), measure(task.method().evaluator(), task.cell(), original), Map.of());
  }

  static SizingResult size(SizingTask task) {
    long start = System.nanoTime();
    SizingResult result;
    try {
      result = new ThresholdSizing(task).size();
    } catch (InputException e) {
      throw e;
    } catch (RuntimeException e) {
      result = SizingResult.without(task.cell().name(), Status.FAILED, CellSizing.noteOn(e));
    }
    return new SizingResult(
        result.cell(),
        result.status(),
        result.figures(),
        result.search(),
        (System.nanoTime() - start) * 1e-9,
        result.note());
  }

  private List<CellMetrics> measure(
      EvaluationAlgorithm evaluator, SizableCell cell, double[] widths) {
    evaluations++;
    SizingTask own = new SizingTask(cell, task.benches(), task.goal(), task.method());
    return own.measure(evaluator, own.requests(widths));
  }

  private static SizingResult run(SizingTask task) {
    return new LibrarySizer(1, Progress.SILENT).size(List.of(task)).get(0);
  }

  private SizingResult size() {
    double[] widths = fastest();
    List<Integer> chosen = new ArrayList<>(choose(widths));
    Scorer judge = new Scorer(task.goal(), before, Map.of());
    for (int retreat = 0; retreat < MAX_RETREATS && !chosen.isEmpty(); retreat++) {
      SizableCell cell = swapped(chosen);
      Optional<List<CellMetrics>> after =
          attempt(task.method().reference(), chosen, widths)
              .filter(metrics -> judge.judge(metrics).feasible());
      if (after.isPresent()) {
        SizingResult.Figures start =
            new SizingResult.Figures(
                cell,
                Arrays.stream(widths).boxed().toList(),
                before,
                after.get(),
                1,
                Optional.empty());
        SizingResult result =
            run(
                new SizingTask(
                    cell, task.benches(), task.goal(), task.method(), Optional.of(start)));
        if (result.status() == Status.SIZED) {
          return noted(result, chosen);
        }
        break;
      }
      chosen.remove(
          Collections.min(
              chosen,
              Comparator.comparingDouble(
                  group ->
                      tightness(
                          chosen.stream().filter(other -> !other.equals(group)).toList(),
                          widths))));
    }
    return run(new SizingTask(task.cell(), task.benches(), task.goal(), task.method()));
  }

  private SizingResult noted(SizingResult result, List<Integer> chosen) {
    int moved =
        chosen.stream()
            .mapToInt(group -> task.cell().groups().get(group).transistors().size())
            .sum();
    String note =
        moved
            + " of "
            + task.cell().cell().transistors().size()
            + " transistors have the higher threshold"
            + (result.note().isEmpty() ? "" : "; " + result.note());
    SearchRecord search = result.search();
    return new SizingResult(
        result.cell(),
        result.status(),
        result.figures(),
        new SearchRecord(
            search.algorithm(),
            search.evaluator(),
            search.stopped(),
            search.evaluations() + evaluations,
            search.trajectory(),
            search.refused()),
        0,
        note);
  }

  private double[] fastest() {
    SizingMethod method = task.method();
    Goal goal =
        Goal.minimize(
            Metric.DELAY,
            task.goal().limits().stream()
                .filter(limit -> limit.metric() != Metric.LEAKAGE && limit.metric() != Metric.POWER)
                .toList());
    SizingResult result =
        run(
            new SizingTask(
                task.cell(),
                task.benches(),
                goal,
                new SizingMethod(
                    method.evaluator(),
                    method.openers(),
                    method.algorithm(),
                    Optional.empty(),
                    method.options(),
                    method.start())));
    evaluations += result.evaluations();
    return result
        .figures()
        .map(SizingResult.Figures::widthVector)
        .orElse(task.cell().originalWidths());
  }

  private SizableCell swapped(Collection<Integer> groups) {
    return task.cell()
        .withModels(
            groups.stream()
                .collect(
                    Collectors.toMap(
                        group -> group, group -> Objects.requireNonNull(options.get(group)))));
  }

  /** Empty if the cell does not work so. */
  private Optional<List<CellMetrics>> attempt(
      EvaluationAlgorithm evaluator, Collection<Integer> groups, double[] widths) {
    try {
      return Optional.of(measure(evaluator, swapped(groups), widths));
    } catch (EvaluationException e) {
      return Optional.empty();
    }
  }

  private double tightness(List<Integer> groups, double[] widths) {
    return attempt(task.method().evaluator(), groups, widths)
        .map(metrics -> CellMetrics.worst(metrics, Metric.DELAY))
        .orElse(Double.POSITIVE_INFINITY);
  }

  /**
   * The best of three greedy orders: by leakage saved, and by that for each share of worst or mean
   * delay.
   */
  private List<Integer> choose(double[] widths) {
    List<CellMetrics> start = measure(task.method().evaluator(), task.cell(), widths);
    Map<Integer, List<CellMetrics>> alone = new TreeMap<>();
    options
        .keySet()
        .forEach(
            group ->
                attempt(task.method().evaluator(), List.of(group), widths)
                    .ifPresent(metrics -> alone.put(group, metrics)));
    BiFunction<Integer, Metric, Double> change =
        (group, metric) ->
            CellMetrics.worst(Objects.requireNonNull(alone.get(group)), metric)
                    / CellMetrics.worst(start, metric)
                - 1;
    return Stream.<ToDoubleFunction<Integer>>of(
            group -> change.apply(group, Metric.LEAKAGE),
            group ->
                change.apply(group, Metric.LEAKAGE)
                    / Math.max(LEAST_COST, change.apply(group, Metric.DELAY)),
            group ->
                change.apply(group, Metric.LEAKAGE)
                    / Math.max(LEAST_COST, change.apply(group, Metric.MEAN_DELAY)))
        .map(
            rank ->
                greedy(
                    alone.keySet().stream().sorted(Comparator.comparingDouble(rank)).toList(),
                    widths,
                    start))
        .min(Comparator.comparingDouble(Map.Entry::getValue))
        .orElseThrow()
        .getKey();
  }

  /** The groups that it takes, and the leakage with them. */
  private Map.Entry<List<Integer>, Double> greedy(
      List<Integer> order, double[] widths, List<CellMetrics> start) {
    List<Integer> chosen = new ArrayList<>();
    double leakage = CellMetrics.worst(start, Metric.LEAKAGE);
    Sample first = estimate.aim(start);
    for (int group : order) {
      List<Integer> more = Stream.concat(chosen.stream(), Stream.of(group)).toList();
      Optional<List<CellMetrics>> metrics = attempt(task.method().evaluator(), more, widths);
      Sample score = metrics.map(estimate::aim).orElse(Sample.FAILED);
      if (score.violation() <= first.violation()
          && score.cost() <= first.cost() + INDIFFERENT
          && CellMetrics.worst(metrics.orElseThrow(), Metric.LEAKAGE) < leakage) {
        chosen.add(group);
        leakage = CellMetrics.worst(metrics.orElseThrow(), Metric.LEAKAGE);
      }
    }
    return Map.entry(chosen, leakage);
  }
}
