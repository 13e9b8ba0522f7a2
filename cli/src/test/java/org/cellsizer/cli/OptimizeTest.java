package org.cellsizer.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.nio.file.Path;
import java.util.List;
import org.apache.commons.csv.CSVRecord;
import org.cellsizer.api.LibraryRequest;
import org.cellsizer.core.evaluation.Metric;
import org.cellsizer.fixtures.Outside;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Sizing on the built-in technology. */
class OptimizeTest {
  @TempDir Path folder;

  private static double ratio(CSVRecord row, String metric, String unit) {
    return Run.number(row, metric + "_" + unit) / Run.number(row, metric + "_before_" + unit);
  }

  @ParameterizedTest
  @ValueSource(strings = {"generic-250nm", "generic-700nm"})
  void sizesTheBuiltInLibraryWithoutNgspice(String technology) {
    Run run =
        Run.of(
                folder,
                "optimize --verify none --simulator-path no-such-program --tech "
                    + technology
                    + " --cache",
                folder.resolve("cache"))
            .succeeded();
    assertThat(run.rows("results.csv"))
        .hasSizeGreaterThan(20)
        .allSatisfy(
            row -> {
              assertThat(row.get("status")).isIn("sized", "unchanged");
              assertThat(row.get("verified_by")).isEmpty();
              assertThat(Run.number(row, "cost")).isLessThanOrEqualTo(1);
              assertThat(ratio(row, "area", "um2")).isLessThan(1 + 1e-6);
            });
    assertThat(Run.number(run.row("results.csv", "nand4"), "cost")).isLessThan(0.8);
  }

  @Test
  void ngspiceFindsTheReportedFiguresInTheExport() {
    Outside.ngspice();
    String cells = " --cell nand3 --cell xor2_pass";
    Run sized = Run.of(folder.resolve("a"), "optimize" + cells).succeeded();
    Run again =
        Run.of(
                folder.resolve("b"),
                "evaluate --tech generic-250nm --evaluator ngspice" + cells,
                sized.folder().resolve("sized.spice"))
            .succeeded();
    assertThat(sized.rows("results.csv"))
        .hasSize(2)
        .allSatisfy(
            row -> {
              assertThat(row.get("verified_by")).isEqualTo("ngspice");
              for (String column : List.of("delay_ps", "energy_fj", "area_um2")) {
                assertThat(Run.number(again.row("metrics.csv", row.get("cell")), column))
                    .isCloseTo(Run.number(row, column), withinPercentage(0.01));
              }
              assertThat(ratio(row, "energy", "fj")).isLessThan(1.002);
              assertThat(ratio(row, "input_cap", "ff")).isLessThan(1.002);
            });
  }

  @ParameterizedTest
  @EnumSource(
      value = Metric.class,
      names = {
        "DELAY",
        "MEAN_DELAY",
        "SLEW",
        "ENERGY",
        "LEAKAGE",
        "AREA",
        "INPUT_CAP",
        "POWER",
        "IMBALANCE"
      })
  void everyMetricCanBeMinimisedAndLimited(Metric metric) {
    CSVRecord least =
        Run.of(folder, "optimize --verify none --cell aoi21 --minimize " + metric.label())
            .succeeded()
            .row("results.csv", "aoi21");
    assertThat(Run.number(least, "cost")).isLessThan(0.9);
    String other =
        metric == Metric.DELAY || metric == Metric.MEAN_DELAY || metric == Metric.SLEW
            ? "area"
            : "delay";
    CSVRecord limited =
        Run.of(
                folder,
                "optimize --verify none --cell aoi21 --minimize "
                    + other
                    + " --max "
                    + metric.label()
                    + "=0.92x")
            .succeeded()
            .row("results.csv", "aoi21");
    String before =
        limited.toMap().keySet().stream()
            .filter(column -> column.startsWith(metric.label().replace('-', '_') + "_before"))
            .findFirst()
            .orElseThrow();
    assertThat(Run.number(limited, before.replace("_before", "")) / Run.number(limited, before))
        .isLessThan(0.92 * 1.002);
  }

  @Test
  void theCostIsTheWeightedSumOfRatios() {
    CSVRecord row =
        Run.of(folder, "optimize --verify none --cell nor2 --weights delay=7,energy=3")
            .succeeded()
            .row("results.csv", "nor2");
    assertThat(Run.number(row, "cost"))
        .isLessThan(1)
        .isCloseTo(
            0.7 * ratio(row, "delay", "ps") + 0.3 * ratio(row, "energy", "fj"), within(1e-5));
  }

  @Test
  void anAbsoluteLimitHoldsInNgspice() {
    Outside.ngspice();
    CSVRecord row =
        Run.of(folder, "optimize --cell nand2 --minimize energy --max delay=100ps")
            .succeeded()
            .row("results.csv", "nand2");
    assertThat(Run.number(row, "delay_ps")).isBetween(98.0, 100.0);
  }

  @Test
  void aVerboseRunLogsItsStepsAndItsSimulatorAndChangesNothing() {
    Outside.ngspice();
    Run verbose = Run.of(folder.resolve("a"), "optimize --cell nand2 --verbose").succeeded();
    Run quiet = Run.of(folder.resolve("b"), "optimize --cell nand2").succeeded();
    assertThat(verbose.err())
        .containsPattern("nand2, round 1 of auto: evaluation \\d+, cost 0\\.\\d+")
        .contains("nand2, round 1 of auto stopped: converged")
        .containsPattern("log: ngspice .* took ");
    assertThat(quiet.err()).doesNotContain("log: ");
    assertThat(verbose.results()).isEqualTo(quiet.results());
  }

  @Test
  void theSearchRunsOnNgspiceToo() {
    Outside.ngspice();
    double builtIn =
        Run.number(
            Run.of(folder, "optimize --cell inv" + Run.FREE_DRIVE)
                .succeeded()
                .row("results.csv", "inv"),
            "cost");
    Run run =
        Run.of(
                folder,
                "optimize --cell inv --evaluator ngspice" + Run.FREE_DRIVE + " --keep-decks",
                folder.resolve("decks"))
            .succeeded();
    assertThat(Run.number(run.row("results.csv", "inv"), "cost"))
        .isLessThan(0.97)
        .isCloseTo(builtIn, within(0.005));
    assertThat(folder.resolve("decks")).isDirectoryRecursivelyContaining("glob:**inv.cir");
  }

  @Test
  void aLimitOutOfReachLeavesTheCellAsItCame() {
    Run run = Run.of(folder, "optimize --verify none --cell inv --max delay=1ps");
    assertThat(run.status()).isEqualTo(1);
    assertThat(run.row("results.csv", "inv").get("status")).isEqualTo("infeasible");
    assertThat(run.err()).contains("inv", "against a limit of 1 ps");
    assertThat(folder.resolve("sized.spice"))
        .hasContent(new LibraryRequest().open().files().get(0).text());
  }

  @Test
  void resultsDoNotDependOnTheThreads() {
    Run one =
        Run.of(folder.resolve("a"), "optimize --verify none --cell *or* --cell latch --jobs 1")
            .succeeded();
    Run three =
        Run.of(folder.resolve("b"), "optimize --verify none --cell *or* --cell latch --jobs 3")
            .succeeded();
    assertThat(one.folder().resolve("sized.spice"))
        .hasSameBinaryContentAs(three.folder().resolve("sized.spice"));
  }
}
