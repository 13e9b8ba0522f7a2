package org.cellsizer.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVRecord;
import org.cellsizer.fixtures.Outside;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** The algorithms on real cells. */
class SearchTest {
  @TempDir Path folder;

  @Test
  void everyAlgorithmGoesMostOfTheWayOnSky130() {
    Outside.ngspice();
    List<CSVRecord> runs =
        Run.of(
                folder,
                "benchmark --part algorithms --tech sky130 --weights delay=0.5,energy=0.5 --cell"
                    + " *__nand2_1 --cell *__a21oi_1 --cell *__and2_1",
                Outside.sky130Cells())
            .succeeded()
            .rows("algorithms.csv");
    assertThat(runs).hasSize(3 * 15);
    for (CSVRecord run : runs) {
      double best =
          runs.stream()
              .filter(other -> other.get("cell").equals(run.get("cell")))
              .mapToDouble(other -> Run.number(other, "cost"))
              .min()
              .orElseThrow();
      assertThat(best).isLessThan(0.95);
      assertThat(1 - Run.number(run, "cost")).as(run.toString()).isGreaterThan(0.99 * (1 - best));
    }
  }

  @Test
  void theAlgorithmsAgreeOnTheOptimumOfTheConvexElmoreModel() {
    assertThat(
            Run.of(
                    folder,
                    "benchmark --part algorithms --evaluator elmore --cell ao22 --weights"
                        + " delay=1,energy=1 --max-evaluations 20000")
                .succeeded()
                .rows("algorithms.csv"))
        .hasSize(15)
        .allSatisfy(
            row ->
                assertThat(Run.number(row, "above_best_percent"))
                    .as(row.get("algorithm"))
                    .isLessThan(0.5));
  }

  @ParameterizedTest
  @MethodSource("org.cellsizer.api.CellSizer#algorithms")
  void eachHoldsTheDefaultLimitsWithinItsBudget(String algorithm) {
    Run run =
        Run.of(
                folder,
                "optimize --cell nand2 --verify none --max-evaluations 400 --algorithm "
                    + algorithm)
            .succeeded();
    CSVRecord row = run.row("results.csv", "nand2");
    assertThat(Run.number(row, "cost")).isLessThan(0.82);
    assertThat(Run.number(row, "area_um2")).isLessThanOrEqualTo(Run.number(row, "area_before_um2"));
    assertThat(Run.number(row, "evaluations")).isLessThanOrEqualTo(400);
    assertThat(run.rows("trajectory.csv"))
        .extracting(step -> step.get("delay_ps"))
        .contains(row.get("delay_ps"));
  }

  @Test
  void aSearchBeginsWhereItIsTold() {
    Function<String, CSVRecord> first =
        flags ->
            Run.of(folder, "optimize --cell nand2 --verify none " + flags)
                .succeeded()
                .rows("trajectory.csv")
                .get(0);
    assertThat(Run.number(first.apply("--start original"), "cost")).isEqualTo(1);
    // Four transistors of 0.4 um by 0.25 um.
    assertThat(Run.number(first.apply("--start min"), "area_um2")).isEqualTo(0.4);
    assertThat(Run.number(first.apply("--algorithm slop"), "area_um2")).isEqualTo(0.4);
    assertThat(first.apply("--start random --seed 3").get("area_um2"))
        .isEqualTo(first.apply("--start random --seed 3").get("area_um2"))
        .isNotEqualTo(first.apply("--start random --seed 4").get("area_um2"));
  }

  @ParameterizedTest
  @CsvSource({"--max-evaluations 1, max-evaluations", "--time-limit 1e-9s, time-limit"})
  void aSpentBudgetIsAResultWithAReason(String budget, String reason) {
    CSVRecord row =
        Run.of(folder, "optimize --cell nand2 --verify none " + budget)
            .succeeded()
            .row("results.csv", "nand2");
    assertThat(row.get("status")).isEqualTo("unchanged");
    assertThat(row.get("stopped")).isEqualTo(reason);
  }

  @Test
  void moreWeightOnPowerSavesPowerAndCostsSpeed() {
    Run run =
        Run.of(folder, "benchmark --part study --cell inv --cell aoi21 --cell xor2 --cell dff")
            .succeeded();
    assertThat(run.rows("study.csv"))
        .hasSize(5)
        .allSatisfy(
            row -> {
              assertThat(
                      Stream.of(100, 75, 50, 25)
                          .map(share -> Run.number(row, "delay_" + share))
                          .toList())
                  .isSorted();
              assertThat(
                      Stream.of(25, 50, 75, 100)
                          .map(share -> Run.number(row, "power_" + share))
                          .toList())
                  .isSorted();
              assertThat(Run.number(row, "delay_100")).isLessThan(0.5);
            });
  }
}
