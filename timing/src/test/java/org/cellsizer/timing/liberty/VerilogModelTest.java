package org.cellsizer.timing.liberty;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.cellsizer.fixtures.Outside;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class VerilogModelTest {
  /** On one line. */
  private static String module(String cell) {
    return Views.of(cell).verilog().replaceAll("\\s+", " ");
  }

  @Test
  void aGateIsAnAssignmentAndItsSupplyPinsAreOptional() {
    assertThat(module("inv"))
        .contains(
            "module inv ( `ifdef USE_POWER_PINS inout VDD, VSS, `endif output Y, input A ); assign"
                + " Y = !A; ");
  }

  @Test
  void aCellThatIsNamedLikeAPrimitiveIsEscaped() {
    assertThat(module("buf")).contains("module \\buf (");
  }

  @Test
  void aThreeStateOutputFloatsWhileItIsDisabled() {
    assertThat(module("tinv")).contains("assign Y = (!EN) ? 1'bz : !A;");
  }

  @Test
  void aFlipFlopSamplesOnItsEdgeAndALatchWhileItIsOpen() {
    assertThat(module("dff")).contains("always @(posedge CLK) IQ <= D;", "assign Q = IQ;");
    assertThat(module("latch")).contains("always @* if (CLK) IQ <= D;", "assign Q = IQ;");
  }

  @Test
  void bothOutputsOfANandFlipFlopAreHighUnderSetAndReset() {
    assertThat(module("dffsr"))
        .contains(
            "wire IQ$preset = (!SN);",
            "wire IQ$clear = (!RN) & !IQ$preset;",
            "always @(posedge CLK or posedge IQ$preset or posedge IQ$clear)",
            "if (IQ$preset) IQ <= 1'b1; else if (IQ$clear) IQ <= 1'b0; else IQ <= D;",
            "wire IQ_N = (!RN) & (!SN) ? 1'b1 : !IQ;");
  }

  @Test
  void eachCheckOfTheLibertyHasItsCallInTheSpecifyBlock() {
    assertThat(module("dffsr"))
        .contains(
            "$setup(negedge D, posedge CLK, 0,",
            "$hold(posedge CLK, posedge D, 0,",
            "$recovery(posedge RN, posedge CLK, 0,",
            "$removal(posedge SN, posedge CLK, 0,",
            "$width(negedge RN, 0, 0,",
            "$setup(posedge RN, posedge SN, 0,",
            "$hold(posedge RN, posedge SN, 0,");
  }

  @Test
  void anUnknownSpreadsJustWhereItCouldMatter(@TempDir Path folder) throws Exception {
    Outside.program("iverilog");
    Files.writeString(
        folder.resolve("all.v"),
        Views.of("dffsr", "dff", "latch", "pick", "scan").verilog()
            + """
            module bench;
              reg clock = 0, flaky = 0, data = 1, reset = 1;
              wire [9:0] y;
              dffsr held(.D(1'b1), .CLK(1'b0), .SN(1'b1), .RN(1'b0), .Q(y[9]));
              latch open(.D(1'b1), .CLK(1'b1), .Q(y[8]));
              pick same(.A0(1'b1), .A1(1'b1), .S(1'bx), .Y(y[7]));
              pick differing(.A0(1'b0), .A1(1'b1), .S(1'bx), .Y(y[6]));
              scan shifting(.D(1'b1), .SI(1'b1), .SE(1'bx), .CLK(clock), .Q(y[5]));
              dffsr high(.D(1'b1), .CLK(clock), .SN(1'b1), .RN(reset), .Q(y[4]));
              dffsr low(.D(1'b0), .CLK(clock), .SN(1'b1), .RN(reset), .Q(y[3]));
              dff changing(.D(data), .CLK(flaky), .Q(y[2]));
              dff steady(.D(1'b1), .CLK(flaky), .Q(y[1]));
              dff floating(.D(1'bz), .CLK(clock), .Q(y[0]));
              initial begin
                #1 $display("%b", y); clock = 1; flaky = 1;
                #1 $display("%b", y); clock = 0; flaky = 0; data = 0;
                #1 flaky = 1'bx; reset = 1'bx;
                #1 clock = 1;
                #1 $display("%b", y);
              end
            endmodule
            """);
    assertThat(Views.run(folder, "iverilog -o all all.v && vvp all").lines())
        .containsExactly("011xxxxxxx", "011x11011x", "011x1x0x1x");
  }

  @Test
  void thePathsTakeTheDelaysOfOpenStasSdf(@TempDir Path folder) throws Exception {
    Stream.of("iverilog", "sta").forEach(Outside::program);
    String[] cells = {"aoi21", "tinv", "dff", "inv"};
    Files.writeString(folder.resolve("cells.lib"), Views.liberty(cells).text());
    Files.writeString(folder.resolve("cells.v"), Views.of(cells).verilog());
    Files.writeString(
        folder.resolve("top.v"),
        """
        module top(a, clk, en, y); input a, clk, en; output [3:0] y;
          inv g0(.A(a), .Y(y[0]));
          aoi21 g1(.A1(clk), .A2(en), .B(a), .Y(y[1]));
          tinv g2(.A(a), .EN(en), .Y(y[2]));
          dff g3(.D(a), .CLK(clk), .Q(y[3]));
        endmodule
        """);
    Files.writeString(
        folder.resolve("run.tcl"),
        """
        read_liberty cells.lib; read_verilog top.v; link_design top
        create_clock -period 10 clk; set_propagated_clock clk
        set_input_transition 0.2 [all_inputs]; set_load 20 [all_outputs]
        write_sdf -digits 3 top.sdf
        exit
        """);
    Files.writeString(
        folder.resolve("bench.v"),
"""
`timescale 1ps / 1ps
module bench;
  reg a = 0, clk = 0, en = 1; wire [3:0] y;
  top dut(a, clk, en, y);
  initial begin $sdf_annotate("top.sdf", dut); #1000 $monitor("%0d %b", $time, y); a = 1; #1000 clk = 1; end
endmodule
""");
    String log =
        Views.run(
            folder,
            "sta -no_splash -no_init run.tcl > sta.log && iverilog -gspecify -Tmax -o all cells.v"
                + " top.v bench.v && vvp all");
    // R x 20 fF + 200 ps / 4, with 5 kohm in the three-state inverter and 10 kohm in the others.
    assertThat(log.lines()).containsExactly("1000 x111", "1150 x011", "1250 x000", "2250 1000");
    Matcher conditions =
        Pattern.compile("\\(COND (.*)\\s+\\(IOPATH (\\w+) (\\w+)")
            .matcher(Files.readString(folder.resolve("top.sdf")));
    assertThat(conditions.results())
        .hasSize(3)
        .allSatisfy(
            path ->
                assertThat(module("aoi21"))
                    .contains(
                        "if (%s) (%s => %s)"
                            .formatted(path.group(1), path.group(2), path.group(3))));
  }
}
