package org.cellsizer.delay;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.cellsizer.core.Reading;
import org.cellsizer.core.Workers;
import org.cellsizer.core.evaluation.EvaluationAlgorithm;
import org.cellsizer.core.evaluation.Measurement;
import org.cellsizer.core.evaluation.Metric;
import org.cellsizer.core.evaluation.Outcome;
import org.cellsizer.core.evaluation.Request;
import org.cellsizer.core.evaluation.WidthScope;
import org.cellsizer.core.logic.TimingCheck;
import org.cellsizer.core.technology.SizableCell;
import org.cellsizer.delay.ngspice.NgspiceEvaluator;
import org.cellsizer.fixtures.Outside;
import org.cellsizer.fixtures.TestLibrary;

/** What ngspice measures for some requests, and an evaluator's errors against that. */
public final class Reference {
  /** A skewed gate on a slow input has almost no delay, so errors count against at least this. */
  private static final double SHORTEST_TIME = 10e-12;

  /** A falling output draws almost nothing, so the floor is this share of the cell's mean. */
  private static final double LEAST_SHARE_OF_MEAN = 0.1;

  private static final int REQUESTS_IN_A_BATCH = 4;

  /** Several evaluators' tests need the same references, and ngspice is slow. */
  private static final Map<String, Reference> SHARED = new HashMap<>();

  /** Unsigned errors in percent, by metric. */
  public record Errors(Map<Metric, List<Double>> percent) {
    public int count(Metric metric) {
      return percent.get(metric).size();
    }

    public double mean(Metric metric) {
      return percent.get(metric).stream().mapToDouble(error -> error).average().orElseThrow();
    }

    public double percentile95(Metric metric) {
      return percent.get(metric).stream().sorted().toList().get((int) (0.95 * count(metric)));
    }

    public double worst(Metric metric) {
      return Collections.max(percent.get(metric));
    }

    private void add(Metric metric, List<Reading> expected, List<Reading> found, double floor) {
      assertThat(found).hasSameSizeAs(expected);
      for (int i = 0; i < expected.size(); i++) {
        double truth = expected.get(i).value();
        percent
            .computeIfAbsent(metric, unused -> new ArrayList<>())
            .add(100 * Math.abs(found.get(i).value() - truth) / Math.max(floor, Math.abs(truth)));
      }
    }
  }

  private final List<Request> requests;
  private final List<Outcome> expected;

  public Reference(List<Request> requests) {
    Outside.ngspice();
    this.requests = requests;
    expected = measure(new NgspiceEvaluator().configured(TestLibrary.settings()));
  }

  /** Every built-in cell at its original widths. */
  public static Reference builtIn() {
    return shared(
        "built-in",
        () -> {
          TestLibrary library = TestLibrary.builtIn();
          return Requests.asGiven(Requests.allCells(library), library.bench());
        });
  }

  /** Four sky130 cells at their original widths. */
  public static Reference sky130() {
    return shared(
        "sky130",
        () -> {
          TestLibrary library = TestLibrary.sky130();
          return Requests.asGiven(
              Requests.cells(library, "*__nor3_1", "*__a21oi_1", "*__and2_1", "*__mux2_1"),
              library.bench());
        });
  }

  private static synchronized Reference shared(String name, Supplier<List<Request>> requests) {
    return SHARED.computeIfAbsent(name, unused -> new Reference(requests.get()));
  }

  /** Random widths may give a cell that does not work; then both evaluators have to say so. */
  public Errors errorsOf(EvaluationAlgorithm unconfigured) {
    EvaluationAlgorithm evaluator = unconfigured.configured(TestLibrary.settings());
    evaluator.calibrate(
        requests.stream().map(Request::cell).toList(),
        List.of(requests.get(0).bench().corner()),
        requests.stream().allMatch(Request::isOriginal) ? WidthScope.ORIGINAL : WidthScope.BOUNDS);
    List<Outcome> found = measure(evaluator);
    Errors errors = new Errors(new EnumMap<>(Metric.class));
    for (int i = 0; i < requests.size(); i++) {
      Request request = requests.get(i);
      if (expected.get(i) instanceof Outcome.Failed && !request.isOriginal()) {
        assertThat(found.get(i)).as(request.cell().name()).isInstanceOf(Outcome.Failed.class);
      } else {
        compare(request.cell(), expected.get(i).orThrow(), found.get(i).orThrow(), errors);
      }
    }
    return errors;
  }

  private static void compare(SizableCell cell, Measurement truth, Measurement own, Errors errors) {
    errors.add(Metric.DELAY, truth.delays(), own.delays(), SHORTEST_TIME);
    errors.add(
        Metric.ENERGY,
        truth.energies(),
        own.energies(),
        LEAST_SHARE_OF_MEAN * Reading.mean(truth.energies()).value());
    errors.add(Metric.INPUT_CAP, truth.pinCapacitances(), own.pinCapacitances(), 0);
    List<TimingCheck> checks = cell.logic().sequencing().checks();
    for (int i = 0; i < checks.size(); i++) {
      // A check can be near zero, so its error counts against the cell's worst arc.
      errors.add(
          Metric.named(checks.get(i).type().label()),
          List.of(truth.get(Measurement.Series.CHECKS).get(i)),
          List.of(own.get(Measurement.Series.CHECKS).get(i)),
          Reading.max(truth.delays()).value());
    }
  }

  private List<Outcome> measure(EvaluationAlgorithm evaluator) {
    return Workers.map(
            Workers.batches(requests, REQUESTS_IN_A_BATCH),
            TestLibrary.settings().jobs(),
            evaluator::measureAll)
        .stream()
        .flatMap(List::stream)
        .toList();
  }
}
