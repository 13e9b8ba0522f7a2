package org.cellsizer.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.nio.file.Path;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVRecord;
import org.cellsizer.fixtures.Outside;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FrontTest {
  @TempDir Path folder;

  private static boolean covers(CSVRecord a, CSVRecord b, String... columns) {
    return Stream.of(columns).allMatch(column -> Run.number(a, column) <= Run.number(b, column));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "sweep|delay,energy|delay_ps energy_fj",
        "genetic|delay,energy|delay_ps energy_fj",
        "sweep|delay,energy,input-cap|delay_ps energy_fj input_cap_ff",
        "genetic|slew,area,delay|slew_ps area_um2 delay_ps"
      })
  void noPointDominatesAnotherAndAllHoldTheLimits(String method, String metrics, String columns) {
    List<CSVRecord> front =
        Run.of(
                folder,
                "pareto --cell and2 --verify none --points 8 --max area=3x --method "
                    + method
                    + " --metrics "
                    + metrics)
            .succeeded()
            .rows("front.csv");
    assertThat(front).hasSize(8).filteredOn(row -> row.get("mark").contains("knee")).hasSize(1);
    for (CSVRecord point : front) {
      assertThat(front)
          .filteredOn(other -> covers(other, point, columns.split(" ")))
          .containsExactly(point);
      assertThat(Run.number(point, "area_um2") / Run.number(point, "area_original_um2"))
          .isLessThan(3 + 1e-6);
    }
  }

  @Test
  void ngspiceFindsEachPointInItsNetlist() {
    Outside.ngspice();
    Run run = Run.of(folder, "pareto --cell inv --cell nand2 --points 3").succeeded();
    assertThat(run.rows("front.csv"))
        .hasSize(6)
        .allSatisfy(
            point -> {
              String netlist =
                  point.get("mark").contains("knee") ? "knee.spice" : point.get("netlist");
              CSVRecord again =
                  Run.of(
                          folder.resolve("again"),
                          "evaluate --tech generic-250nm --evaluator ngspice --cell "
                              + point.get("cell"),
                          folder.resolve(netlist))
                      .rows("metrics.csv")
                      .get(0);
              assertThat(Run.number(again, "delay_ps"))
                  .isCloseTo(Run.number(point, "delay_ps"), withinPercentage(0.05));
              assertThat(point.get("verified_by")).isEqualTo("ngspice");
            });
  }

  @Test
  void theTwoMethodsFindTheSameFront() {
    String command = "pareto --cell nand2 --verify none --method ";
    List<CSVRecord> swept =
        Run.of(folder.resolve("a"), command + "sweep --points 30").rows("front.csv");
    for (CSVRecord evolved : Run.of(folder.resolve("b"), command + "genetic").rows("front.csv")) {
      for (double weight : new double[] {0.1, 0.5, 0.9}) {
        ToDoubleFunction<CSVRecord> cost =
            row ->
                weight * Run.number(row, "delay_ps") + (1 - weight) * Run.number(row, "energy_fj");
        assertThat(swept.stream().mapToDouble(cost).min().orElseThrow())
            .isLessThan(1.01 * cost.applyAsDouble(evolved));
      }
      assertThat(swept)
          .noneMatch(
              row ->
                  Run.number(row, "delay_ps") < 0.98 * Run.number(evolved, "delay_ps")
                      && Run.number(row, "energy_fj") < 0.98 * Run.number(evolved, "energy_fj"));
    }
  }

  @Test
  void anOriginalOnTheFrontIsMarked() {
    Run small =
        Run.of(folder.resolve("a"), "optimize --cell inv --verify none --minimize area")
            .succeeded();
    Run run =
        Run.of(
            folder,
            "pareto --tech generic-250nm --cell inv --verify none --metrics area,delay",
            small.folder().resolve("sized.spice"));
    assertThat(run.succeeded().rows("front.csv").get(0).get("mark")).isEqualTo("original");
  }

  @Test
  void aCellWithoutAFrontSaysWhy() {
    Run run = Run.of(folder, "pareto --cell inv --verify none --max delay=1ps");
    assertThat(run.status()).isEqualTo(1);
    assertThat(run.err()).contains("inv is infeasible", "against a limit of 1 ps");
    assertThat(
            Run.of(folder, "pareto --cell inv --verify none --metrics delay,setup")
                .succeeded()
                .out())
        .contains("Skipped inv: it has no setup");
  }
}
