package org.cellsizer.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.commons.csv.CSVRecord;
import org.cellsizer.api.CellLibrary;
import org.cellsizer.api.LibraryRequest;
import org.cellsizer.fixtures.Outside;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Cells with memory, on the built-in technology. */
class StorageTest {
  private static final String CELLS =
      " --cell latch --cell dff --cell tspc_dff --cell tspc_latch_p --cell domino_ao22 --cell"
          + " c2mos_inv --cell cvsl_xor2 --cell pseudo_nor2";

  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource(
      delimiter = ':',
      value = {
        "latch:latch:data_in=D; enable=CLK", "tspc_latch_p:latch:data_in=D; enable=!CLK",
            "tspc_and2:latch:data_in=A&B; enable=CLK",
        "dff:flip-flop:clocked_on=CLK; next_state=D",
            "tspc_dff:flip-flop:clocked_on=CLK; next_state=D", "domino_ao22:dynamic:evaluate=CLK",
        "c2mos_inv:tristate:''", "cvsl_xor2:combinational:''", "pseudo_nor2:combinational:''"
      })
  void eachKindIsRecognised(String cell, String kind, String state) {
    CSVRecord row = Run.of(folder, "inspect --cell " + cell).succeeded().row("cells.csv", cell);
    assertThat(List.of(row.get("kind"), row.get("state"))).containsExactly(kind, state);
  }

  @Test
  void theEngineAgreesWithNgspiceOnEveryNewMetric() {
    Outside.ngspice();
    Run own = Run.of(folder.resolve("a"), "evaluate --noise-margin" + CELLS).succeeded();
    Run reference =
        Run.of(folder.resolve("b"), "evaluate --noise-margin --evaluator ngspice" + CELLS)
            .succeeded();
    assertThat(reference.rows("metrics.csv"))
        .hasSize(8)
        .allSatisfy(
            expected -> {
              CSVRecord found = own.row("metrics.csv", expected.get("cell"));
              double delay = Run.number(expected, "delay_ps");
              Map<String, Double> allowed =
                  Map.of(
                      "delay_ps",
                      0.02 * delay,
                      "setup_ps",
                      0.02 * delay,
                      "hold_ps",
                      0.02 * delay,
                      "min_pulse_ps",
                      0.02 * delay,
                      "energy_fj",
                      0.03 * Run.number(expected, "energy_fj"),
                      "clock_energy_fj",
                      3.0,
                      "noise_margin_v",
                      0.03,
                      "droop_v",
                      0.03);
              allowed.forEach(
                  (column, error) -> {
                    assertThat(found.get(column).isEmpty())
                        .isEqualTo(expected.get(column).isEmpty());
                    if (!expected.get(column).isEmpty()) {
                      assertThat(Run.number(found, column))
                          .as(expected.get("cell") + " " + column)
                          .isCloseTo(Run.number(expected, column), within(error));
                    }
                  });
            });
  }

  @Test
  void aFlipFlopsDelayIsSetupPlusClockToQ() {
    Run run = Run.of(folder, "evaluate --cell dff").succeeded();
    double clockToQ =
        run.rows("arcs.csv").stream()
            .mapToDouble(row -> Run.number(row, "delay_ps"))
            .max()
            .orElseThrow();
    CSVRecord row = run.row("metrics.csv", "dff");
    assertThat(Run.number(row, "delay_ps"))
        .isCloseTo(clockToQ + Run.number(row, "setup_ps"), within(0.01));
  }

  /** A deck of its own, which clocks the state in and shares nothing with the evaluators. */
  @Test
  void setupTimeHoldsInAPlainDeck() throws IOException, InterruptedException {
    Outside.ngspice();
    Run run = Run.of(folder, "evaluate --cell dff").succeeded();
    double setup =
        run.rows("checks.csv").stream()
            .filter(row -> row.get("check").equals("setup") && row.get("edge").equals("rise"))
            .mapToDouble(row -> Run.number(row, "time_ps"))
            .findFirst()
            .orElseThrow();
    double usual = clockToRisingQ(1500);
    assertThat(run.rows("arcs.csv"))
        .filteredOn(row -> row.get("output_edge").equals("rise"))
        .singleElement()
        .satisfies(
            row -> assertThat(Run.number(row, "delay_ps")).isCloseTo(usual, withinPercentage(2)));
    assertThat(clockToRisingQ(setup + 4)).isLessThan(1.1 * usual);
    assertThat(clockToRisingQ(setup - 4)).isGreaterThan(1.1 * usual);
  }

  private double clockToRisingQ(double gapInPicoseconds) throws IOException, InterruptedException {
    CellLibrary library = new LibraryRequest().select("dff").open();
    String deck =
        "flip-flop\n"
            + library.technology().shippedModels().get(0).text()
            + library.files().get(0).text()
            + """
            .temp 25
            x1 d clk q vdd 0 dff
            vdd vdd 0 2.5
            c1 q 0 20f
            vclk clk 0 pwl(0 0 500p 0 666.7p 2.5 1500p 2.5 1666.7p 0 4000p 0 4166.7p 2.5)
            vd d 0 pwl(0 0 %sp 0 %sp 2.5)
            .tran 1p 5.5n
            .meas tran delay trig v(clk) val=1.25 rise=2 targ v(q) val=1.25 td=4n rise=1
            .end
            """
                .formatted(4000 - gapInPicoseconds, 4166.7 - gapInPicoseconds);
    Files.writeString(folder.resolve("plain.cir"), deck);
    Process process =
        new ProcessBuilder("ngspice", "-b", "plain.cir")
            .directory(folder.toFile())
            .redirectErrorStream(true)
            .start();
    Matcher found =
        Pattern.compile("delay\\s*=\\s*(\\S+)")
            .matcher(new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8));
    process.waitFor();
    return found.find() ? 1e12 * Double.parseDouble(found.group(1)) : Double.POSITIVE_INFINITY;
  }

  @Test
  void sizedCellsStillWorkAndKeepTheirChecks() {
    Outside.ngspice();
    assertThat(Run.of(folder, "optimize" + CELLS).succeeded().rows("results.csv"))
        .hasSize(8)
        .allSatisfy(
            row -> {
              // A clocked inverter has no gain to give that its mean delay would not pay for.
              assertThat(List.of(row.get("status"), row.get("verified_by")))
                  .containsExactly(
                      row.get("cell").equals("c2mos_inv") ? "unchanged" : "sized", "ngspice");
              for (String check : List.of("hold", "min_pulse")) {
                if (!row.get(check + "_ps").isEmpty()) {
                  assertThat(Run.number(row, check + "_ps") - Run.number(row, check + "_before_ps"))
                      .isLessThan(0.0501 * Run.number(row, "delay_before_ps"));
                }
              }
            });
  }

  @ParameterizedTest
  @ValueSource(strings = {"transient", "ngspice"})
  void aKeeperThatCannotBeOverwrittenFailsTheCell(String evaluator) throws IOException {
    Outside.ngspice();
    Path netlist =
        Files.writeString(
            folder.resolve("a.sp"),
            """
            .subckt stuck K A Y vdd vss
            M1 x K vdd vdd pch w=1u l=0.25u
            M2 x A f vss nch w=0.5u l=0.25u
            M3 f K vss vss nch w=0.5u l=0.25u
            M4 Y x vdd vdd pch w=1u l=0.25u
            M5 Y x vss vss nch w=1u l=0.25u
            M6 x Y vdd vdd pch w=10u l=0.25u
            .ends
            """);
    Run run = Run.of(folder, "evaluate --tech generic-250nm --evaluator " + evaluator, netlist);
    assertThat(run.status()).isEqualTo(1);
    assertThat(run.err()).contains("stuck", "does not complete its rise");
    assertThat(run.rows("metrics.csv")).isEmpty();
  }

  @Test
  void noiseMarginCanBeDemanded() {
    CSVRecord row =
        Run.of(folder, "optimize --verify none --cell domino_ao22 --min noise-margin=1.1x")
            .succeeded()
            .row("results.csv", "domino_ao22");
    assertThat(Run.number(row, "noise_margin_v"))
        .isGreaterThan(1.098 * Run.number(row, "noise_margin_before_v"));
  }

  @Test
  void aCellWithoutTheMetricIsSkipped() {
    Run run =
        Run.of(
                folder,
                "optimize --verify none --cell inv --cell dff --minimize clock-energy --max"
                    + " delay=1x")
            .succeeded();
    assertThat(run.row("results.csv", "inv").get("status")).isEqualTo("skipped");
    assertThat(Run.number(run.row("results.csv", "dff"), "cost")).isLessThan(0.9);
  }
}
