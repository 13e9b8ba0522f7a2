package org.cellsizer.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.ToDoubleFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Blocks and their surroundings in the less usual ways that tools and people write them. */
class BlockFormsTest {
  private static final String INVERTER =
      "module top (input a, output y); inv g (.A(a), .Y(y)); endmodule";
  private static final String PORTS =
      """
      set_units -capacitance fF
      create_clock -name c -period 10
      set_input_delay -clock c 0 a
      set_output_delay -clock c 0 y
      """;

  @TempDir Path folder;

  private Path file(String name, String text) throws IOException {
    return Files.writeString(folder.resolve(name), text);
  }

  /** Each line is a polarity, then drain, gate and source. */
  private Run timeSpice(String pins, String devices) throws IOException {
    StringBuilder text = new StringBuilder("* test\n.subckt top " + pins + " VDD VSS\n");
    for (String line : devices.split(",\\s*", -1)) {
      text.append("M" + text.length() + line.substring(1))
          .append(line.startsWith("p") ? " VDD pch w=2u" : " VSS nch w=1u")
          .append(" l=0.25u\n");
    }
    return Run.of(folder, "timing --tech generic-250nm", file("top.sp", text + ".ends\n"))
        .succeeded();
  }

  private ToDoubleFunction<String> arrivals(String constraints) throws IOException {
    var rows =
        Run.of(
                folder,
                "timing",
                file("top.v", INVERTER),
                "--sdc",
                file("top.sdc", PORTS + constraints))
            .succeeded()
            .rows("endpoints.csv");
    return check ->
        rows.stream()
            .filter(row -> row.get("check").equals(check) && row.get("edge").equals("rise"))
            .mapToDouble(row -> Run.number(row, "arrival_ps"))
            .sum();
  }

  @Test
  void anOutputBehindPassGatesIsAnOutput() throws IOException {
    Run run =
        timeSpice(
            "a b s y",
            "p sn s VDD, n sn s VSS, p an a VDD, n an a VSS, p bn b VDD, n bn b VSS,"
                + "n an s y, p an sn y, n bn sn y, p bn s y");
    assertThat(run.err()).doesNotContain("warning");
    assertThat(run.rows("endpoints.csv")).extracting(row -> row.get("endpoint")).containsOnly("y");
  }

  @Test
  void aPinOnAPassGateAloneIsAnInputWithAWarning() throws IOException {
    Run run = timeSpice("d s y", "p sn s VDD, n sn s VSS, n d s m, p d sn m, p y m VDD, n y m VSS");
    assertThat(run.err()).contains("taken for inputs: d;", "*.PININFO");
  }

  @Test
  void theStagesOfAFlatSinglePhaseFlipFlopAreOneRegister() throws IOException {
    Run run =
        timeSpice(
            "clk d q",
            "p ka d VDD, p x clk ka, n x d VSS, p y clk VDD, n y x kb, n kb clk VSS,"
                + "p qn y VDD, n qn clk c, n c y VSS, p q qn VDD, n q qn VSS");
    assertThat(run.err()).doesNotContain("warning");
    assertThat(run.rows("endpoints.csv"))
        .filteredOn(row -> row.get("kind").equals("flip-flop"))
        .extracting(row -> row.get("endpoint"))
        .containsOnly("(qn)/d");
  }

  @Test
  void holdChecksTakeTheLeastLoadAndSetupChecksTheGreatest() throws IOException {
    ToDoubleFunction<String> both = arrivals("set_load -min 5 y\nset_load -max 80 y\n");
    assertThat(both.applyAsDouble("hold"))
        .isCloseTo(arrivals("set_load 5 y").applyAsDouble("setup"), withinPercentage(2));
    assertThat(both.applyAsDouble("setup"))
        .isEqualTo(arrivals("set_load 80 y").applyAsDouble("setup"));
  }

  @Test
  void aLoadOnAnInputSlowsItsDrivingCellAsAWireWould() throws IOException {
    String driven = "set_driving_cell -lib_cell inv a\n";
    assertThat(arrivals(driven + "set_load 80 [get_ports a]").applyAsDouble("setup"))
        .isCloseTo(
            arrivals(driven + "set_load 80 [get_nets a]").applyAsDouble("setup"),
            withinPercentage(1))
        .isGreaterThan(1.5 * arrivals(driven).applyAsDouble("setup"));
  }

  @Test
  void anEscapedNameMayBeAssignedToTheBitThatItLooksLike() throws IOException {
    Path block =
        file(
            "top.v",
            "module top (input a, output [0:0] y); wire \\y[0] ; assign y[0] = \\y[0] ;"
                + " inv g (.A(a), .Y(\\y[0] )); endmodule");
    assertThat(Run.of(folder, "timing", block).succeeded().rows("endpoints.csv"))
        .extracting(row -> row.get("endpoint"))
        .containsOnly("y[0]");
  }

  @Test
  void anUnknownFillerIsAWarning() throws IOException {
    Path block = file("top.v", INVERTER.replace("endmodule", "filler f1 (); endmodule"));
    assertThat(Run.of(folder, "timing", block).succeeded().err())
        .contains("top.v:1: filler is not defined");
  }

  @Test
  void aLoopOfResistorsIsAWarning() throws IOException {
    Path spef =
        file(
            "top.spef",
            "*C_UNIT 1 FF\n*R_UNIT 1 OHM\n*D_NET y 9\n*CONN\n*I g:Y O\n*P y O\n"
                + "*RES\n1 g:Y y 100\n2 g:Y y 100\n*END\n");
    assertThat(Run.of(folder, "timing", file("top.v", INVERTER), "--spef", spef).succeeded().err())
        .contains("closing a loop", "like y");
  }
}
