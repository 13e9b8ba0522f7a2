package org.cellsizer.timing.analysis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.cellsizer.core.block.EarlyLate;
import org.cellsizer.core.block.Wire;
import org.cellsizer.core.logic.Edge;
import org.cellsizer.fixtures.TestBlock;
import org.cellsizer.timing.Blocks;
import org.cellsizer.timing.FixedDelays;
import org.cellsizer.timing.graph.RcTree;
import org.cellsizer.timing.graph.TableStore;
import org.cellsizer.timing.liberty.Views;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * The constraints and netlists of whole designs, against figures worked by hand. A gate takes 1 ns,
 * storage 0.5, setup 0.3 and hold 0.1.
 */
class WholeDesignTest {
  private static final FixedDelays UNIT =
      new FixedDelays((cell, arc) -> cell.startsWith("dff") ? 0.5 : 1);

  /** The clocks of r1 and r2 share two buffers, and those of r0 and r2 one. */
  private static final String TREE =
"""
module top (input clk, input a, output y);
  \\buf t1 (.A(clk), .Y(c1));
  \\buf t2 (.A(c1), .Y(c2));
  \\buf t3 (.A(c1), .Y(c3));
  dff   r0 (.CLK(c3), .D(a), .Q(q0));
  dff   r1 (.CLK(c2), .D(a), .Q(q1));
  inv   g1 (.A(q1), .Y(n1));
  nand2 g2 (.A(n1), .B(q0), .Y(n2));
  dff   r2 (.CLK(c2), .D(n2), .Q(y));
endmodule
""";

  private static final String PORTS =
"""
create_clock -name main -period 10 clk
set_input_delay -clock main 2 [all_inputs -no_clocks]
set_output_delay -clock main 1 [all_outputs]
""";
  private static final String PROPAGATED = PORTS + "set_propagated_clock main\n";

  private TestBlock design;
  private BlockTiming timing;

  private void time(TestBlock opened) {
    design = opened;
    timing =
        BlockTiming.forSignOff(
            design.block(), design.constraints(), new TableStore(UNIT, Blocks.BENCH), 1e-8, 1);
  }

  private void time(String verilog, String sdc) {
    time(Blocks.open(verilog, sdc));
  }

  private double slack(String pin, EarlyLate earlyLate) {
    return timing.endpoints().stream()
        .filter(end -> end.check().name().equals(pin) && end.check().earlyLate() == earlyLate)
        .mapToDouble(end -> Math.rint(end.slack() * 1e14) / 1e5)
        .min()
        .orElse(Double.NaN);
  }

  private double setup(String pin) {
    return slack(pin, EarlyLate.LATE);
  }

  @Test
  void aClockIsIdealUntilItIsPropagatedAndAgainAfterALatency() {
    time(TREE, PORTS);
    assertThat(setup("y")).isEqualTo(8.5);
    assertThat(timing.warnings())
        .singleElement()
        .asString()
        .contains("do not delay the clock main");
    time(TREE, PROPAGATED);
    assertThat(setup("y")).isEqualTo(6.5);
    time(TREE, PROPAGATED + "set_clock_latency 0.7 main\n");
    assertThat(setup("y")).isEqualTo(8.5);
    assertThat(setup("r0/D")).isEqualTo(7.7);
  }

  @Test
  void aClocksTransitionIsForAnIdealClockAlone() {
    ToDoubleFunction<String> slewAtRegister =
        sdc -> {
          time(TREE, sdc + "set_clock_transition 0.5 main\n");
          return timing
              .analysis()
              .delays()
              .side(EarlyLate.LATE)
              .slewAt(design.net("c2"), Edge.RISE, design.unit("r2"));
        };
    assertThat(slewAtRegister.applyAsDouble(PORTS)).isEqualTo(0.5e-9);
    assertThat(slewAtRegister.applyAsDouble(PROPAGATED))
        .isCloseTo(Blocks.BENCH.slew(), withinPercentage(0.01));
    assertThat(timing.analysis().delays().side(EarlyLate.LATE).slew(design.net("clk"), Edge.RISE))
        .isEqualTo(Blocks.BENCH.slew());
  }

  @Test
  void eachLaunchGetsBackTheSpreadOfTheClockPathThatItShares() {
    String derates = "set_timing_derate -clock -late 1.4\nset_timing_derate -clock -early 0.6\n";
    time(TREE, PROPAGATED + derates);
    // From r1 the data is the later, at 5.3, but all 1.6 of its clock's spread comes back. From r0
    // it is at 4.3, with 0.8.
    assertThat(setup("r2/D")).isEqualTo(7.2);
    time(TREE, PROPAGATED + derates + "set_timing_derate -late -cell_delay 0.1 g1\n");
    assertThat(setup("r2/D")).isEqualTo(7.4);
    assertThat(TimingPath.worst(timing.analysis(), EarlyLate.LATE, 9, 1))
        .filteredOn(path -> path.endpoint().check().name().equals("r2/D"))
        .singleElement()
        .extracting(path -> path.links().get(0).unit())
        .isEqualTo(design.unit("r0"));
    assertThat(slack("r2/D", EarlyLate.EARLY)).isEqualTo(0.6);
  }

  @Test
  void aDividedClockComesThroughItsRegister() {
    time(
"""
module top (input clk, input a, output y);
  dff dv (.CLK(clk), .D(back), .Q(half));
  inv g  (.A(half), .Y(back));
  dff r1 (.CLK(half), .D(a), .Q(q));
  dff r2 (.CLK(half), .D(q), .Q(y));
endmodule
""",
        PORTS
            + "create_generated_clock -name slow -source clk -divide_by 2 dv/Q\n"
            + "set_propagated_clock [all_clocks]\n");
    assertThat(setup("r1/D")).isEqualTo(8.2);
    assertThat(setup("r2/D")).isEqualTo(19.2);
    assertThat(setup("dv/D")).isEqualTo(8.2);
    assertThat(setup("y")).isEqualTo(8);
    assertThat(timing.gaps()).isEmpty();
  }

  @Test
  void aLimitOutranksAMultiCyclePathAndAFalsePathBoth() {
    String rules =
        PORTS
            + "set_multicycle_path 2 -to r2/D\nset_max_delay 3 -from r1/CLK -through n1 -to r2/D\n";
    time(TREE, rules);
    assertThat(setup("r2/D")).isEqualTo(0.2);
    time(TREE, rules + "set_false_path -from r1 -through g1/Y\n");
    assertThat(setup("r2/D")).isEqualTo(18.2);
  }

  @Test
  void whatIsLeftUncheckedIsNamedUnlessARuleCoversIt() {
    String clock = "create_clock -name main -period 10 clk\n";
    time(TREE, clock + "set_max_time_borrow 0 main\n");
    assertThat(timing.gaps())
        .satisfiesExactly(
            gap -> assertThat(gap).contains("top.sdc:2", "set_max_time_borrow"),
            gap -> assertThat(gap).endsWith("the paths from a"),
            gap -> assertThat(gap).endsWith("the paths to y"));
    assertThat(BlockTiming.gaps(design.block(), design.constraints(), Blocks.BENCH))
        .isEqualTo(timing.gaps());
    time(TREE, clock + "set_false_path -from a\nset_max_delay 2 -to y\n");
    assertThat(timing.gaps()).isEmpty();
    assertThat(setup("y")).isEqualTo(1.5);
    time(
        TREE,
        "create_clock -name main -period 10 t2/Y\nset_false_path -from a\nset_false_path -to y\n");
    assertThat(timing.gaps()).contains("no clock reaches r0");
  }

  @Test
  void netsBeyondALimitAreNamed() {
    time(
        TREE,
        PORTS
            + "set_max_fanout 1 [current_design]\n"
            + "set_max_transition 0.05 -clock_path [get_clocks main]\n");
    assertThat(timing.brokenLimits().get("set_max_fanout"))
        .containsExactlyInAnyOrder("a", "c1", "c2");
    assertThat(timing.brokenLimits().get("set_max_transition"))
        .containsExactlyInAnyOrder("clk", "c1", "c2", "c3");
  }

  @Test
  void aResetReachesTheOutputOnRequest() {
    String verilog =
        "module top (input clk, input a, input rn, output y);\n"
            + " dffsr r (.CLK(clk), .D(a), .RN(rn), .SN(1'b1), .Q(y));\n"
            + "endmodule\n";
    time(TestBlock.open(Views.LIBRARY, verilog, PORTS));
    assertThat(setup("y")).isEqualTo(8.5);
    assertThat(setup("r/RN")).isEqualTo(7.7);
    time(TestBlock.open(Views.LIBRARY, verilog, PORTS + "set sta_preset_clear_arcs_enabled 1\n"));
    assertThat(setup("y")).isEqualTo(6.5);
  }

  @Test
  void aPortThatGoesBothWaysStartsAndEndsPathsButNoneToItself() {
    time(
"""
module top (input clk, input a, input en, inout pad, output y);
  c2mos_inv d (.A(a), .CLK(en), .CLKN(off), .Y(pad));
  inv       e (.A(en), .Y(off));
  inv       r (.A(pad), .Y(y));
endmodule
""",
        PORTS + "set_input_delay -clock main 7 pad\n");
    assertThat(setup("y")).isEqualTo(1);
    assertThat(setup("pad")).isBetween(5.0, 6.0);
    assertThat(timing.gaps()).isEmpty();
  }

  @Test
  void arraysAreSharedOutAndCellsWithoutSignalsLeftOut() {
    time(
"""
module pair (input [1:0] i, output [1:0] o);
  inv g [1:0] (.A(i), .Y(o), .VPB(VDD));
endmodule
module top (input clk, input [3:0] a, input b, output [3:0] y, inout VDD, inout VSS);
  wire [3:0] n;
  pair  p [0:1] (.i(a), .o(n));
  nand2 g [3:0] (.A(n), .B(b), .Y(y));
  tap   t1 (.VPWR(VDD), .VGND(VSS));
  fill  f1 ();
endmodule
""",
        PORTS
            + "set_input_delay -clock main 5 a[2]\n"
            + "set_false_path -through {p[1]/g[0]/Y}\n"
            + "set_input_delay -clock main 1 b\n");
    assertThat(IntStream.range(0, 4).mapToObj(bit -> setup("y[" + bit + "]")))
        .containsExactly(7.0, 5.0, 2.0, 5.0);
    assertThat(design.warnings())
        .hasSize(2)
        .allMatch(warning -> warning.contains("without signals are left out"));
    assertThat(timing.gaps()).isEmpty();
  }

  @Test
  void aReducedNetKeepsItsPiAndItsStatedDelay() {
    time(
        Blocks.open(Blocks.CHAIN, "")
            .withSpef(
"""
*T_UNIT 1 PS
*C_UNIT 1 FF
*R_UNIT 1 KOHM
*R_NET n 30
*DRIVER g1:Y
*CELL inv
*C2_R1_C1 5 2 25
*LOADS
*RC g2:A 200
*END
"""));
    RcTree tree = timing.analysis().delays().loads().tree(design.net("n"), Edge.RISE);
    assertThat(tree.total()).isCloseTo(31 * Blocks.FF, withinPercentage(0.01));
    assertThat(tree.effective(10 * Blocks.PS)).isBetween(5 * Blocks.FF, tree.total() / 2);
    // Behind a slow ramp, a wire's delay is Elmore's.
    assertThat(tree.delay(design.unit("g2"), 1)).isCloseTo(200 * Blocks.PS, withinPercentage(0.01));
  }

  @ParameterizedTest
  @ValueSource(strings = {"*P pad B\n*I d:Y O", "*I d:Y O\n*P pad B"})
  void aWireWithTwoDriversIsTimedFromTheWorseInEachAnalysis(String drivers) {
    time(
        Blocks.open(
                "module top (input a, input en, input off, inout pad, output y);\n"
                    + " c2mos_inv d (.A(a), .CLK(en), .CLKN(off), .Y(pad));\n"
                    + " inv r (.A(pad), .Y(y));\n"
                    + "endmodule\n",
                "")
            .withSpef(
                "*C_UNIT 1 FF\n*R_UNIT 1 KOHM\n*D_NET pad 9\n*CONN\n"
                    + drivers
                    + "\n*I r:A I\n*CAP\n1 r:A 9\n*RES\n1 pad r:A 10\n2 d:Y r:A 0.1\n*END\n"));

    // From the port, 10 kohm charge 9 fF and the receiver's 1 fF.
    assertThat(
            timing
                .analysis()
                .delays()
                .loads()
                .tree(design.net("pad"), Edge.RISE)
                .delay(design.unit("r"), 1))
        .isCloseTo(100 * Blocks.PS, withinPercentage(0.01));
    assertThat(
            timing
                .analysis()
                .delays()
                .side(EarlyLate.EARLY)
                .wireDelay(design.net("pad"), Edge.RISE, design.unit("r")))
        .isLessThan(3 * Blocks.PS);
  }

  @Test
  void aCouplingCapacitorIsOnBothNetsThoughOneListsIt() {
    TestBlock wired =
        Blocks.open(Blocks.CHAIN, "")
            .withSpef(
                "*C_UNIT 1 FF\n"
                    + "*D_NET n 0\n"
                    + "*CONN\n"
                    + "*I g1:Y O\n"
                    + "*CAP\n"
                    + "1 g1:Y g2:Y 4\n"
                    + "2 g1:Y a:7 2\n"
                    + "*END\n"
                    + "*D_NET y 0\n"
                    + "*CONN\n"
                    + "*I g2:Y O\n"
                    + "*CAP\n"
                    + "1 g2:Y 1\n"
                    + "*END\n");

    assertThat(wired.block().wire(wired.net("n")).couplings())
        .extracting(Wire.Coupling::net)
        .containsExactly(wired.net("y"), wired.net("a"));
    assertThat(wired.block().wire(wired.net("y")).couplings())
        .extracting(Wire.Coupling::net)
        .containsExactly(wired.net("n"));
    assertThat(wired.block().wire(wired.net("y")).capacitance())
        .isCloseTo(5 * Blocks.FF, withinPercentage(0.01));
  }
}
