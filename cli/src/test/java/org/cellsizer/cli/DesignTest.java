package org.cellsizer.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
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

/** {@code optimize --design}, as a user runs it. */
class DesignTest {
  private static final String COUNTER =
      """
      module step (input a, input c, output s, output k);
        xor2  x (.A(a), .B(c), .Y(s));
        nand2 n (.A(a), .B(c), .Y(kn));
        inv   i (.A(kn), .Y(k));
      endmodule
      module counter (input tick, input en, input stop, output [2:0] q, output full);
        wire [2:0] d;
        step  s0 (.a(q[0]), .c(en), .s(d[0]), .k(k0));
        step  s1 (.a(q[1]), .c(k0), .s(d[1]), .k(k1));
        nand3 n2 (.A(stop), .B(q[2]), .C(k1), .Y(full));
        nand3 n3 (.A(en), .B(stop), .C(full), .Y(d[2]));
        dff   r0 (.D(d[0]), .CLK(tick), .Q(q[0]));
        dff   r1 (.D(d[1]), .CLK(tick), .Q(q[1]));
        dff   r2 (.D(d[2]), .CLK(tick), .Q(q[2]));
      endmodule
      """;

  @TempDir Path folder;

  private Path counter() throws IOException {
    return Files.writeString(folder.resolve("counter.v"), COUNTER);
  }

  private static double ratio(CSVRecord row, String metric, String unit) {
    return Run.number(row, metric + "_" + unit) / Run.number(row, metric + "_before_" + unit);
  }

  @Test
  void constraintsThatLeavePathsUncheckedAreRefusedUnlessAllowed() throws IOException {
    Path design =
        Files.writeString(
            folder.resolve("two.v"),
            "module two (input a, input b, output y);\n"
                + " nand2 g (.A(a), .B(b), .Y(y));\n"
                + "endmodule\n");
    Path sdc =
        Files.writeString(
            folder.resolve("two.sdc"),
            "create_clock -name c -period 1\n"
                + "set_input_delay -clock c 0 {a bb}\n"
                + "set_output_delay -clock c 0 y\n");
    String gaps = "two.sdc:2: bb matches no port); no input delay constrains the paths from b";

    Run refused =
        Run.of(folder.resolve("out"), "optimize --verify none --design", design, "--sdc", sdc);
    assertThat(refused.status()).isEqualTo(2);
    assertThat(refused.err()).contains(gaps, "--allow-incomplete");
    assertThat(folder.resolve("out")).doesNotExist();

    for (String command : List.of("optimize --verify none --allow-incomplete --design", "timing")) {
      assertThat(
              Run.of(folder.resolve("out"), command, design, "--sdc", sdc)
                  .succeeded()
                  .out()
                  .lines())
          .last()
          .asString()
          .startsWith("The verdict is incomplete: ")
          .contains(gaps);
    }
  }

  @Test
  void twoDesignsGetFasterInNgspiceWithNoMorePowerOrFootprint() throws IOException {
    Outside.ngspice();
    Run run =
        Run.of(
                folder.resolve("out"),
                "optimize --design ../examples/adder8.v --variants 2 --swap-pins --design",
                counter())
            .succeeded();

    assertThat(run.rows("designs.csv"))
        .hasSize(2)
        .allSatisfy(
            row -> {
              assertThat(row.get("verified_by")).isEqualTo("ngspice");
              assertThat(ratio(row, "period", "ps")).isLessThan(0.95);
              assertThat(ratio(row, "path_period", "ps")).isLessThan(0.95);
              assertThat(ratio(row, "power", "uw")).isLessThanOrEqualTo(1);
              assertThat(ratio(row, "footprint", "um2")).isLessThanOrEqualTo(1);
            });
    assertThat(run.row("results.csv", "dff").get("verified_by")).isEqualTo("ngspice");
    assertThat(run.row("results.csv", "nor4").get("note")).isEqualTo("no design uses it");
    String written = run.text("designs/counter.v");
    assertThat(written.replaceAll("_v2|\\.[ABC]\\(", ""))
        .isEqualTo(COUNTER.replaceAll("\\.[ABC]\\(", ""));
    assertThat(run.rows("variants.csv"))
        .filteredOn(row -> row.get("cell").endsWith("_v2"))
        .isNotEmpty()
        .allSatisfy(
            row ->
                assertThat(run.text("sized.spice")).contains(".subckt " + row.get("cell") + " "));
  }

  @Test
  void aRepeatGivesTheSameBytesOnAnyThreadsAndReusesItsRounds() throws IOException {
    String command = "optimize --verify none --variants 2 --swap-pins --design " + counter();
    Run first = Run.of(folder.resolve("a"), command + " --jobs 1").succeeded();
    List<String> files =
        List.of("sized.spice", "designs/counter.v", "designs.csv", "results.csv", "report.html");
    Run second = Run.of(folder.resolve("b"), command + " --jobs 2").succeeded();
    Run again = Run.of(folder.resolve("b"), command).succeeded();

    assertThat(second.out()).doesNotContain("Reused");
    assertThat(again.out()).contains("Reused");
    for (String file : files) {
      assertThat(again.text(file)).as(file).isEqualTo(first.text(file));
    }
  }

  @Test
  void powerFallsUnderALimitOnThePeriodFromAConfiguration() throws IOException {
    counter();
    Path file =
        Files.writeString(
            folder.resolve("run.toml"),
            "design = [\"counter.v\"]\nminimize = \"power\"\nmax = { period = \"1x\" }\n");

    CSVRecord row =
        Run.of(folder.resolve("out"), "optimize --verify none --config", file)
            .succeeded()
            .rows("designs.csv")
            .get(0);

    assertThat(ratio(row, "power", "uw")).isLessThan(0.85);
    assertThat(ratio(row, "period", "ps")).isBetween(0.97, 1.0);
  }

  @Test
  void aFrontTradesPeriodForPower() throws IOException {
    Run run =
        Run.of(
                folder.resolve("out"),
                "pareto --verify none --points 3 --max footprint=1x --design ../examples/adder8.v")
            .succeeded();
    List<CSVRecord> points = run.rows("front.csv");

    assertThat(points).hasSize(3).extracting(row -> Run.number(row, "period_ps")).isSorted();
    assertThat(points).extracting(row -> -Run.number(row, "power_uw")).isSorted();
    assertThat(run.text(points.get(2).get("verilog"))).contains("module adder8");
  }

  @Test
  void openStaAgreesAndYosysProvesTheWrittenDesign() throws IOException {
    Stream.of("yosys", "sta").forEach(Outside::program);
    CSVRecord row =
        Run.of(
                folder.resolve("out"),
                "benchmark --part design --variants 2 --swap-pins --repick --circuit",
                counter())
            .succeeded()
            .rows("design.csv")
            .get(0);

    assertThat(row.get("equivalent")).isEqualTo("proved");
    // Without its clock, which has no usual name, only the short paths between ports would be
    // timed.
    assertThat(Run.number(row, "period_before_ps")).isGreaterThan(900);
    assertThat(Run.number(row, "period_ratio"))
        .isLessThan(0.95)
        .isCloseTo(Run.number(row, "own_period_ratio"), within(0.01));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "--variants 2|need a design",
        "--design ../examples/adder8.v --minimize delay|use period, power or footprint",
        "--design ../examples/adder8.v --algorithm cmaes|is for cells",
        "--design ../examples/adder8.v --variants 0|give 1 to",
        "--design ../examples/adder8.v --design ../examples/adder8.v|another design is named"
            + " adder8",
        "--design ../examples/adder8.v,missing.sdc|missing.sdc",
        "--design ../examples/adder8.v --top adder|is no module"
      })
  void whatCannotBeMeantIsRefused(String arguments, String message) {
    Run run = Run.of(folder, "optimize " + arguments);

    assertThat(run.status()).isEqualTo(2);
    assertThat(run.err()).contains(message);
  }

  @Test
  void aWireLoadCountsBetweenCellsThatHaveCapacitorsOnTheirPins() throws IOException {
    Path cells =
        Files.writeString(
            folder.resolve("cells.sp"),
            ".subckt inv A Y VDD VSS\n"
                + "MP Y A VDD VDD pch w=2u l=0.25u\n"
                + "MN Y A VSS VSS nch w=1u l=0.25u\n"
                + "C1 Y VSS 1f\n"
                + ".ends\n");
    Path chain =
        Files.writeString(
            folder.resolve("chain.v"),
            "module chain (input a, output y); inv f (.A(a), .Y(n)); inv g (.A(n), .Y(y));"
                + " endmodule");
    ToDoubleFunction<String> load =
        wire ->
            Run.number(
                Run.of(
                        folder.resolve("out"),
                        "timing --tech generic-250nm --wire-load " + wire,
                        cells,
                        chain)
                    .succeeded()
                    .rows("budgets.csv")
                    .stream()
                    .filter(row -> row.get("net").equals("n"))
                    .findFirst()
                    .orElseThrow(),
                "load_ff");

    assertThat(load.applyAsDouble("7fF") - load.applyAsDouble("0fF")).isCloseTo(7, within(1e-3));
  }
}
