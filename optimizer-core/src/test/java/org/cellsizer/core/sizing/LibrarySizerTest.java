package org.cellsizer.core.sizing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.cellsizer.core.Inverter.BENCH;
import static org.cellsizer.core.sizing.Sizings.FASTEST_IN_ITS_AREA;
import static org.cellsizer.core.sizing.Sizings.method;
import static org.cellsizer.core.sizing.Sizings.size;
import static org.cellsizer.core.sizing.Sizings.task;
import static org.cellsizer.core.sizing.Sizings.widthsOf;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.IntStream;
import org.cellsizer.core.InputException;
import org.cellsizer.core.Inverter;
import org.cellsizer.core.Progress;
import org.cellsizer.core.RcModel;
import org.cellsizer.core.circuit.Interval;
import org.cellsizer.core.technology.LayoutRules;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class LibrarySizerTest {
  /** Inverters with n = p = 0.375 k um, whose optimum in their area is (0.25 k, 0.5 k). */
  private static List<SizingTask> library(SizingMethod method) {
    return IntStream.rangeClosed(1, 8)
        .mapToObj(k -> "n Y A VSS " + 0.375 * k + ", p Y A VDD " + 0.375 * k)
        .map(lines -> Inverter.chain(lines, LayoutRules.NONE))
        .map(cell -> new SizingTask(cell, List.of(BENCH), FASTEST_IN_ITS_AREA, method))
        .toList();
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 3})
  void eachTaskGetsItsOwnOptimumOnAnyNumberOfThreads(int jobs) {
    List<Integer> done = new CopyOnWriteArrayList<>();
    List<SizingResult> results =
        new LibrarySizer(jobs, (title, count, total) -> done.add(count))
            .size(library(method(RcModel.USUAL)));
    for (int k = 1; k <= 8; k++) {
      assertThat(widthsOf(results.get(k - 1))).containsExactly(0.25 * k, 0.5 * k);
    }
    assertThat(done).containsExactlyInAnyOrder(0, 1, 2, 3, 4, 5, 6, 7, 8);
  }

  @Test
  void aDefectInABatchCostsOnlyTheCellThatBroughtItOut() {
    RcModel verifier =
        RcModel.USUAL.withGuard(
            widths -> {
              if (Interval.of(1.125e-6).contains(widths[0])) {
                throw new IllegalStateException("singular matrix");
              }
            });
    // With this many cells, several share a batch. Frozen widths keep their searches short.
    SizingMethod method = Sizings.verifiedBy(verifier);
    List<SizingTask> tasks =
        IntStream.range(0, 40)
            .mapToObj(
                i ->
                    Inverter.chain(
                        "n Y A VSS " + (i == 2 ? 1.125 : 1) + ", p Y A VDD 1",
                        Inverter.frozen("*")))
            .map(cell -> new SizingTask(cell, List.of(BENCH), FASTEST_IN_ITS_AREA, method))
            .toList();
    List<SizingResult> results = new ArrayList<>(new LibrarySizer(1, Progress.SILENT).size(tasks));
    SizingResult failed = results.remove(2);
    assertThat(failed.status()).isEqualTo(Status.FAILED);
    assertThat(failed.note()).contains("internal error", "singular matrix");
    assertThat(results).extracting(SizingResult::status).containsOnly(Status.UNCHANGED);
  }

  @Test
  void aDefectDuringASearchFailsTheCell() {
    RcModel evaluator =
        RcModel.USUAL.withGuard(
            widths -> {
              if (widths[0] > 3e-6) {
                throw new ArithmeticException("overflow");
              }
            });
    SizingResult result = size(task(FASTEST_IN_ITS_AREA, method(evaluator)));
    assertThat(result.status()).isEqualTo(Status.FAILED);
    assertThat(result.note()).contains("internal error", "overflow");
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 3})
  void aFaultInTheInputEndsTheWholeRun(int jobs) {
    InputException fault = new InputException("no such model");
    RcModel evaluator =
        RcModel.USUAL.withGuard(
            widths -> {
              throw fault;
            });
    assertThatThrownBy(
            () -> new LibrarySizer(jobs, Progress.SILENT).size(library(method(evaluator))))
        .isSameAs(fault);
  }
}
