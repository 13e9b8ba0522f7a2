package org.cellsizer.timing.liberty;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class VerilogModelTest {
  /** On one line. */
  private static String module(String cell) {
    return Views.of(cell).verilog().replaceAll("\\s+", " ");
  }

  @Test
  void aGateIsAnAssignmentAndItsSupplyPinsAreOptional() {
    assertThat(module("inv"))
        .endsWith(
            "module inv ( `ifdef USE_POWER_PINS inout VDD, VSS, `endif output Y, input A ); assign"
                + " Y = !A; endmodule ");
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
}
