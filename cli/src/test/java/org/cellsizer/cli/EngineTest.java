package org.cellsizer.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.List;
import org.apache.commons.csv.CSVRecord;
import org.cellsizer.fixtures.Outside;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The accuracy benchmark of the built-in engine. The engine's own tests are in its module. */
class EngineTest {
  @TempDir Path folder;

  @Test
  void theAccuracyBenchmarkListsEachArcOfEachDrawWithItsError() {
    Outside.ngspice();
    List<CSVRecord> rows =
        Run.of(folder, "benchmark --part accuracy --samples 3 --cell nand2")
            .succeeded()
            .rows("accuracy.csv");
    assertThat(rows).extracting(row -> row.get("metric")).contains("energy", "input-cap");
    List<CSVRecord> delays =
        rows.stream().filter(row -> row.get("metric").equals("delay")).toList();
    // Two inputs with two edges each.
    assertThat(delays).hasSize(3 * 4);
    for (String drawn : List.of("widths_um", "load_ff", "slew_ps")) {
      assertThat(delays.stream().map(row -> row.get(drawn)).distinct()).as(drawn).hasSize(3);
    }
    for (CSVRecord row : delays) {
      double reference = Run.number(row, "reference_si");
      // An error counts against at least 10 ps.
      double error =
          100 * (Run.number(row, "value_si") - reference) / Math.max(10e-12, Math.abs(reference));
      assertThat(Run.number(row, "error_percent"))
          .isCloseTo(error, within(0.01))
          .isBetween(-5.0, 5.0);
    }
  }
}
