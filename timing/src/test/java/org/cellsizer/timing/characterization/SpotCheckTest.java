package org.cellsizer.timing.characterization;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.stream.Stream;
import org.cellsizer.core.Progress;
import org.cellsizer.core.Reading;
import org.cellsizer.core.evaluation.Bench;
import org.cellsizer.core.evaluation.EvaluationAlgorithm;
import org.cellsizer.core.evaluation.Measurement;
import org.cellsizer.timing.Blocks;
import org.cellsizer.timing.LinearDelays;
import org.junit.jupiter.api.Test;

class SpotCheckTest {
  private static CharacterizedCell characterized(String name) {
    return new Characterizer(LinearDelays.RC, TableAxes.Given.NONE)
        .characterize(Blocks.LIBRARY.withEveryEdge(name), Blocks.BENCH);
  }

  private static SpotCheck check(CharacterizedCell cell, EvaluationAlgorithm reference, int count) {
    return SpotCheck.of(List.of(cell), reference, count, 1, 1, Progress.SILENT);
  }

  @Test
  void anErrorIsAShareOfTheReference() {
    List<Deviation> all =
        check(characterized("inv"), LinearDelays.RC.slowerOn(bench -> true, 1.25), 6).deviations();
    // Six points, two edges, and a delay, a slew and an energy for each.
    assertThat(all)
        .hasSize(6 * 2 * 3)
        .allSatisfy(
            each -> {
              boolean delay = each.table() == Deviation.Table.DELAY;
              assertThat(each.error()).isCloseTo(delay ? 0.25 / 1.25 : 0, within(1e-9));
              assertThat(each.isNegligible()).isEqualTo(each.table() == Deviation.Table.SLEW);
            });
  }

  @Test
  void halfThePointsAreCornersOfTheGrid() {
    CharacterizedCell cell = characterized("inv");
    List<Bench> corners =
        Stream.of(cell.arcsAt(0, 0), cell.arcsAt(0, 6), cell.arcsAt(6, 0), cell.arcsAt(6, 6))
            .map(point -> point.request().bench())
            .toList();
    assertThat(
            check(cell, LinearDelays.RC, 6).deviations().stream().map(Deviation::bench).distinct())
        .hasSize(6)
        .filteredOn(corners::contains)
        .hasSize(3);
  }

  @Test
  void aConstraintIsJudgedAgainstClockToQ() {
    Point point = characterized("dff").checks().get(0);
    Measurement own = point.measurement();
    Measurement reference =
        own.with(Measurement.Series.DELAYS, List.of(Reading.of(200 * Blocks.PS)))
            .with(
                Measurement.Series.CHECKS,
                own.get(Measurement.Series.CHECKS).stream()
                    .map(check -> check.plus(10 * Blocks.PS))
                    .toList());
    assertThat(Deviation.of(point, reference))
        .isNotEmpty()
        .allSatisfy(
            each -> {
              assertThat(each.table()).isEqualTo(Deviation.Table.CONSTRAINT);
              assertThat(each.error()).isCloseTo(10.0 / 200, within(1e-9));
            });
  }

  @Test
  void aPointThatTheReferenceCannotMeasureIsListedAsAFailure() {
    SpotCheck check = check(characterized("inv"), LinearDelays.RC.failingOn(bench -> true), 2);
    assertThat(check.deviations()).isEmpty();
    assertThat(check.failures())
        .hasSize(2)
        .allMatch(text -> text.matches("inv at .*s and .*F: the output does not switch"));
  }
}
