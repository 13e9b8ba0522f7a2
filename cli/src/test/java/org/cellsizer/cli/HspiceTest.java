package org.cellsizer.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVRecord;
import org.cellsizer.fixtures.Outside;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** HSPICE's decks and files, with {@link HspiceStandIn} as the program. */
class HspiceTest {
  @TempDir Path folder;

  private Run run(HspiceStandIn.Layout layout, String words, Object... more) throws Exception {
    Outside.ngspice();
    Object[] all =
        Stream.concat(
                Arrays.stream(more),
                Stream.of("--simulator-path", HspiceStandIn.install(folder, layout)))
            .toArray();
    try {
      return Run.of(folder, words, all).succeeded();
    } finally {
      HspiceStandIn.uninstall(folder);
    }
  }

  private static double worst(Run run, String metric) {
    return Run.number(
        run.rows("compare.csv").stream()
            .filter(row -> row.get("metric").equals(metric))
            .findFirst()
            .orElseThrow(),
        "worst_percent");
  }

  @ParameterizedTest
  @CsvSource({"WRAPPED, nand2", "ONE_LINE, pseudo_nor2", "SUFFIXES, domino_ao22"})
  void measuresWhatNgspiceDoes(HspiceStandIn.Layout layout, String cell) throws Exception {
    CSVRecord own =
        run(layout, "evaluate --evaluator hspice --cell " + cell).row("metrics.csv", cell);
    CSVRecord expected =
        Run.of(folder, "evaluate --evaluator ngspice --cell " + cell).row("metrics.csv", cell);
    for (String column :
        List.of(
            "delay_ps", "mean_delay_ps", "slew_ps", "energy_fj", "leakage_nw", "input_cap_ff")) {
      assertThat(Run.number(own, column))
          .as(column)
          .isCloseTo(
              Run.number(expected, column), withinPercentage(column.startsWith("leak") ? 15 : 1.5));
    }
  }

  @Test
  void findsTheChecksOfALatch() throws Exception {
    CSVRecord own =
        run(HspiceStandIn.Layout.WRAPPED, "evaluate --evaluator hspice --cell latch")
            .row("metrics.csv", "latch");
    CSVRecord expected =
        Run.of(folder, "evaluate --evaluator ngspice --cell latch").row("metrics.csv", "latch");
    for (String column : List.of("delay_ps", "setup_ps", "hold_ps", "min_pulse_ps")) {
      assertThat(Run.number(own, column))
          .as(column)
          .isCloseTo(Run.number(expected, column), within(0.02 * Run.number(expected, "delay_ps")));
    }
  }

  @Test
  void verifiesAndSearchesInBatches() throws Exception {
    Path decks = folder.resolve("decks");
    CSVRecord row =
        run(
                HspiceStandIn.Layout.WRAPPED,
                "optimize --cell inv --evaluator hspice --verify hspice --algorithm genetic"
                    + " --max-evaluations 60 --minimize delay --keep-decks",
                decks)
            .row("results.csv", "inv");
    assertThat(row.get("verified_by")).isEqualTo("hspice");
    assertThat(Run.number(row, "cost")).isLessThan(0.9);
    try (Stream<Path> runs = Files.list(decks)) {
      assertThat((double) runs.count()).isLessThan(Run.number(row, "evaluations") / 2);
    }
  }

  @Test
  void calibratesTheBuiltInEngine() throws Exception {
    Path cache = folder.resolve("cache");
    Run run =
        run(
            HspiceStandIn.Layout.WRAPPED,
            "compare --errors-only --simulator hspice --evaluator transient --cell nand2 --vdd 2.2"
                + " --min-width 1um --max-width 3um --cache",
            cache);
    assertThat(cache.resolve("hspice")).isNotEmptyDirectory();
    assertThat(worst(run, "delay")).isLessThan(1.5);
    assertThat(worst(run, "energy")).isLessThan(3);
    assertThat(worst(run, "leakage")).isLessThan(5);
  }
}
