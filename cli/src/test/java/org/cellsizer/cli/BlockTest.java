package org.cellsizer.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.csv.CSVRecord;
import org.cellsizer.fixtures.Outside;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The commands for blocks, with ngspice as the oracle. */
class BlockTest {
  private static final Path ADDER = Path.of("..", "examples", "adder8.v");
  private static final String CHAIN =
      """
      module chain (input [1:0] in, output \\out.0 );
        wire [1:0] n;
        nand2 g0 (.A(in[0]), .B(in[1]), .Y(n[0]));
        inv   g1 (.A(n[0]), .Y(n[1]));
        assign \\out.0  = n[1];
      endmodule
      """;

  @TempDir Path folder;

  private Path file(String name, String text) throws IOException {
    return Files.writeString(folder.resolve(name), text);
  }

  private static double latest(Run run) {
    return run.succeeded().rows("endpoints.csv").stream()
        .mapToDouble(row -> Run.number(row, "arrival_ps"))
        .max()
        .orElseThrow();
  }

  private double deckDelay(Run run) throws Exception {
    return 1e12 * Child.ngspiceMeasure(run.folder(), "critical-path.spice", "path_delay");
  }

  @Test
  void theCriticalPathsDeckRunsAndAgrees() throws Exception {
    Run run = Run.of(folder, "timing", ADDER).succeeded();
    assertThat(latest(run)).isCloseTo(deckDelay(run), withinPercentage(1));
    assertThat(run.text("paths.txt")).contains("Endpoint: sum[7]", "slack (MET)");
    List<CSVRecord> transistors = run.rows("transistors.csv");
    assertThat(transistors).hasSize(8 * 28);
    assertThat(
            transistors.stream()
                .mapToDouble(row -> Run.number(row, "slack_ps"))
                .min()
                .orElseThrow())
        .isCloseTo(Run.number(run.rows("endpoints.csv").get(0), "slack_ps"), within(0.01));
  }

  @Test
  void flatSpiceIsCutIntoTheStagesOfItsVerilog() throws IOException {
    Path netlist =
        file(
            "flat.sp",
            """
            .subckt chain a b y vdd vss
            mp1 n a vdd vdd pch w=1.6u l=0.25u
            mp2 n b vdd vdd pch w=1.6u l=0.25u
            mn1 n a x vss nch w=1.6u l=0.25u
            mn2 x b vss vss nch w=1.6u l=0.25u
            mp3 y n vdd vdd pch w=1.6u l=0.25u
            mn3 y n vss vss nch w=0.8u l=0.25u
            .ends
            """);
    Run block =
        Run.of(folder.resolve("block"), "timing --tech generic-250nm --wire-load 0", netlist)
            .succeeded();
    Run cell = Run.of(folder.resolve("cell"), "evaluate --tech generic-250nm", netlist).succeeded();
    assertThat(block.out()).contains("6 transistors in 2 units");
    assertThat(latest(block))
        .isCloseTo(Run.number(cell.row("metrics.csv", "chain"), "delay_ps"), withinPercentage(1));
  }

  @Test
  void aGateWithSixteenInputsIsSensitised() throws Exception {
    String pins = IntStream.range(0, 16).mapToObj(i -> "a" + i).collect(Collectors.joining(" "));
    String devices =
        IntStream.range(0, 16)
            .mapToObj(
                i ->
                    "mp%1$d y a%1$d vdd vdd pch w=1u l=0.25u\nmn%1$d %2$s a%1$d %3$s vss nch w=4u l=0.25u\n"
                        .formatted(i, i == 0 ? "y" : "x" + i, i == 15 ? "vss" : "x" + (i + 1)))
            .collect(Collectors.joining());
    Run run =
        Run.of(
            folder,
            "timing --tech generic-250nm",
            file("wide.sp", ".subckt wide " + pins + " y vdd vss\n" + devices + ".ends\n"));
    assertThat(latest(run)).isCloseTo(deckDelay(run), withinPercentage(2));
    assertThat(run.text("paths.txt")).contains("Startpoint: a15");
  }

  @Test
  void aWireOfASpefFileDelaysAsInNgspice() throws Exception {
    Path verilog = file("chain.v", CHAIN);
    Path spef =
        file(
            "chain.spef",
            """
            *SPEF "IEEE 1481-1998"
            *DELIMITER :
            *C_UNIT 1 FF
            *R_UNIT 1 KOHM
            *NAME_MAP
            *1 n[0]
            *D_NET *1 60
            *CONN
            *I g0:Y O
            *I g1:A I
            *CAP
            1 *1:1 30
            2 g1:A 30
            *RES
            1 g0:Y *1:1 1
            2 *1:1 g1:A 1
            *END
            """);
    Run wired = Run.of(folder.resolve("wired"), "timing", verilog, "--spef", spef);
    assertThat(latest(wired)).isCloseTo(deckDelay(wired), withinPercentage(2));
    // Elmore's 90 ps are an upper bound on what the resistors add, and the capacitors add more.
    assertThat(latest(wired)).isGreaterThan(latest(Run.of(folder, "timing", verilog)) + 90);
    assertThat(wired.rows("endpoints.csv").get(0).get("endpoint")).isEqualTo("out.0");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "bad.v | module m (input a, output y);\\n"
            + " inv g (.A(a), .Z(y));\\n"
            + "endmodule | bad.v:2 | no pin Z",
        "bad.v | module m (input a, output y);\\n"
            + " always @(a) y = a;\\n"
            + "endmodule | bad.v:2 | instance of a cell",
        "bad.v | module m (input [1:0] a, output y);\\n"
            + " inv g (.A(\\a[0] ), .Y(y));\\n"
            + "endmodule | bad.v:2 | a bit of a bus",
        "bad.sdc | \\ncreate_clock -name c | bad.sdc:2 | -period is missing",
        "bad.sdc | create_clock -name c -period $p | bad.sdc:1 | no variable p is set",
        "bad.spef | *SPEF x\\n*D_NET n[0] 1\\n*END | bad.spef:2 | *C_UNIT is missing",
        "bad.vectors | in\\n01\\n012 | bad.vectors:3 | ones and zeros",
        "bad.vectors | in\\n01 # fine\\n#DIV/0! | bad.vectors:3 | ones and zeros"
      })
  void badInputIsNamedWithItsLine(String name, String text, String place, String cause)
      throws IOException {
    Path bad = file(name, text.replace("\\n", "\n"));
    Run run =
        name.endsWith(".v")
            ? Run.of(folder, "simulate", bad)
            : Run.of(
                folder,
                "simulate",
                file("chain.v", CHAIN),
                "--" + name.substring("bad.".length()),
                bad);
    assertThat(run.status()).isEqualTo(2);
    assertThat(run.err()).contains(place, cause);
  }

  @Test
  void constraintsWithoutAClockAreAWarning() throws IOException {
    Run run = Run.of(folder, "timing", file("chain.v", CHAIN), "--sdc", file("empty.sdc", ""));
    assertThat(run.succeeded().err()).contains("empty.sdc has no create_clock");
  }

  @ParameterizedTest
  @ValueSource(strings = {"transient", "rwq"})
  void theSimulatedAdderAdds(String evaluator) throws IOException {
    Path vectors =
        file(
            "sums.csv",
            "a[7:0],b,cin\n00000000,00000000,0\n11111111,00000000,1\n01100101,00011011,1\n");
    Run run =
        Run.of(
                folder,
                "simulate --period 5ns --evaluator " + evaluator,
                ADDER,
                "--vectors",
                vectors)
            .succeeded();
    for (List<Integer> expected :
        List.of(List.of(1, 256), List.of(2, 0b01100101 + 0b00011011 + 1))) {
      Map<String, Integer> levels = new HashMap<>();
      run.rows("waves.csv").stream()
          .filter(row -> Run.number(row, "vector") <= expected.get(0))
          .forEach(row -> levels.put(row.get("net"), Integer.valueOf(row.get("value"))));
      assertThat(
              IntStream.range(0, 8).map(bit -> levels.get("sum[" + bit + "]") << bit).sum()
                  + 256 * levels.get("cout"))
          .isEqualTo(expected.get(1));
    }
    assertThat(run.text("waves.vcd")).contains("$var wire 1", "sum[7] $end", "#15000000");
  }

  @Test
  void simulatedEdgesAreNgspicesAndNoLaterThanTheStaticBound() {
    Outside.ngspice();
    String command = "simulate --period 3ns --vectors 4 --evaluator ";
    List<CSVRecord> own =
        Run.of(folder.resolve("own"), command + "transient", ADDER).succeeded().rows("waves.csv");
    List<CSVRecord> reference =
        Run.of(folder.resolve("ngspice"), command + "ngspice", ADDER).succeeded().rows("waves.csv");
    double bound = latest(Run.of(folder, "timing", ADDER));
    assertThat(own).allSatisfy(row -> assertThat(Run.number(row, "delay_ps")).isLessThan(bound));
    Map<String, Double> expected = changes(reference);
    assertThat(changes(own))
        .hasSizeGreaterThan(20)
        .containsOnlyKeys(expected.keySet())
        .allSatisfy(
            (key, time) -> assertThat(time).isCloseTo(expected.get(key), withinPercentage(5)));
  }

  /** When each output last moves, under each vector that leaves it at a new level. */
  private static Map<String, Double> changes(List<CSVRecord> edges) {
    Map<String, Double> changes = new HashMap<>();
    for (CSVRecord edge : edges) {
      String key = edge.get("net") + " " + edge.get("vector");
      // A second edge takes the first one back.
      if (edge.get("direction").equals("output") && changes.remove(key) == null) {
        changes.put(key, Run.number(edge, "delay_ps"));
      }
    }
    return changes;
  }

  @Test
  void aSizedBlockIsFasterWithinItsLimitsAndBeatsTilos() throws Exception {
    Outside.ngspice();
    Run sized = Run.of(folder.resolve("sized"), "optimize --top adder8", ADDER).succeeded();
    CSVRecord result = sized.rows("results.csv").get(0);
    assertThat(Run.number(result, "area_um2"))
        .isLessThanOrEqualTo(Run.number(result, "area_before_um2"));
    assertThat(Run.number(result, "input_cap_ff"))
        .isLessThanOrEqualTo(1.001 * Run.number(result, "input_cap_before_ff"));
    Run again =
        Run.of(
                folder.resolve("again"),
                "timing --tech generic-250nm --top adder8",
                sized.folder().resolve("sized.spice"))
            .succeeded();
    assertThat(deckDelay(again))
        .isCloseTo(Run.number(result, "delay_ps"), withinPercentage(1))
        .isLessThan(0.8 * Run.number(result, "delay_before_ps"))
        .isLessThan(
            Run.number(
                Run.of(folder, "optimize --top adder8 --algorithm tilos --verify none", ADDER)
                    .succeeded()
                    .rows("results.csv")
                    .get(0),
                "delay_ps"));
  }

  @Test
  void aBlockShrinksUntilItJustMeetsItsClock() throws IOException {
    double period = 1.2 * latest(Run.of(folder, "timing", ADDER));
    Path sdc =
        file(
            "adder.sdc",
            "create_clock -name c -period "
                + period / 1000
                + "\n"
                + "set_input_delay -clock c 0 [all_inputs]\n"
                + "set_output_delay -clock c 0 [all_outputs]\n");
    CSVRecord result =
        Run.of(folder, "optimize --verify none --minimize area", ADDER, "--sdc", sdc)
            .succeeded()
            .rows("results.csv")
            .get(0);
    assertThat(Run.number(result, "delay_ps")).isLessThanOrEqualTo(period);
    assertThat(Run.number(result, "area_um2"))
        .isLessThan(0.6 * Run.number(result, "area_before_um2"));
  }

  @Test
  void aFlipFlopWithItsResetAndScanTiedOffIsStillChecked() throws IOException {
    Outside.ngspice();
    Path verilog =
        file(
            "tied.v",
            """
            module tied (input clk, input a, output y);
              sky130_fd_sc_hd__dfrtp_1 r1 (.CLK(clk), .D(a), .RESET_B(1'b1), .Q(q));
              sky130_fd_sc_hd__sdfxtp_1 r2 (.CLK(clk), .D(q), .SCD(1'b0), .SCE(1'b0), .Q(y));
            endmodule
            """);
    Run run = Run.of(folder, "timing --tech sky130", Outside.sky130Cells(), verilog).succeeded();
    assertThat(run.rows("endpoints.csv"))
        .extracting(row -> row.get("endpoint") + " " + row.get("kind"))
        .containsOnly("r1/D flip-flop", "r2/D flip-flop", "y output");
  }
}
