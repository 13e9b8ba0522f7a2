package org.cellsizer.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.cellsizer.api.CellLibrary;
import org.cellsizer.api.CellSizer;
import org.cellsizer.api.LibraryRequest;
import org.cellsizer.core.Reading;
import org.cellsizer.core.evaluation.Bench;
import org.cellsizer.core.evaluation.EvaluationAlgorithm;
import org.cellsizer.core.evaluation.EvaluationException;
import org.cellsizer.core.evaluation.Measurement;
import org.cellsizer.core.evaluation.Metric;
import org.cellsizer.core.evaluation.PreparedCell;
import org.cellsizer.core.sizing.Goal;
import org.cellsizer.core.sizing.LibrarySizer;
import org.cellsizer.core.sizing.SizingMethod;
import org.cellsizer.core.sizing.SizingResult;
import org.cellsizer.core.sizing.SizingTask;
import org.cellsizer.core.sizing.Status;
import org.cellsizer.core.technology.SizableCell;
import org.junit.jupiter.api.Test;

/** Evaluators that put an obstacle in the way of the best widths. */
class RefusalTest {
  private static final double CLIFF = 15e-6;

  private record WithCliff(String name, EvaluationAlgorithm inner) implements EvaluationAlgorithm {
    @Override
    public PreparedCell prepare(SizableCell cell, Bench bench) {
      PreparedCell prepared = inner.prepare(cell, bench);
      return widths -> {
        if (Arrays.stream(widths).sum() > CLIFF) {
          throw new EvaluationException("too wide");
        }
        return prepared.measure(widths);
      };
    }
  }

  /** Delay falls with the widths, and any change at all adds 0.05 % to the pins' capacitance. */
  private record Drifting(String name) implements EvaluationAlgorithm {
    @Override
    public PreparedCell prepare(SizableCell cell, Bench bench) {
      return widths -> {
        double drift = Arrays.equals(widths, cell.originalWidths()) ? 1 : 1.0005;
        Measurement.Builder readings = new Measurement.Builder();
        for (int arc = 0; arc < cell.logic().arcCount(); arc++) {
          readings.add(Measurement.Series.DELAYS, Reading.of(1e-16 / Arrays.stream(widths).sum()));
          readings.add(Measurement.Series.SLEWS, Reading.of(1e-10));
          readings.add(Measurement.Series.ENERGIES, Reading.of(1e-15));
          readings.add(Measurement.Series.PIN_CAPACITANCES, Reading.of(1e-15 * drift));
        }
        readings.add(Measurement.Series.LEAKAGE, Reading.of(1e-9));
        return readings.build();
      };
    }
  }

  private final CellLibrary library = new LibraryRequest().select("inv").open();
  private final CellSizer sizer = new CellSizer(library).verify("none");

  private SizingResult size(
      Goal goal, EvaluationAlgorithm evaluator, Optional<EvaluationAlgorithm> verifier) {
    SizingMethod usual = sizer.method();
    SizingMethod method =
        new SizingMethod(
            evaluator, List.of(), usual.algorithm(), verifier, usual.options(), usual.start());
    SizingTask task = new SizingTask(library.sizable().get(0), sizer.benches(), goal, method);
    return new LibrarySizer(1, (title, done, total) -> {}).size(List.of(task)).get(0);
  }

  @Test
  void aDriftWithinALimitsToleranceDoesNotCostTheGain() {
    Goal goal =
        Goal.minimize(
            Metric.DELAY,
            Goal.DEFAULT.limits().stream()
                .filter(limit -> limit.metric() == Metric.INPUT_CAP)
                .toList());
    SizingResult result = size(goal, new Drifting("drifting"), Optional.empty());
    assertThat(result.figures().orElseThrow().cost()).isLessThan(0.5);
  }

  @Test
  void theResultIsCloseToTheLastWidthsThatWorkAndSaysWhy() {
    EvaluationAlgorithm evaluator = sizer.method().evaluator();
    SizingResult result =
        size(
            Goal.minimize(Metric.DELAY, List.of()),
            evaluator,
            Optional.of(new WithCliff("cliff", evaluator)));
    assertThat(result.status()).isEqualTo(Status.SIZED);
    assertThat(result.note()).isEqualTo(SizingResult.REFUSED + ": too wide");
    // The widths can grow about tenfold, and four halvings leave a sixteenth of that in the log.
    assertThat(Arrays.stream(result.figures().orElseThrow().transistorWidths()).sum())
        .isBetween(CLIFF / Math.pow(11, 1.0 / 16), CLIFF);
  }
}
