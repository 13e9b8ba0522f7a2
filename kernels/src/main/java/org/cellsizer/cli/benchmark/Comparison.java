package org.cellsizer.cli.benchmark;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.cellsizer.cli.output.Table;
import org.cellsizer.core.evaluation.EvaluationAlgorithm;
import org.cellsizer.core.evaluation.EvaluationSettings;
import org.cellsizer.core.evaluation.Metric;
import org.cellsizer.core.evaluation.Outcome;
import org.cellsizer.core.evaluation.Request;

/** The errors and the speed of several evaluators against one reference. */
public final class Comparison {
  /** Timing takes most of a second for each cell and evaluator, so it is done on a sample. */
  private static final int MOST_CELLS_TO_TIME = 12;

  private final Table errors =
      new Table(
          "evaluator",
          "reference",
          "metric",
          "readings",
          "mean_percent",
          "p95_percent",
          "worst_percent",
          "where",
          "speed_ratio");
  private final Table summary =
      new Table("evaluator", "metric", "mean/%", "p95/%", "worst/%", "speed", "where");
  private final Table readings = new Table(AccuracyBenchmark.COLUMNS);
  private final List<String> failures = new ArrayList<>();

  public Comparison(
      List<EvaluationAlgorithm> evaluators,
      EvaluationAlgorithm reference,
      List<Request> requests,
      EvaluationSettings settings) {
    this(evaluators, reference, requests, settings, true);
  }

  /** Without timing the speeds are left blank. */
  public Comparison(
      List<EvaluationAlgorithm> evaluators,
      EvaluationAlgorithm reference,
      List<Request> requests,
      EvaluationSettings settings,
      boolean timing) {
    List<Outcome> expected = AccuracyBenchmark.measure(reference, requests, settings);
    List<Request> timed = timing ? sample(requests, expected) : List.of();
    Map<Request, Double> referenceSeconds = new HashMap<>();
    for (EvaluationAlgorithm evaluator : evaluators) {
      AccuracyBenchmark accuracy = new AccuracyBenchmark(evaluator, reference.name());
      List<Outcome> found = AccuracyBenchmark.measure(evaluator, requests, settings);
      accuracy.run(requests, expected, found);
      List<Request> own =
          timed.stream()
              .filter(each -> found.get(requests.indexOf(each)) instanceof Outcome.Measured)
              .toList();
      Stopwatch.warmUp(evaluator, own);
      double speed =
          Math.exp(
              own.stream()
                  .mapToDouble(
                      each ->
                          Math.log(
                              referenceSeconds.computeIfAbsent(
                                      each, unused -> Stopwatch.seconds(reference, each))
                                  / Stopwatch.seconds(evaluator, each)))
                  .average()
                  .orElse(Double.NaN));
      for (AccuracyBenchmark.Spread spread : accuracy.spreads()) {
        errors.add(
            evaluator.name(),
            reference.name(),
            spread.metric().label(),
            spread.count(),
            spread.mean(),
            spread.p95(),
            spread.worst(),
            spread.where(),
            speed);
        if (List.of(Metric.DELAY, Metric.SLEW, Metric.ENERGY).contains(spread.metric())) {
          summary.add(
              evaluator.name(),
              spread.metric().label(),
              spread.mean(),
              spread.p95(),
              spread.worst(),
              spread.metric() == Metric.DELAY ? speed : Double.NaN,
              spread.where());
        }
      }
      readings.addAll(accuracy.readings());
      failures.addAll(accuracy.failures());
    }
    IntStream.range(0, requests.size())
        .filter(i -> requests.get(i).isOriginal())
        .forEach(
            i -> {
              if (expected.get(i) instanceof Outcome.Failed failed
                  && failures.stream().noneMatch(text -> text.endsWith(failed.reason()))) {
                failures.add(
                    requests.get(i).cell().name()
                        + " fails on "
                        + reference.name()
                        + ": "
                        + failed.reason());
              }
            });
  }

  /** Evenly spread over those that the reference could measure. */
  private static List<Request> sample(List<Request> requests, List<Outcome> expected) {
    List<Request> measured =
        IntStream.range(0, requests.size())
            .filter(i -> expected.get(i) instanceof Outcome.Measured)
            .mapToObj(requests::get)
            .toList();
    int count = Math.min(MOST_CELLS_TO_TIME, measured.size());
    return IntStream.range(0, count)
        .mapToObj(i -> measured.get((2 * i + 1) * measured.size() / (2 * count)))
        .toList();
  }

  /** A row for each evaluator and metric. */
  public Table errors() {
    return errors;
  }

  public Table summary() {
    return summary;
  }

  public Table readings() {
    return readings;
  }

  public List<String> failures() {
    return List.copyOf(failures);
  }
}
