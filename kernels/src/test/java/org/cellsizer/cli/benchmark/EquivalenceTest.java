package org.cellsizer.cli.benchmark;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.Stream;
import org.cellsizer.cells.spice.SourceText;
import org.cellsizer.fixtures.Outside;
import org.cellsizer.fixtures.TestLibrary;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class EquivalenceTest {
  private static final String LIBERTY =
      """
      library (cells) {
        cell (aoi) {
          pin (A) { direction : input; } pin (B) { direction : input; } pin (C) { direction : input; }
          pin (Y) { direction : output; function : "!((A&B) | C)"; }
        }
        cell (dff) {
          ff (IQ, IQ_N) { clocked_on : "CLK"; next_state : "D"; }
          pin (CLK) { direction : input; } pin (D) { direction : input; }
          pin (Q) { direction : output; function : "IQ"; }
        }
      }
      """;

  private static SourceText design(String pins) {
    return SourceText.of(
        "top.v",
        "module top (input clk, input a, input b, output q); wire d; aoi g (.%s(a), .%s(b), .%s(q), .Y(d)); dff r (.CLK(clk), .D(d), .Q(q)); endmodule"
            .formatted((Object[]) pins.split(" ", -1)));
  }

  @ParameterizedTest
  @CsvSource({"B A C, true", "A C B, false"})
  void aSwapBeforeARegisterIsProvedOnlyIfItKeepsTheFunction(String pins, boolean holds) {
    Stream.of("yosys", "sta").forEach(Outside::program);
    Synthesis tools = new Synthesis(TestLibrary.settings().simulator());

    assertThat(
            Equivalence.holds(tools, design("A B C"), design(pins), "top", LIBERTY, List.of("dff")))
        .isEqualTo(holds);
  }
}
