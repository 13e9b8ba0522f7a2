package org.cellsizer.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.cellsizer.api.CellLibrary;
import org.cellsizer.api.CellSizer;
import org.cellsizer.api.LibraryRequest;
import org.cellsizer.core.evaluation.Bench;
import org.cellsizer.core.evaluation.EvaluationAlgorithm;
import org.cellsizer.core.evaluation.EvaluationException;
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

/** A verifier that finds a cell broken where the search sees nothing wrong. */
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

  @Test
  void theResultIsCloseToTheLastWidthsThatWorkAndSaysWhy() {
    CellLibrary library = new LibraryRequest().select("inv").open();
    CellSizer sizer = new CellSizer(library).verify("none");
    SizingMethod usual = sizer.method();
    SizingMethod method =
        new SizingMethod(
            usual.evaluator(),
            List.of(),
            usual.algorithm(),
            Optional.of(new WithCliff("cliff", usual.evaluator())),
            usual.options(),
            usual.start());
    SizingTask task =
        new SizingTask(
            library.sizable().get(0),
            sizer.benches(),
            Goal.minimize(Metric.DELAY, List.of()),
            method);

    SizingResult result =
        new LibrarySizer(1, (title, done, total) -> {}).size(List.of(task)).get(0);

    assertThat(result.status()).isEqualTo(Status.SIZED);
    assertThat(result.note()).isEqualTo(SizingResult.REFUSED + ": too wide");
    // The widths can grow about tenfold, and four halvings leave a sixteenth of that in the log.
    assertThat(Arrays.stream(result.figures().orElseThrow().transistorWidths()).sum())
        .isBetween(CLIFF / Math.pow(11, 1.0 / 16), CLIFF);
  }
}
