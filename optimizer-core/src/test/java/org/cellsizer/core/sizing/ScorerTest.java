package org.cellsizer.core.sizing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.cellsizer.core.Inverter.BENCH;
import static org.cellsizer.core.Inverter.EXACTLY;
import static org.cellsizer.core.Inverter.metricsAt;
import static org.cellsizer.core.Inverter.microns;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.cellsizer.core.Inverter;
import org.cellsizer.core.Reading;
import org.cellsizer.core.evaluation.Bench;
import org.cellsizer.core.evaluation.CellMetrics;
import org.cellsizer.core.evaluation.EvaluationException;
import org.cellsizer.core.evaluation.Measurement;
import org.cellsizer.core.evaluation.Metric;
import org.cellsizer.core.optimization.Sample;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ScorerTest {
  private static final List<CellMetrics> BEFORE = List.of(metricsAt(1.5, 1.5));

  private static Scorer limitedBy(List<CellMetrics> before, Limit... limits) {
    return new Scorer(Goal.minimize(Metric.DELAY, List.of(limits)), before, Map.of());
  }

  /** The original, with one series replaced. */
  private static List<CellMetrics> with(Measurement.Series series, double... values) {
    Measurement changed =
        BEFORE
            .get(0)
            .measurement()
            .with(series, Arrays.stream(values).mapToObj(Reading::of).toList());
    return List.of(new CellMetrics(Inverter.CELL, BENCH, microns(1.5, 1.5), changed));
  }

  @ParameterizedTest
  @CsvSource({"1.0009, true", "1.0011, false"})
  void aRelativeLimitHoldsWithinATenthOfAPercent(double growth, boolean met) {
    Scorer scorer = limitedBy(BEFORE, Limit.times(Metric.INPUT_CAP, 1));
    assertThat(scorer.judge(List.of(metricsAt(1.5 * growth, 1.5 * growth))).feasible())
        .isEqualTo(met);
  }

  @Test
  void anAbsoluteLimitAndALimitOnAreaHoldExactly() {
    for (Limit limit :
        List.of(Limit.absolute(Metric.INPUT_CAP, 12e-15), Limit.times(Metric.AREA, 1))) {
      Scorer scorer = limitedBy(BEFORE, limit);
      assertThat(scorer.judge(List.of(metricsAt(1, 2))).feasible()).isTrue();
      assertThat(scorer.judge(List.of(metricsAt(1, 2.00001))).feasible()).isFalse();
    }
  }

  @Test
  void aSearchAimsInsideEveryLimitButThatOnArea() {
    assertThat(limitedBy(BEFORE, Limit.absolute(Metric.INPUT_CAP, 12e-15)).aim(BEFORE).feasible())
        .isFalse();
    assertThat(limitedBy(BEFORE, Limit.times(Metric.AREA, 1)).aim(BEFORE).feasible()).isTrue();
  }

  @Test
  void aLimitOnAMetricThatTheCellLacksIsMet() {
    assertThat(limitedBy(BEFORE, Limit.absolute(Metric.HOLD, 1e-15)).judge(BEFORE).limits())
        .isEmpty();
  }

  @ParameterizedTest
  @CsvSource({"0.45, true", "0.35, false", "0.65, false"})
  void theLimitOnNoiseMarginIsALowerOne(double tripPoint, boolean met) {
    Scorer scorer =
        limitedBy(
            with(Measurement.Series.TRIP_POINTS, 0.5, 0.5),
            Limit.absolute(Metric.NOISE_MARGIN, 0.4));
    assertThat(scorer.judge(with(Measurement.Series.TRIP_POINTS, 0.5, tripPoint)).feasible())
        .isEqualTo(met);
  }

  @ParameterizedTest
  @CsvSource({"0.02, 0.09, true", "0.02, 0.11, false", "0.2, 0.19, true", "0.2, 0.21, false"})
  void underAnyGoalANetMayLeaveItsRailByATenthOrAsMuchAsBefore(
      double before, double after, boolean met) {
    for (Measurement.Series series :
        List.of(Measurement.Series.DROOPS, Measurement.Series.OFFSETS)) {
      assertThat(limitedBy(with(series, before)).judge(with(series, after)).feasible())
          .isEqualTo(met);
    }
  }

  @Test
  void holdingTheDriveHoldsTheDelayAtTheSuitedLoadOnlyIfDelayIsTheObjective() {
    // The suited load is 18 fF, at which the original takes 24 ps.
    List<CellMetrics> slower = with(Measurement.Series.LOADED_DELAYS, 12e-12, 25e-12);
    Limit drive = Limit.times(Metric.DRIVE_RESISTANCE, 1);
    assertThat(limitedBy(BEFORE, drive).brokenLimits(slower))
        .endsWith("is 25 ps against a limit of 24 ps");
    assertThat(
            new Scorer(Goal.minimize(Metric.AREA, List.of(drive)), BEFORE, Map.of())
                .judge(slower)
                .feasible())
        .isTrue();
  }

  @Test
  void brokenLimitsAreNamedWorstFirst() {
    Scorer scorer =
        limitedBy(
            BEFORE,
            Limit.times(Metric.ENERGY, 1),
            Limit.times(Metric.DELAY, 1),
            Limit.times(Metric.INPUT_CAP, 1));
    assertThat(scorer.brokenLimits(List.of(metricsAt(2, 4))))
        .isEqualTo(
            "input-cap is 24 fF against a limit of 12 fF and energy is 18 fJ against a limit of 12"
                + " fJ");
  }

  @Test
  void aSecondBenchHasHalfTheObjectiveAndNoLimits() {
    Bench heavy = BENCH.withLoad(36e-15);
    Goal goal = Goal.minimize(Metric.ENERGY, List.of(Limit.absolute(Metric.DELAY, 25e-12)));
    Scorer scorer =
        new Scorer(goal, List.of(metricsAt(1.5, 1.5), metricsAt(1.5, 1.5, heavy)), Map.of());
    Sample sample = scorer.judge(List.of(metricsAt(0.5, 1), metricsAt(0.5, 1, heavy)));
    // The energy is C / 2 + 2 (n + p). The delays are 24 ps and 72 ps.
    assertThat(sample.cost()).isCloseTo((9.0 / 12 + 21.0 / 24) / 2, EXACTLY);
    assertThat(sample.feasible()).isTrue();
  }

  @Test
  void aNegativeMeanDelayCanBeHeldButNotScaled() {
    List<CellMetrics> before = with(Measurement.Series.DELAYS, -6e-12, 2e-12);
    Scorer held = limitedBy(before, Limit.times(Metric.MEAN_DELAY, 1));
    assertThat(held.judge(with(Measurement.Series.DELAYS, -7e-12, 2e-12)).feasible()).isTrue();
    assertThat(held.judge(with(Measurement.Series.DELAYS, -5e-12, 2e-12)).feasible()).isFalse();
    assertThatThrownBy(() -> limitedBy(before, Limit.times(Metric.MEAN_DELAY, 1.1)))
        .isInstanceOf(EvaluationException.class)
        .hasMessageStartingWith("mean-delay is not above zero");
  }

  @Test
  void aLimitOnGrowthIsInSharesOfTheDelay() {
    // The slew was 32 ps, and the delay 16 ps.
    Scorer scorer = limitedBy(BEFORE, new Limit(Metric.SLEW, 0.25, Limit.Basis.GROWTH_IN_DELAYS));
    assertThat(scorer.uses(BEFORE).get(0).bound()).isCloseTo(36e-12, EXACTLY);
  }
}
