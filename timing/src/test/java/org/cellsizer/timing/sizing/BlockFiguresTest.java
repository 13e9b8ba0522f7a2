package org.cellsizer.timing.sizing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Map;
import org.cellsizer.core.Progress;
import org.cellsizer.core.evaluation.Metric;
import org.cellsizer.timing.Blocks;
import org.cellsizer.timing.LinearDelays;
import org.cellsizer.timing.analysis.BlockTiming;
import org.junit.jupiter.api.Test;

class BlockFiguresTest {
  private final BlockTiming chain = Blocks.timing(Blocks.open(Blocks.CHAIN, ""), LinearDelays.RC);

  private static void assertTwoInverters(BlockFigures figures) {
    // 3 fJ in each inverter, and C Vdd^2 / 2 for an edge of each net.
    double energy = 1e-15 * (2 * 3 + (4.5 + 4.5 + 20) * 2.5 * 2.5 / 2);
    double leakage = 1e-9 * 2 * (0.75 + 1.5) / 2;
    Map<Metric, Double> expected =
        Map.of(
            Metric.DELAY,
            (45 + 200) * Blocks.PS,
            Metric.AREA,
            2 * 2.25e-6 * 0.25e-6,
            Metric.ENERGY,
            energy,
            Metric.LEAKAGE,
            leakage,
            Metric.POWER,
            1e7 * energy + leakage,
            Metric.INPUT_CAP,
            4.5 * Blocks.FF);
    expected.forEach(
        (metric, value) ->
            assertThat(figures.value(metric))
                .as(metric.label())
                .isCloseTo(value, withinPercentage(1e-6)));
  }

  @Test
  void measuredFiguresAreTheSumsOverUnitsAndNets() {
    assertTwoInverters(BlockFigures.measure(chain, LinearDelays.RC, 1, Progress.SILENT));
  }

  @Test
  void theSizingModelStartsFromTheSameFigures() {
    assertTwoInverters(BlockFigures.of(new BlockModel(chain.analysis(), 1)));
  }

  @Test
  void theDelayIsThatOfTheVerifierAndNotOfTheTables() {
    assertThat(
            BlockFigures.measure(
                        chain, LinearDelays.RC.slowerOn(bench -> true, 2), 1, Progress.SILENT)
                    .delay()
                / Blocks.PS)
        .isCloseTo(2 * 245, within(1e-6));
  }
}
