package org.cellsizer.timing.analysis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.entry;
import static org.assertj.core.api.Assertions.tuple;
import static org.assertj.core.api.Assertions.within;

import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import org.cellsizer.core.block.Constraints;
import org.cellsizer.core.block.EarlyLate;
import org.cellsizer.core.logic.Edge;
import org.cellsizer.fixtures.TestBlock;
import org.cellsizer.timing.Blocks;
import org.cellsizer.timing.FixedDelays;
import org.junit.jupiter.api.Test;

/** Static timing with fixed delays, against figures worked by hand. Times are in nanoseconds. */
class HandWorkedTimingTest {
  /** A gate takes 1, and storage 0.5. */
  private static final FixedDelays UNIT =
      new FixedDelays((cell, arc) -> cell.matches("dff|latch") ? 0.5 : 1);

  private static final String PIPELINE =
      """
      module top (input clk, input a, input b, output y, output z);
        inv  g1 (.A(a), .Y(d1));
        dff  r1 (.D(d1), .CLK(clk), .Q(q1));
        inv  g2 (.A(q1), .Y(n));
        inv  g3 (.A(n), .Y(d2));
        dff  r2 (.D(d2), .CLK(clk), .Q(q2));
        inv  g4 (.A(q2), .Y(y));
        inv  g5 (.A(b), .Y(z));
      endmodule
      """;
  private static final String CLOCKED =
      """
      set period 10
      create_clock -name main -period $period [get_ports clk]
      set_clock_latency -source 0.4 [get_clocks main]
      set_clock_latency -max 0.7 main
      set_clock_latency -min 0.6 main
      set_clock_uncertainty -setup 0.2 main
      set_clock_uncertainty -hold 0.05 main
      set_input_delay -clock main 2 [get_ports {a b}]
      set_output_delay -clock main 3 [all_outputs]
      """;

  private TestBlock design;
  private Analysis analysis;

  private void time(FixedDelays delays, String verilog, String sdc) {
    design = Blocks.open(verilog, sdc);
    analysis = new Analysis(Blocks.delays(design, delays));
  }

  private static double nanoseconds(double seconds) {
    return Math.round(seconds * 1e14) / 1e5;
  }

  private Optional<Endpoint> worst(String pin, EarlyLate earlyLate) {
    return analysis.endpoints().stream()
        .filter(end -> end.check().name().equals(pin) && end.check().earlyLate() == earlyLate)
        .min(Comparator.comparingDouble(Endpoint::slack));
  }

  private double setup(String pin) {
    return nanoseconds(worst(pin, EarlyLate.LATE).orElseThrow().slack());
  }

  private double hold(String pin) {
    return nanoseconds(worst(pin, EarlyLate.EARLY).orElseThrow().slack());
  }

  private String label(Arrival arrival) {
    return design.block().netName(arrival.net()) + (arrival.edge() == Edge.RISE ? "+" : "-");
  }

  private Map<String, Double> byEdge(ToDoubleFunction<Arrival> time) {
    return analysis.arrivals().stream()
        .collect(Collectors.toMap(this::label, each -> nanoseconds(time.applyAsDouble(each))));
  }

  private void handbook(int required) {
    time(
        new FixedDelays(
            (cell, arc) ->
                cell.equals("inv") || arc.getValue().edge() == Edge.RISE
                    ? 1
                    : arc.getKey().pin().name().equals("A") ? 1.5 : 2),
        """
        module top (input a, input b, output d);
          inv   ia (.A(a), .Y(a1));
          inv   ib (.A(b), .Y(b1));
          nand2 g  (.A(a1), .B(b1), .Y(d));
        endmodule
        """,
        "create_clock -name c -period "
            + required
            + "\nset_input_delay -clock c 0 [all_inputs]\nset_output_delay -clock c 0 d\n");
  }

  @Test
  void theHandbooksExampleHasASlackOfMinusTwo() {
    handbook(1);
    assertThat(byEdge(each -> each.time(EarlyLate.LATE)))
        .contains(entry("d+", 2.0), entry("d-", 3.0));
    assertThat(byEdge(Arrival::required))
        .contains(
            entry("a1+", -0.5),
            entry("a1-", 0.0),
            entry("b1+", -1.0),
            entry("b1-", 0.0),
            entry("a+", -1.0),
            entry("a-", -1.5),
            entry("b+", -1.0),
            entry("b-", -2.0));
    List<TimingPath> paths = TimingPath.worst(analysis, EarlyLate.LATE, 9, 9);
    assertThat(paths)
        .extracting(path -> nanoseconds(path.slack()))
        .containsExactly(-2.0, -1.5, -1.0, -1.0);
    assertThat(paths.get(0).steps())
        .extracting(step -> label(step.from()))
        .containsExactly("b-", "b1+");
  }

  @Test
  void budgetsUseUpEveryPathsSlack() {
    handbook(6);
    double[] budgets = Budgets.of(analysis);
    // b, b1 and d share a slack of 3; of the 3.5 through a, d has then taken 1.
    assertThat(
            analysis.arrivals().stream()
                .collect(
                    Collectors.toMap(
                        each -> design.block().netName(each.net()),
                        each -> nanoseconds(budgets[each.net()]),
                        (a, b) -> a)))
        .containsOnly(
            entry("b", 1.0),
            entry("b1", 1.0),
            entry("d", 1.0),
            entry("a", 1.25),
            entry("a1", 1.25));
  }

  @Test
  void theFourKindsOfPathHaveLatencyAndUncertainty() {
    time(UNIT, PIPELINE, CLOCKED);
    assertThat(design.warnings()).isEmpty();
    // The clock comes at 1.0 at the earliest and 1.1 at the latest.
    assertThat(setup("r1/D")).isEqualTo(11 - 0.2 - 0.3 - (1.1 + 2 + 1), within(1e-9));
    assertThat(setup("r2/D")).isEqualTo(11 - 0.2 - 0.3 - (1.1 + 0.5 + 2), within(1e-9));
    assertThat(setup("y")).isEqualTo(11 - 0.2 - 3 - (1.1 + 0.5 + 1), within(1e-9));
    assertThat(setup("z")).isEqualTo(11 - 0.2 - 3 - (1.1 + 2 + 1), within(1e-9));
    assertThat(hold("r1/D")).isEqualTo(1 + 2 + 1 - (1.1 + 0.05 + 0.1), within(1e-9));
    assertThat(hold("r2/D")).isEqualTo(1 + 0.5 + 2 - (1.1 + 0.05 + 0.1), within(1e-9));
    assertThat(hold("y")).isEqualTo(1 + 0.5 + 1 - (1.1 + 0.05 - 3), within(1e-9));
    assertThat(analysis.leastScale()).isEqualTo(0.63, within(1e-9));
  }

  @Test
  void exceptionsRemoveAndLengthenPaths() {
    time(
        UNIT,
        PIPELINE,
        CLOCKED
            + "set_false_path -from [get_ports b]\n"
            + "set_multicycle_path 2 -through [get_nets n] -to [get_pins r2/D]\n"
            + "set_case_analysis 0 a\n"
            + "set_data_check -from g2/A -to g3/A 0\n");
    assertThat(worst("z", EarlyLate.LATE)).isEmpty();
    assertThat(worst("r1/D", EarlyLate.LATE)).isEmpty();
    assertThat(setup("r2/D")).isEqualTo(16.9);
    // The hold check moves with the setup check.
    assertThat(hold("r2/D")).isEqualTo(2.25 - 10);
    assertThat(design.warnings())
        .singleElement()
        .asString()
        .contains("top.sdc:13", "set_data_check");
  }

  @Test
  void caseAnalysisOnAnInputPinLeavesTheOtherSinksOfItsNet() {
    time(
        UNIT,
        """
        module top (input clk, input a, input b, output y, output z);
          nand2 g (.A(a), .B(b), .Y(y));
          inv   i (.A(b), .Y(z));
        endmodule
        """,
        CLOCKED + "set_case_analysis 0 [get_pins g/B]\n");
    assertThat(worst("y", EarlyLate.LATE)).isEmpty();
    assertThat(setup("z")).isEqualTo(3.7);
  }

  @Test
  void theSpreadOfASourceCountsAtPortsButNotBetweenRegisters() {
    time(UNIT, PIPELINE, CLOCKED + "set_clock_latency -source -late 0.9 main\n");
    assertThat(setup("r2/D")).isEqualTo(6.9);
    assertThat(hold("r2/D")).isEqualTo(2.25);
    assertThat(setup("r1/D")).isEqualTo(6.4 - 0.5, within(1e-9));
    assertThat(setup("y")).isEqualTo(5.2 - 0.5, within(1e-9));
  }

  @Test
  void anInputThatIsAssignedToAnOutputStillStartsPaths() {
    time(
        UNIT,
        """
        module top (input clk, input a, input b, output y, output through);
          nand2 g (.A(a), .B(b), .Y(y));
          assign through = a;
        endmodule
        """,
        CLOCKED + "set_input_delay -clock main 4 a\n");
    assertThat(design.warnings()).isEmpty();
    assertThat(setup("y")).isEqualTo(11 - 0.2 - 3 - (1.1 + 4 + 1), within(1e-9));
    assertThat(setup("through")).isEqualTo(11 - 0.2 - 3 - (1.1 + 4), within(1e-9));
  }

  @Test
  void anExceptionOnOneRegisterOfASmallModuleLeavesTheOther() {
    time(
        UNIT,
        """
        module pair (input clk, input [1:0] d, output [1:0] q);
          dff r0 (.D(d[0]), .CLK(clk), .Q(q[0]));
          dff r1 (.D(d[1]), .CLK(clk), .Q(q[1]));
        endmodule
        module top (input clk, input a, input b, output y, output z);
          pair u (.clk(clk), .d({a, b}), .q({y, z}));
        endmodule
        """,
        CLOCKED + "set_false_path -from [get_cells u/r0]\nset_false_path -to u/r1/D\n");
    assertThat(analysis.endpoints())
        .extracting(end -> end.check().name())
        .containsOnly("u/r0/D", "y");
  }

  @Test
  void aSecondClockOnAPortReplacesTheFirst() {
    time(UNIT, PIPELINE, CLOCKED + "create_clock -name fast -period [expr 9/2] clk\n");
    assertThat(design.constraints().clocks())
        .extracting(Constraints.Clock::name)
        .containsExactly("fast");
    assertThat(design.warnings())
        .satisfiesExactly(
            division -> assertThat(division).contains("top.sdc:10", "9 / 2 is 4"),
            clock -> assertThat(clock).contains("fast replaces the clock main"));
  }

  @Test
  void aPropagatedClockSkewsTheCapture() {
    time(
        UNIT,
        """
        module top (input clk, input a, output y);
          inv i1 (.A(clk), .Y(n));
          inv i2 (.A(n), .Y(late));
          dff r1 (.D(a), .CLK(clk), .Q(q));
          dff r2 (.D(q), .CLK(late), .Q(y));
        endmodule
        """,
        "create_clock -period 10 clk\nset_propagated_clock [all_clocks]\n");
    assertThat(setup("r2/D")).isEqualTo(11.2);
    assertThat(hold("r2/D")).isEqualTo(-1.6);
  }

  @Test
  void aLatchLendsTimeToThePathBeforeIt() {
    time(
        UNIT,
        """
        module top (input clk, input a, output y);
          inv   g1 (.A(a), .Y(d));
          latch l  (.D(d), .CLK(clk), .Q(q));
          inv   g2 (.A(q), .Y(y));
        endmodule
        """,
        "create_clock -period 10 -waveform {5 10} -name phase clk\n"
            + "create_clock -period 10 -name io\n"
            + "set_input_delay -clock io 6 a\n"
            + "set_output_delay -clock io 0 y\n");
    // The latch is open from 5 to 10, and its data comes at 7.
    assertThat(nanoseconds(worst("l/D", EarlyLate.LATE).orElseThrow().borrowed())).isEqualTo(2);
    assertThat(setup("l/D")).isEqualTo(2.7);
    assertThat(setup("y")).isEqualTo(10 - (7 + 0.5 + 1));
  }

  @Test
  void anEnableMayMoveOnlyWhileItsClockIsLow() {
    time(
        UNIT,
        """
        module top (input clk, input en, input a, output y);
          and2 gate (.A(clk), .B(en), .Y(gated));
          dff  r    (.D(a), .CLK(gated), .Q(y));
        endmodule
        """,
        "create_clock -period 10 clk\nset_input_delay -clock clk 7 en\n");
    assertThat(worst("gate/B", EarlyLate.LATE).orElseThrow().check().kind())
        .isEqualTo("gated clock");
    assertThat(setup("gate/B")).isEqualTo(3);
    assertThat(hold("gate/B")).isEqualTo(2);
  }

  @Test
  void aDominoInputFallsBeforeTheGateEvaluatesAndRisesInTimeToFireIt() {
    time(
        UNIT,
        """
        module top (input clk, input a, output y);
          domino_ao22 g (.A1(a), .A2(1'b1), .B1(1'b0), .B2(1'b0), .CLK(clk), .Y(y));
        endmodule
        """,
        "create_clock -period 10 -waveform {5 10} -name phase clk\n"
            + "create_clock -period 10 -name io\n"
            + "set_input_delay -clock io 3 a\n");
    assertThat(analysis.endpoints())
        .extracting(
            end -> end.check().kind(), end -> end.check().edge(), end -> nanoseconds(end.slack()))
        .containsOnly(
            tuple("domino evaluate", Edge.RISE, 6.0), tuple("domino precharge", Edge.FALL, 2.0));
  }

  @Test
  void aLoopIsBrokenAndNamed() {
    time(
        UNIT,
        """
        module top (input a, output y);
          nand2 g1 (.A(a), .B(back), .Y(y));
          inv   g2 (.A(y), .Y(back));
        endmodule
        """,
        "");
    assertThat(analysis.delays().graph().warnings())
        .singleElement()
        .asString()
        .contains("loop is broken at g2/A");
    assertThat(setup("y")).isEqualTo(9);
  }
}
