package org.cellsizer.cli.benchmark;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Collectors;
import org.cellsizer.cli.output.Table;
import org.cellsizer.core.Decimals;
import org.cellsizer.core.Reading;
import org.cellsizer.core.Workers;
import org.cellsizer.core.evaluation.Bench;
import org.cellsizer.core.evaluation.EvaluationAlgorithm;
import org.cellsizer.core.evaluation.EvaluationSettings;
import org.cellsizer.core.evaluation.Measurement;
import org.cellsizer.core.evaluation.Metric;
import org.cellsizer.core.evaluation.Outcome;
import org.cellsizer.core.evaluation.Request;
import org.cellsizer.core.logic.TimingCheck;
import org.cellsizer.core.logic.Transition;

/** An evaluator's error against a reference, arc by arc. */
public final class AccuracyBenchmark {
  /** A skewed gate on a slow input has almost no delay. 5 % of this floor is half a picosecond. */
  private static final double SHORTEST_TIME = 10e-12;

  /** A falling output draws almost nothing, so the floor is this share of the cell's mean. */
  private static final double LEAST_SHARE_OF_MEAN = 0.1;

  private static final int REQUESTS_IN_A_BATCH = 8;

  private record Difference(String where, double error) {}

  /** The errors of one metric in percent, without their signs, and the place of the worst. */
  record Spread(Metric metric, int count, double mean, double p95, double worst, String where) {}

  static final List<String> COLUMNS =
      List.of(
          "evaluator",
          "cell",
          "corner",
          "load_ff",
          "slew_ps",
          "metric",
          "arc",
          "reference_si",
          "value_si",
          "error_percent",
          "widths_um");

  private final EvaluationAlgorithm evaluator;
  private final String reference;
  private final Table readings = new Table(COLUMNS);
  private final Map<Metric, List<Difference>> differences = new EnumMap<>(Metric.class);
  private final List<String> failures = new ArrayList<>();

  private int refusedByBoth;

  public AccuracyBenchmark(EvaluationAlgorithm evaluator, String reference) {
    this.evaluator = evaluator;
    this.reference = reference;
  }

  /** Measures requests in parallel. */
  public static List<Outcome> measure(
      EvaluationAlgorithm evaluator, List<Request> requests, EvaluationSettings settings) {
    AtomicInteger done = new AtomicInteger();
    return Workers.map(
            Workers.batches(requests, REQUESTS_IN_A_BATCH),
            settings.jobs(),
            batch -> {
              List<Outcome> outcomes = evaluator.measureAll(batch);
              settings
                  .progress()
                  .update(
                      "Measuring on " + evaluator.name(),
                      done.addAndGet(batch.size()),
                      requests.size());
              return outcomes;
            })
        .stream()
        .flatMap(List::stream)
        .toList();
  }

  /** Compares the outcomes of some requests. */
  public void run(List<Request> requests, List<Outcome> expected, List<Outcome> found) {
    for (int i = 0; i < requests.size(); i++) {
      Outcome own = found.get(i);
      Outcome other = expected.get(i);
      if (own instanceof Outcome.Measured && other instanceof Outcome.Measured) {
        compare(requests.get(i), other.orThrow(), own.orThrow());
      } else if (own instanceof Outcome.Failed failed && other instanceof Outcome.Measured) {
        failures.add(
            requests.get(i).cell().name()
                + " fails on "
                + evaluator.name()
                + " alone: "
                + failed.reason());
      } else if (other instanceof Outcome.Failed failed && own instanceof Outcome.Measured) {
        failures.add(
            requests.get(i).cell().name()
                + " fails on "
                + reference
                + " alone: "
                + failed.reason());
      } else {
        refusedByBoth++;
      }
    }
  }

  private void compare(Request request, Measurement expected, Measurement found) {
    List<Transition> transitions = request.cell().logic().transitions();
    List<String> edges = transitions.stream().map(AccuracyBenchmark::describe).toList();
    List<String> arcs =
        transitions.stream()
            .flatMap(
                transition ->
                    transition.arcs().stream()
                        .map(arc -> describe(transition) + " to " + arc.output().name()))
            .toList();
    compare(request, Metric.DELAY, arcs, expected.delays(), found.delays(), SHORTEST_TIME);
    compare(request, Metric.SLEW, arcs, expected.slews(), found.slews(), SHORTEST_TIME);
    compare(
        request,
        Metric.ENERGY,
        edges,
        expected.energies(),
        found.energies(),
        LEAST_SHARE_OF_MEAN * Reading.mean(expected.energies()).value());
    compare(
        request, Metric.INPUT_CAP, edges, expected.pinCapacitances(), found.pinCapacitances(), 0);
    compareChecks(request, expected, found);
    compare(
        request,
        Metric.LEAKAGE,
        List.of("all states"),
        List.of(expected.leakage()),
        List.of(found.leakage()),
        0);
  }

  /** A check can be near zero, so its error is taken against the cell's worst arc. */
  private void compareChecks(Request request, Measurement expected, Measurement found) {
    List<TimingCheck> checks = request.cell().logic().sequencing().checks();
    for (int i = 0; i < checks.size(); i++) {
      compare(
          request,
          Metric.named(checks.get(i).type().label()),
          List.of(describe(checks.get(i).subject())),
          List.of(expected.get(Measurement.Series.CHECKS).get(i)),
          List.of(found.get(Measurement.Series.CHECKS).get(i)),
          Reading.max(expected.delays()).value());
    }
  }

  private void compare(
      Request request,
      Metric metric,
      List<String> names,
      List<Reading> expected,
      List<Reading> found,
      double floor) {
    Bench bench = request.bench();
    String widths =
        request.isOriginal()
            ? ""
            : request.widths().stream()
                .map(width -> Decimals.plain(width * 1e6, 5))
                .collect(Collectors.joining(" "));
    for (int i = 0; i < names.size(); i++) {
      double error =
          100
              * (found.get(i).value() - expected.get(i).value())
              / Math.max(floor, Math.abs(expected.get(i).value()));
      readings.add(
          evaluator.name(),
          request.cell().name(),
          bench.corner().name(),
          bench.load() * 1e15,
          bench.slew() * 1e12,
          metric.label(),
          names.get(i),
          expected.get(i).value(),
          found.get(i).value(),
          error,
          widths);
      differences
          .computeIfAbsent(metric, unused -> new ArrayList<>())
          .add(new Difference(request.cell().name() + " " + names.get(i), Math.abs(error)));
    }
  }

  private static String describe(Transition transition) {
    return (transition.pin().name() + " " + transition.edge().label() + " " + transition.when())
        .strip();
  }

  /** Every reading of both evaluators. */
  public Table readings() {
    return readings;
  }

  /** At random widths a ratioed or dynamic cell may not work. This many draws failed on both. */
  public int refusedByBoth() {
    return refusedByBoth;
  }

  /** The draws that only one evaluator could measure, each with the reason. */
  public List<String> failures() {
    return List.copyOf(failures);
  }

  List<Spread> spreads() {
    List<Spread> spreads = new ArrayList<>();
    differences.forEach(
        (metric, own) -> {
          double[] errors = own.stream().mapToDouble(Difference::error).sorted().toArray();
          spreads.add(
              new Spread(
                  metric,
                  errors.length,
                  Arrays.stream(errors).average().orElseThrow(),
                  errors[(int) Math.ceil(0.95 * errors.length) - 1],
                  errors[errors.length - 1],
                  Collections.max(own, Comparator.comparingDouble(Difference::error)).where()));
        });
    return spreads;
  }

  public Table summary() {
    Table table = new Table("metric", "readings", "mean/%", "p95/%", "worst/%", "where");
    spreads()
        .forEach(
            each ->
                table.add(
                    each.metric().label(),
                    each.count(),
                    each.mean(),
                    each.p95(),
                    each.worst(),
                    each.where()));
    return table;
  }
}
