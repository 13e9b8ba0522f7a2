package org.cellsizer.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import org.apache.commons.csv.CSVRecord;
import org.cellsizer.cells.spice.SourceText;
import org.cellsizer.fixtures.Outside;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Footprints, folding to the row and estimated parasitics, on a drawn library. */
class RowTest {
  private static final String HD = " $SHARED/pdks/sky130A/libs.ref/sky130_fd_sc_hd/";
  private static final String VENDOR = " --tech sky130" + HD + "spice/sky130_fd_sc_hd.spice";
  private static final String EXTRACTED = HD + "extracted/sky130_fd_sc_hd.spice";
  private static final String LEF = " --lef" + HD + "lef/sky130_fd_sc_hd.lef";
  private static final double SITE = 0.46 * 2.72;

  @TempDir Path folder;

  @BeforeEach
  void needsNgspice() {
    Outside.ngspice();
  }

  private static void assertFingersFitTheRow(Run run) {
    assertThat(run.rows("widths.csv"))
        .isNotEmpty()
        .allSatisfy(
            row ->
                assertThat(Run.number(row, "width_um"))
                    .isLessThanOrEqualTo(row.get("model").contains("pfet") ? 1.0 : 0.65));
  }

  @Test
  void aFoldedCellIsMeasuredAndDescribedAsItsNetlistIs() throws IOException {
    String estimate = " --cell *__nor2_1 --parasitics estimate";
    Run run =
        Run.of(
                folder,
                "optimize --max footprint=1.7x --liberty --slews 20ps,60ps --loads 1fF,5fF,9fF"
                    + estimate
                    + VENDOR
                    + LEF)
            .succeeded();
    assertFingersFitTheRow(run);
    CSVRecord result = run.rows("results.csv").get(0);
    assertThat(Run.number(result, "footprint_before_um2")).isCloseTo(3 * SITE, within(1e-4));
    assertThat(Run.number(result, "footprint_um2")).isCloseTo(5 * SITE, within(1e-4));
    assertThat(run.text("library.lib")).contains("area : 6.256", "with estimated parasitics");
    CSVRecord again =
        Run.of(
                folder.resolve("again"),
                "evaluate --tech sky130 --evaluator ngspice" + estimate,
                folder.resolve("sized.spice"))
            .succeeded()
            .rows("metrics.csv")
            .get(0);
    for (String column : List.of("delay_ps", "energy_fj", "input_cap_ff")) {
      assertThat(Run.number(again, column))
          .as(column)
          .isCloseTo(Run.number(result, column), withinPercentage(0.1));
    }
  }

  @Test
  void withALefTheDefaultGoalKeepsTheFootprintAndWithoutOneWideFingersAreCounted() {
    String command = "optimize --verify none --cell *__nand2_1 --cell *__a21oi_1" + VENDOR;
    Run inRow = Run.of(folder, command + LEF).succeeded();
    assertFingersFitTheRow(inRow);
    assertThat(inRow.rows("results.csv"))
        .allSatisfy(
            row -> assertThat(row.get("footprint_um2")).isEqualTo(row.get("footprint_before_um2")));
    assertThat(inRow.out()).doesNotContain("finger wider");
    assertThat(Run.of(folder, command + " --max area=3x").succeeded().out())
        .contains("2 cells now have a finger wider");
  }

  @Test
  void aDeviceThatCameTooWideIsFoldedWhereTheLimitsAllow() throws IOException {
    Path lef =
        Files.writeString(folder.resolve("cells.lef"), "MACRO nor3 SIZE 5.6 BY 8 ; END nor3");
    String command = "optimize --cell nor3 --verify none --lef " + lef;
    assertThat(Run.of(folder, command).succeeded().row("results.csv", "nor3").get("note"))
        .contains("wider than the row holds");
    Run folded = Run.of(folder, command + " --minimize energy --max delay=1.1x").succeeded();
    assertThat(folded.rows("widths.csv"))
        .allMatch(row -> Run.number(row, "width_um") <= 3)
        .anyMatch(row -> Run.number(row, "folds") == 2);
  }

  @Test
  void theFootprintCanBeMinimised() {
    CSVRecord row =
        Run.of(folder, "optimize --cell nor4 --verify none --minimize footprint --max delay=1.8x")
            .succeeded()
            .row("results.csv", "nor4");
    assertThat(Run.number(row, "footprint_um2"))
        .isLessThan(0.8 * Run.number(row, "footprint_before_um2"));
    assertThat(Run.number(row, "delay_ps")).isLessThan(1.802 * Run.number(row, "delay_before_ps"));
  }

  @Test
  void theEstimateClosesMostOfTheGapToTheExtractedCells() {
    String command =
        "evaluate --cell *__nand2_2 --cell *__a21o_1 --cell *__o22ai_1 --cell *__xor2_1";
    Run bare = Run.of(folder.resolve("bare"), command + VENDOR).succeeded();
    Run estimated =
        Run.of(folder.resolve("estimated"), command + VENDOR + " --parasitics estimate")
            .succeeded();
    Run extracted = Run.of(folder, command + " --tech sky130" + EXTRACTED).succeeded();
    assertThat(bare.err()).containsOnlyOnce("optimistic").contains("20 %");
    assertThat(estimated.err() + extracted.err()).doesNotContain("optimistic");
    for (CSVRecord truth : extracted.rows("metrics.csv")) {
      for (String column : List.of("delay_ps", "energy_fj")) {
        ToDoubleFunction<Run> gap =
            run ->
                Math.abs(
                    Run.number(run.row("metrics.csv", truth.get("cell")), column)
                        - Run.number(truth, column));
        assertThat(gap.applyAsDouble(estimated))
            .as(truth.get("cell") + " " + column)
            .isLessThan(gap.applyAsDouble(bare) / 3);
      }
    }
  }

  @Test
  void fittedCoefficientsCanBePastedIntoATechnology() throws IOException {
    String command = "evaluate --cell *__nand2_1";
    Run fitted = Run.of(folder, command + VENDOR + " --parasitics-from" + EXTRACTED).succeeded();
    String table =
        fitted
            .out()
            .lines()
            .filter(line -> line.matches("\\[parasitics]|[a-z-]+ = .*"))
            .collect(Collectors.joining("\n"));
    String builtIn = SourceText.builtIn("sky130.toml").text();
    Path own =
        Files.writeString(
            folder.resolve("own.toml"),
            builtIn.substring(0, builtIn.indexOf("[parasitics]")) + table);
    Run pasted =
        Run.of(
                folder.resolve("pasted"),
                command + VENDOR.replace("--tech sky130", "") + " --parasitics estimate --tech",
                own)
            .succeeded();
    Run shipped =
        Run.of(folder.resolve("shipped"), command + VENDOR + " --parasitics estimate").succeeded();
    assertThat(fitted.text("metrics.csv"))
        .isEqualTo(pasted.text("metrics.csv"))
        .isNotEqualTo(shipped.text("metrics.csv"));
  }

  @Test
  void cellsWithoutParasiticsAreNothingToFitTo() {
    Run run =
        Run.of(
            folder,
            "evaluate --cell *__inv_1"
                + VENDOR
                + " --parasitics-from"
                + HD
                + "spice/sky130_fd_sc_hd.spice");
    assertThat(run.status()).isEqualTo(2);
    assertThat(run.err()).contains("extracted from their layouts");
  }

  @Test
  void withoutATechnologyTheCellsShowWhatTheirRowHolds() {
    String command =
        "evaluate --cell *__nand2_4 --vdd 1.8 --models"
            + " "
            + Outside.shared("pdks/sky130A/libs.tech/ngspice/sky130.lib.spice")
            + ":tt"
            + VENDOR.replace("--tech sky130", "");
    assertThat(Run.of(folder, command.replace("evaluate", "inspect") + LEF).out())
        .contains("sites of 0.46 um", "0.65 um (NMOS) and 1 um (PMOS)");
    CSVRecord row =
        Run.of(folder, command + " --min-width 0.42um --max-width 4um --grid 0.01um")
            .succeeded()
            .rows("metrics.csv")
            .get(0);
    assertThat(Run.number(row, "footprint_um2")).isCloseTo(9 * SITE, withinPercentage(10));
  }

  @Test
  void theRowOfAnotherProcessFollowsFromItsLefAndItsCells() {
    Run run =
        Run.of(
            folder,
            "inspect " + Outside.osu() + " --lef /usr/share/qflow/tech/osu035/osu035_stdcells.lef");
    assertThat(run.out()).contains("Rows are 20 um high in sites of 1.6 um");
  }

  @Test
  void theBenchmarkJudgesTheEstimatesOnFamiliesThatItDidNotFit() {
    Run run =
        Run.of(
                folder,
                "benchmark --part layout --tech sky130 --cell *__nand?_? --cell *__nor?_?"
                    + EXTRACTED
                    + LEF)
            .succeeded();
    List<CSVRecord> unseen =
        run.rows("layout.csv").stream()
            .filter(row -> row.get("half").equals("unseen") && row.get("metric").equals("delay"))
            .toList();
    assertThat(unseen)
        .extracting(row -> row.get("cell").replaceAll(".*__|_\\d+", ""))
        .containsOnly("nand3", "nor2", "nor4");
    assertThat(unseen)
        .allSatisfy(
            row -> assertThat(Math.abs(Run.number(row, "error_percent"))).isBetween(1e-6, 8.0));
  }
}
