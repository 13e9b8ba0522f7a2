package org.cellsizer.timing.graph;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.stream.IntStream;
import org.cellsizer.core.evaluation.EvaluationAlgorithm;
import org.cellsizer.core.evaluation.EvaluationException;
import org.cellsizer.core.evaluation.Measurement;
import org.cellsizer.core.logic.TimingCheck;
import org.cellsizer.timing.Blocks;
import org.cellsizer.timing.LinearDelays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class UnitTablesTest {
  private static UnitTables tables(String cell, EvaluationAlgorithm evaluator) {
    return new UnitTables(Blocks.LIBRARY.withEveryEdge(cell), evaluator, Blocks.BENCH);
  }

  @ParameterizedTest
  @CsvSource({"100, 20", "137, 33", "1, 0", "2500, 900"})
  void aLinearDelayIsReadExactlyOnBetweenAndBelowTheLattice(double slew, double load) {
    assertThat(
            tables("inv", new LinearDelays(0.25))
                    .at(Measurement.Series.DELAYS, slew * Blocks.PS, load * Blocks.FF)
                    .applyAsDouble(0)
                / Blocks.PS)
        .isCloseTo(10 * load + 0.25 * slew, within(1e-6));
  }

  @Test
  void aCheckFollowsTheSlewOfEachOfItsEdges() {
    UnitTables tables = tables("dff", LinearDelays.RC);
    List<TimingCheck> checks = Blocks.LIBRARY.withEveryEdge("dff").logic().sequencing().checks();
    assertThat(
            IntStream.range(0, checks.size())
                .filter(i -> checks.get(i).type() != TimingCheck.Type.MIN_PULSE))
        .isNotEmpty()
        .allSatisfy(
            i ->
                assertThat(tables.check(i, 300 * Blocks.PS, 70 * Blocks.PS) / Blocks.PS)
                    .isCloseTo(50 + 0.2 * 300 + 0.1 * 70, within(1e-6)));
  }

  @Test
  void aFailureNamesTheCellAndThePoint() {
    UnitTables tables =
        tables("inv", LinearDelays.RC.failingOn(bench -> bench.load() > 30 * Blocks.FF));
    assertThatThrownBy(
            () ->
                tables
                    .at(Measurement.Series.DELAYS, 100 * Blocks.PS, 40 * Blocks.FF)
                    .applyAsDouble(0))
        .isInstanceOf(EvaluationException.class)
        .hasMessageMatching(
            "inv cannot be timed at a slew of 100 ?ps and a load of 40 ?fF: the output does not"
                + " switch");
  }
}
