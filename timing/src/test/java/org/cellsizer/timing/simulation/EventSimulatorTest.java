package org.cellsizer.timing.simulation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.cellsizer.core.block.Scenario;
import org.cellsizer.core.evaluation.EvaluationAlgorithm;
import org.cellsizer.core.evaluation.EvaluationException;
import org.cellsizer.fixtures.TestBlock;
import org.cellsizer.timing.Blocks;
import org.cellsizer.timing.FixedDelays;
import org.cellsizer.timing.LinearDelays;
import org.cellsizer.timing.graph.Delays;
import org.junit.jupiter.api.Test;

/** Vectors come every 10 ns. */
class EventSimulatorTest {
  private static final double PERIOD = 10 * Blocks.NS;

  /** A static hazard: a rise of a reaches the NAND three inverters before its complement. */
  private static final String HAZARD =
      """
      module top (input a, output y);
        inv   i1 (.A(a), .Y(n1));
        inv   i2 (.A(n1), .Y(n2));
        inv   i3 (.A(n2), .Y(n));
        nand2 g  (.A(a), .B(n), .Y(y));
      endmodule
      """;

  private TestBlock design;
  private Map<Integer, Scenario.Trace> traces;

  private void run(String verilog, EvaluationAlgorithm evaluator, Boolean... levelsOfA) {
    design = Blocks.open(verilog, "");
    Delays delays = Blocks.delays(design, evaluator);
    List<Map<Integer, Boolean>> vectors =
        Stream.of(levelsOfA).map(level -> Map.of(design.net("a"), level)).toList();
    traces =
        EventSimulator.run(Scenarios.of(delays.graph(), Blocks.BENCH, vectors, PERIOD), delays);
  }

  private void assertTrace(String net, boolean startsHigh, double... nanoseconds) {
    Scenario.Trace trace = traces.get(design.net(net));
    assertThat(trace.startsHigh()).isEqualTo(startsHigh);
    assertThat(trace.edges().stream().mapToDouble(time -> time / Blocks.NS).toArray())
        .containsExactly(nanoseconds, within(1e-9));
  }

  @Test
  void eachEdgeTakesTheDelayOfItsLoadAndOfTheSlewBeforeIt() {
    run(Blocks.CHAIN, new LinearDelays(0.25), false, true, false);
    // 45 ps + 100 ps / 4, and then 200 ps + 90 ps / 4.
    assertTrace("n", true, 10.07, 20.07);
    assertTrace("y", false, 10.2925, 20.2925);
  }

  @Test
  void aHazardThatOutlastsTheGatesDelayIsAGlitch() {
    run(HAZARD, new FixedDelays((cell, arc) -> 1), false, true, false);
    assertTrace("y", true, 11, 14);
  }

  @Test
  void aHazardFarShorterThanTheGatesDelayIsFilteredOut() {
    run(HAZARD, new FixedDelays((cell, arc) -> cell.equals("inv") ? 0.25 : 4), false, true, false);
    assertTrace("n", true, 10.75, 20.75);
    assertTrace("y", true);
  }

  @Test
  void aShiftRegisterMovesItsDataOneStageAtEachRiseOfTheClock() {
    run(
        """
        module top (input clk, input a, output y);
          dff r1 (.D(a), .CLK(clk), .Q(q));
          dff r2 (.D(q), .CLK(clk), .Q(y));
        endmodule
        """,
        new FixedDelays((cell, arc) -> 0.5),
        false,
        true,
        false,
        false);
    // The clock rises halfway between the vectors.
    assertTrace("q", false, 15.5, 25.5);
    assertTrace("y", false, 25.5, 35.5);
  }

  @Test
  void aRingOscillatorIsReported() {
    String ring =
        """
        module top (input a, output y);
          nand2 g1 (.A(a), .B(y), .Y(n1));
          inv   g2 (.A(n1), .Y(n2));
          inv   g3 (.A(n2), .Y(y));
        endmodule
        """;
    assertThatThrownBy(() -> run(ring, new FixedDelays((cell, arc) -> 0.001), false, true))
        .isInstanceOf(EvaluationException.class)
        .hasMessageContaining("oscillates");
  }
}
