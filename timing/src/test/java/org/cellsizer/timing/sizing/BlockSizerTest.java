package org.cellsizer.timing.sizing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.stream.Stream;
import org.cellsizer.core.Progress;
import org.cellsizer.core.block.PartitionedBlock;
import org.cellsizer.core.block.Unit;
import org.cellsizer.core.circuit.DeviceModel;
import org.cellsizer.core.circuit.Polarity;
import org.cellsizer.core.circuit.Transistor;
import org.cellsizer.core.evaluation.Metric;
import org.cellsizer.core.sizing.Goal;
import org.cellsizer.core.sizing.Limit;
import org.cellsizer.core.technology.FreeWidth;
import org.cellsizer.core.technology.SizableCell;
import org.cellsizer.core.technology.Thresholds;
import org.cellsizer.fixtures.TestBlock;
import org.cellsizer.timing.Blocks;
import org.cellsizer.timing.LinearDelays;
import org.cellsizer.timing.analysis.BlockTiming;
import org.junit.jupiter.api.Test;

/** Optima of {@link LinearDelays}, in um, ps, kohm and fF. The grid is 0.025 um from 0.4 um. */
class BlockSizerTest {
  private static final double GRID = 0.025;

  private TestBlock design;
  private List<BlockSizer.SizedUnit> sized;

  private void size(TestBlock block, BlockSizer.Method method, Thresholds thresholds, Goal goal) {
    design = block;
    BlockTiming timing = Blocks.timing(design, LinearDelays.RC);
    BlockFigures before = BlockFigures.measure(timing, LinearDelays.RC, 1, Progress.SILENT);
    sized =
        new BlockSizer(timing, method, thresholds, 1, Progress.SILENT)
            .size(BlockGoal.of(goal, before, OptionalDouble.empty()));
  }

  private void size(String verilog, String sdc, BlockSizer.Method method, Goal goal) {
    size(Blocks.open(verilog, sdc), method, Thresholds.NONE, goal);
  }

  private double width(String inverter, Polarity polarity) {
    BlockSizer.SizedUnit unit = sized.get(design.unit(inverter));
    return 1e6
        * unit.widths().get(unit.type().groups().get(0).kind().polarity() == polarity ? 0 : 1);
  }

  private double width(String inverter) {
    return width(inverter, Polarity.N) + width(inverter, Polarity.P);
  }

  private double rise(String inverter, double load) {
    return 15 / width(inverter, Polarity.P) * load;
  }

  private double fall(String inverter, double load) {
    return 7.5 / width(inverter, Polarity.N) * load;
  }

  private static Goal leastAreaWithin(double picoseconds) {
    return Goal.minimize(
        Metric.AREA, List.of(Limit.absolute(Metric.DELAY, picoseconds * Blocks.PS)));
  }

  @Test
  void aChainGetsTheEqualStageEffortsOfLogicalEffort() {
    size(
        Blocks.CHAIN,
        "set_load 100 y",
        BlockSizer.Method.LAGRANGIAN,
        Goal.minimize(Metric.DELAY, List.of(Limit.times(Metric.INPUT_CAP, 1))));
    // At Wp / Wn = sqrt 2 a stage has the least mean resistance, r / W. The delay is then
    // r (2 W2 / W1 + 100 / W2), least at W2 = sqrt(50 W1).
    double r = Math.pow(Math.sqrt(7.5) + Math.sqrt(15), 2) / 2;
    double least = 2 * r * Math.sqrt(2 * 100 / 2.25);
    double pin = 2 * width("g2");
    assertThat(width("g1")).isLessThanOrEqualTo(2.25 + 1e-9);
    // A step of the grid is 2.7 % of the narrowest transistor, which has half of the delay.
    assertThat(Math.max(rise("g1", pin) + fall("g2", 100), fall("g1", pin) + rise("g2", 100)))
        .isCloseTo(least, withinPercentage(2));
    assertThat(width("g2")).isCloseTo(Math.sqrt(50 * 2.25), withinPercentage(5));
  }

  @Test
  void theLeastAreaJustMeetsTheDelayOnEveryPath() {
    size(
        Blocks.PAIR,
        "set_load 100 y\nset_load 40 z",
        BlockSizer.Method.LAGRANGIAN,
        leastAreaWithin(310));
    for (Map.Entry<String, Integer> load : Map.of("g1", 100, "g2", 40).entrySet()) {
      // W = r C / T, and then up to the grid.
      double least = 7.5 * load.getValue() / 310;
      assertThat(width(load.getKey(), Polarity.N)).isBetween(least, least + 2 * GRID);
      assertThat(width(load.getKey(), Polarity.P)).isBetween(2 * least, 2 * least + 2 * GRID);
    }
  }

  @Test
  void aWeightedSumIsLeastWhereItsSlopesCancel() {
    size(
        Blocks.PAIR,
        "",
        BlockSizer.Method.LAGRANGIAN,
        new Goal(Map.of(Metric.DELAY, 0.8, Metric.AREA, 0.2), List.of()));
    double delay =
        Stream.of("g1", "g2")
            .mapToDouble(each -> Math.max(rise(each, 20), fall(each, 20)))
            .max()
            .orElseThrow();
    double cost = 0.8 * delay / 200 + 0.2 * (width("g1") + width("g2")) / 4.5;
    // With all widths k times as great the cost is 0.8 / k + 0.2 k, which is 0.8 at k = 2. The
    // minimum is flat, so the cost is judged: against that with each NMOS one grid step off.
    double oneStepOff = 0.8 * 0.75 / (1.5 - GRID) + 0.2 * (4.5 - GRID) / 2.25;
    assertThat(cost).isBetween(0.8 - 1e-9, oneStepOff);
  }

  @Test
  void tilosMeetsTheDelayAndLeavesAPathWithSlackAtTheLeastWidths() {
    size(
        Blocks.PAIR, "set_load 100 y\nset_load 2 z", BlockSizer.Method.TILOS, leastAreaWithin(400));
    assertThat(Math.max(rise("g1", 100), fall("g1", 100))).isLessThanOrEqualTo(400);
    assertThat(width("g2")).isCloseTo(0.4 + 0.4, within(1e-9));
  }

  @Test
  void tilosStopsAtTheLimitOnAnInput() {
    size(
        Blocks.PAIR,
        "set_load 100 y\nset_load 2 z",
        BlockSizer.Method.TILOS,
        Goal.minimize(Metric.DELAY, List.of(Limit.times(Metric.INPUT_CAP, 2))));
    // It may stop one bump of 15 % short.
    assertThat(width("g1")).isBetween(4.5 / 1.15, 4.5);
  }

  @Test
  void registersAndTheClockTreeKeepTheirWidths() {
    size(
        """
        module top (input clk, input a, output y);
          inv b (.A(clk), .Y(tree));
          dff r (.D(a), .CLK(tree), .Q(q));
          inv g (.A(q), .Y(y));
        endmodule
        """,
        "",
        BlockSizer.Method.LAGRANGIAN,
        leastAreaWithin(20_000));
    assertThat(width("g")).isCloseTo(0.4 + 0.4, within(1e-9));
    for (String name : List.of("b", "r")) {
      assertThat(
              sized.get(design.unit(name)).widths().stream()
                  .mapToDouble(Double::doubleValue)
                  .toArray())
          .containsExactly(design.block().units().get(design.unit(name)).type().originalWidths());
    }
  }

  @Test
  void onlyTransistorsWithEnoughSlackTakeTheHigherThreshold() {
    TestBlock pair =
        Blocks.open(
            Blocks.PAIR,
            """
            create_clock -name c -period 1
            set_input_delay -clock c 0 [all_inputs]
            set_output_delay -clock c 0 [all_outputs]
            set_output_delay -clock c -rise 0.2 z
            set_load 50 y
            set_load 25 z
            """);
    Map<String, DeviceModel> higher = new HashMap<>();
    for (Transistor each : pair.block().flat().transistors()) {
      DeviceModel low = each.kind().model();
      higher.put(
          low.name(),
          new DeviceModel(
              low.name() + "_high",
              low.polarity(),
              low.wrapper(),
              low.unit(),
              low.terminals(),
              low.parameters(),
              low.bins()));
    }
    PartitionedBlock kept =
        pair.block()
            .withUnits(pair.block().units().stream().map(BlockSizerTest::withWidthsKept).toList());
    size(
        new TestBlock(kept, pair.constraints(), List.of(), pair.names()),
        BlockSizer.Method.LAGRANGIAN,
        new Thresholds(higher),
        Goal.LEAST_LEAKAGE);
    // y takes 500 ps. With the higher threshold z takes 375 ps, and a rise has 200 ps less.
    assertThat(sized.get(design.unit("g1")).type().groups())
        .extracting(group -> group.kind().model().name())
        .containsExactlyInAnyOrder("pch", "nch");
    assertThat(sized.get(design.unit("g2")).type().groups())
        .extracting(group -> group.kind().model().name())
        .containsExactlyInAnyOrder("pch", "nch_high");
  }

  private static Unit withWidthsKept(Unit unit) {
    SizableCell type = unit.type();
    return unit.with(
        type.withFreeWidths(
            type.free().stream()
                .map(
                    free ->
                        new FreeWidth(
                            free.groups(),
                            free.factors(),
                            List.of(List.of(type.originalWidths()[free.groups().get(0)]))))
                .toList()));
  }
}
