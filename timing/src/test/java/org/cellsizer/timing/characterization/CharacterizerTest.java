package org.cellsizer.timing.characterization;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Collections;
import java.util.List;
import org.cellsizer.core.evaluation.EvaluationAlgorithm;
import org.cellsizer.core.evaluation.EvaluationException;
import org.cellsizer.core.evaluation.Measurement;
import org.cellsizer.timing.Blocks;
import org.cellsizer.timing.FixedDelays;
import org.cellsizer.timing.LinearDelays;
import org.junit.jupiter.api.Test;

class CharacterizerTest {
  private static CharacterizedCell inverter(EvaluationAlgorithm evaluator, TableAxes.Given given) {
    return new Characterizer(evaluator, given)
        .characterize(Blocks.LIBRARY.withEveryEdge("inv"), Blocks.BENCH);
  }

  @Test
  void theAxesSpanTheDocumentedRangesInSevenPoints() {
    TableAxes axes = inverter(LinearDelays.RC, TableAxes.Given.NONE).axes();
    // A slew of 2 x 10 kohm x C is 1500 ps at 75 fF. Three digits are within 0.5 %.
    assertThat(axes.maxLoad() / Blocks.FF).isCloseTo(75, within(1e-9));
    assertThat(axes.slews()).hasSize(7);
    assertThat(axes.loads()).hasSize(7);
    for (int i = 0; i < 7; i++) {
      assertThat(axes.slews().get(i) / Blocks.PS)
          .isCloseTo(100.0 / 6 * Math.pow(15 * 6, i / 6.0), withinPercentage(0.5));
      assertThat(axes.loads().get(i) / Blocks.FF)
          .isCloseTo(2 * Math.pow(75.0 / 2, i / 6.0), withinPercentage(0.5));
    }
  }

  @Test
  void eachPointIsMeasuredAtItsOwnSlewAndLoad() {
    List<Double> slews = List.of(40e-12, 200e-12);
    List<Double> loads = List.of(1e-15, 5e-15, 9e-15);
    CharacterizedCell cell = inverter(new LinearDelays(0.25), new TableAxes.Given(slews, loads));
    for (int slew = 0; slew < slews.size(); slew++) {
      for (int load = 0; load < loads.size(); load++) {
        assertThat(cell.arcsAt(slew, load).value(Measurement.Series.DELAYS, 0))
            .isCloseTo(1e4 * loads.get(load) + 0.25 * slews.get(slew), within(1e-18));
      }
    }
  }

  @Test
  void theAxesArePulledInWhereTheCellDoesNotWork() {
    CharacterizedCell cell =
        inverter(
            LinearDelays.RC.failingOn(bench -> bench.slew() > 500 * Blocks.PS),
            TableAxes.Given.NONE);
    // 1500 ps are halved twice.
    assertThat(Collections.max(cell.axes().slews()) / Blocks.PS).isCloseTo(375, within(1e-9));
    assertThat(cell.note()).contains("375", "the output does not switch");
  }

  @Test
  void theAxesArePulledInAtMostThreeTimes() {
    // 1500 ps / 8 = 187.5 ps.
    assertThat(
            inverter(
                    LinearDelays.RC.failingOn(bench -> bench.slew() > 190 * Blocks.PS),
                    TableAxes.Given.NONE)
                .note())
        .isNotEmpty();
    assertThatThrownBy(
            () ->
                inverter(
                    LinearDelays.RC.failingOn(bench -> bench.slew() > 180 * Blocks.PS),
                    TableAxes.Given.NONE))
        .isInstanceOf(EvaluationException.class)
        .hasMessage("the output does not switch");
  }

  @Test
  void aCellWhoseSlewIgnoresItsLoadIsRefused() {
    assertThatThrownBy(() -> inverter(new FixedDelays((cell, arc) -> 1), TableAxes.Given.NONE))
        .isInstanceOf(EvaluationException.class)
        .hasMessageContaining("do not slow down with their load");
  }
}
