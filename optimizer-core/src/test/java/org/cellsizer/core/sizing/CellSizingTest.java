package org.cellsizer.core.sizing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.cellsizer.core.Inverter.BENCH;
import static org.cellsizer.core.Inverter.EXACTLY;
import static org.cellsizer.core.sizing.Sizings.FASTEST_IN_ITS_AREA;
import static org.cellsizer.core.sizing.Sizings.costOf;
import static org.cellsizer.core.sizing.Sizings.method;
import static org.cellsizer.core.sizing.Sizings.size;
import static org.cellsizer.core.sizing.Sizings.task;
import static org.cellsizer.core.sizing.Sizings.widthsOf;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;
import org.cellsizer.core.Glob;
import org.cellsizer.core.Inverter;
import org.cellsizer.core.RcModel;
import org.cellsizer.core.circuit.Interval;
import org.cellsizer.core.evaluation.Bench;
import org.cellsizer.core.evaluation.CellMetrics;
import org.cellsizer.core.evaluation.EvaluationAlgorithm;
import org.cellsizer.core.evaluation.Metric;
import org.cellsizer.core.evaluation.PreparedCell;
import org.cellsizer.core.technology.Corner;
import org.cellsizer.core.technology.LayoutRules;
import org.cellsizer.core.technology.SizableCell;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CellSizingTest {
  private static Goal smallestWithin(double delay) {
    return Goal.minimize(Metric.AREA, List.of(Limit.absolute(Metric.DELAY, delay)));
  }

  @Test
  void theDefaultGoalBalancesTheEdgesInTheSameArea() {
    SizingResult result = size(task(Goal.DEFAULT));
    SizingResult.Figures figures = result.figures().orElseThrow();
    assertThat(result.status()).isEqualTo(Status.SIZED);
    assertThat(widthsOf(result)).containsExactly(1.0, 2.0);
    assertThat(figures.cost()).isCloseTo(12.0 / 16, EXACTLY);
    assertThat(CellMetrics.worst(figures.before(), Metric.DELAY)).isCloseTo(16e-12, EXACTLY);
    assertThat(CellMetrics.worst(figures.after(), Metric.DELAY)).isCloseTo(12e-12, EXACTLY);
    assertThat(figures.verifiedBy()).isEmpty();
    assertThat(result.note()).isEmpty();
  }

  @Test
  void aProductHasItsMinimumWhereItsDerivativeIsZero() {
    // With s = n + p, energy^3 delay goes as (s + 3)^3 / s, which is least at s = 1.5.
    SizingResult result =
        size(
            task(new Goal(Map.of(Metric.ENERGY, 3.0, Metric.DELAY, 1.0), List.of(), Cost.PRODUCT)));
    assertThat(widthsOf(result)).containsExactly(0.5, 1.0);
    assertThat(costOf(result)).isCloseTo(Math.pow(9.0 / 12, 3) * 24 / 16, EXACTLY);
  }

  @Test
  void aCellAtItsOptimumIsUnchanged() {
    SizableCell best = Inverter.chain("n Y A VSS 1, p Y A VDD 2", LayoutRules.NONE);
    SizingResult result = size(task(best, FASTEST_IN_ITS_AREA));
    assertThat(result.status()).isEqualTo(Status.UNCHANGED);
    assertThat(result.figures().orElseThrow().isOriginal()).isTrue();
    assertThat(costOf(result)).isCloseTo(1, EXACTLY);
  }

  @ParameterizedTest
  @CsvSource({"0.003, UNCHANGED", "0.005, SIZED"})
  void aGainCountsFromATenthOfAPercent(double delayWeight, Status expected) {
    // Nothing folds in this row, so the footprint stays and the gain is a quarter of the weight.
    Goal goal =
        new Goal(
            Map.of(Metric.DELAY, delayWeight, Metric.FOOTPRINT, 1 - delayWeight),
            List.of(Limit.times(Metric.AREA, 1)));
    assertThat(size(task(Inverter.inRow(4, LayoutRules.NONE, Optional.empty()), goal)).status())
        .isEqualTo(expected);
  }

  @Test
  void aCellWithoutTheObjectiveIsSkipped() {
    SizingResult result = size(task(Goal.minimize(Metric.SETUP, List.of())));
    assertThat(result.status()).isEqualTo(Status.SKIPPED);
    assertThat(result.figures()).isEmpty();
    assertThat(result.evaluations()).isZero();
  }

  @Test
  void anImpossibleLimitIsNamedWithTheClosestValue() {
    // The widest PMOS takes 24 / 4 ps.
    SizingResult result = size(task(smallestWithin(5e-12)));
    assertThat(result.status()).isEqualTo(Status.INFEASIBLE);
    assertThat(result.note())
        .contains("delay is 6 ps against a limit of 5 ps")
        .doesNotContain("budget");
    assertThat(widthsOf(result)).containsExactly(1.5, 1.5);
  }

  @Test
  void aCellThatBreaksALimitIsSizedEvenAtAHigherCost() {
    // 12 / n and 24 / p must be below 8.5.
    SizingResult result = size(task(smallestWithin(8.5e-12)));
    assertThat(result.status()).isEqualTo(Status.SIZED);
    assertThat(widthsOf(result)).containsExactly(1.5, 3.0);
    assertThat(costOf(result)).isCloseTo(1.5, EXACTLY);
  }

  @Test
  void aLimitHoldsAtTheWorstCorner() {
    Corner high = new Corner("high", devices -> "", 2, 25);
    List<Bench> corners = List.of(BENCH, new Bench(high, BENCH.load(), BENCH.slew(), 1e7));
    // At 2 V the energy is 4 (6 + 2 s) fJ, so 37 fJ allow s = 1.5.
    Goal goal = Goal.minimize(Metric.DELAY, List.of(Limit.absolute(Metric.ENERGY, 37e-15)));
    SizingResult result = size(new SizingTask(Inverter.CELL, corners, goal, method(RcModel.USUAL)));
    assertThat(widthsOf(result)).containsExactly(0.5, 1.0);
    assertThat(result.figures().orElseThrow().after()).hasSize(2);
  }

  @Test
  void theVerifierDecidesTheOptimumAndGivesTheFigures() {
    // Its rise takes 36 / p, so the edges balance at p = 3 n.
    SizingMethod method = Sizings.verifiedBy(RcModel.USUAL.named("spice").withPullUp(3));
    SizingResult result = size(task(FASTEST_IN_ITS_AREA, method));
    assertThat(widthsOf(result)).containsExactly(0.75, 2.25);
    assertThat(costOf(result)).isCloseTo(16.0 / 24, EXACTLY);
    assertThat(result.figures().orElseThrow().verifiedBy()).contains("spice");
    assertThat(result.search().trajectory()).extracting(SearchRecord.Step::round).containsOnly(1);
  }

  @Test
  void aLimitThatBreaksInVerificationIsMetInASecondRound() {
    // The corrected estimate for (0.5, 1) is 24 x 1.5 / 1.4 = 25.7 ps, and the truth 12 / 0.4 = 30.
    // The verifier needs 12 / (n - 0.1) and 24 / (p - 0.1) below 26.
    SizingMethod method = Sizings.verifiedBy(RcModel.USUAL.named("spice").withNarrowing(0.1));
    SizingResult result = size(task(smallestWithin(26e-12), method));
    assertThat(widthsOf(result)).containsExactly(0.75, 1.25);
    assertThat(CellMetrics.worst(result.figures().orElseThrow().after(), Metric.DELAY))
        .isCloseTo(24e-12 / 1.15, EXACTLY);
    assertThat(result.search().trajectory())
        .extracting(SearchRecord.Step::round)
        .containsOnly(1, 2);
  }

  @Test
  void aResultThatVerifiesWorseThanTheOriginalIsNotTaken() {
    // Any change of the widths doubles the verifier's delays.
    EvaluationAlgorithm contrary =
        new EvaluationAlgorithm() {
          @Override
          public String name() {
            return "contrary";
          }

          @Override
          public PreparedCell prepare(SizableCell cell, Bench bench) {
            return widths -> {
              double factor = Arrays.equals(widths, cell.originalWidths()) ? 1 : 2;
              return RcModel.USUAL
                  .prepare(cell, bench.withLoad(factor * bench.load()))
                  .measure(widths);
            };
          }
        };
    SizingResult result = size(task(FASTEST_IN_ITS_AREA, Sizings.verifiedBy(contrary)));
    assertThat(result.status()).isEqualTo(Status.UNCHANGED);
    assertThat(widthsOf(result)).containsExactly(1.5, 1.5);
  }

  @Test
  void widthsThatFailInVerificationGiveWayToThoseHalfwayBack() {
    RcModel verifier = RcModel.USUAL.failingWhere(widths -> widths[1] > 1.8e-6);
    SizingResult result = size(task(FASTEST_IN_ITS_AREA, Sizings.verifiedBy(verifier)));
    assertThat(result.status()).isEqualTo(Status.SIZED);
    assertThat(widthsOf(result).get(1)).isEqualTo(1.75);
    assertThat(costOf(result)).isCloseTo(1.5 / 1.75, EXACTLY);
    assertThat(result.note()).isEqualTo(SizingResult.REFUSED + ": it does not switch");
  }

  @Test
  void theWayBackIsHalvedAtMostFourTimes() {
    AtomicInteger failures = new AtomicInteger();
    RcModel verifier =
        RcModel.USUAL.failingWhere(
            widths ->
                !Arrays.equals(widths, Inverter.CELL.originalWidths())
                    && failures.incrementAndGet() > 0);
    SizingResult result = size(task(FASTEST_IN_ITS_AREA, Sizings.verifiedBy(verifier)));
    assertThat(result.status()).isEqualTo(Status.UNCHANGED);
    assertThat(result.note()).startsWith(SizingResult.REFUSED);
    assertThat(failures.get()).isBetween(2, 1 + 4);
  }

  @Test
  void anOriginalThatDoesNotWorkFailsWithTheReason() {
    SizingResult result =
        size(task(Goal.DEFAULT, method(RcModel.USUAL.failingWhere(widths -> true))));
    assertThat(result.status()).isEqualTo(Status.FAILED);
    assertThat(result.figures()).isEmpty();
    assertThat(result.note()).isEqualTo("it does not switch");
  }

  @Test
  void anOriginalOutsideItsLayoutRulesCannotStay() {
    LayoutRules.Bounds narrow = new LayoutRules.Bounds(new Glob("M1"), new Interval(0, 1e-6));
    SizableCell cell =
        Inverter.under(new LayoutRules(false, List.of(), List.of(), List.of(narrow)));
    SizingResult result = size(task(cell, FASTEST_IN_ITS_AREA));
    assertThat(result.status()).isEqualTo(Status.SIZED);
    assertThat(costOf(result)).isCloseTo(24.0 / 16, EXACTLY);
  }

  @Test
  void aFingerTooWideForItsRowChangesEvenAtACostInSpeed() {
    // Beside the frozen NMOS the area leaves p <= 1.5, and the next width that fits is 1.
    SizableCell cell = Inverter.inRow(1, Inverter.frozen("M0"), Optional.empty());
    SizingResult result = size(task(cell, FASTEST_IN_ITS_AREA));
    assertThat(result.status()).isEqualTo(Status.SIZED);
    assertThat(widthsOf(result)).containsExactly(1.5, 1.0);
  }

  @Test
  void aFingerTooWideForItsRowStaysIfNoFoldingMeetsTheLimits() {
    SizableCell cell = Inverter.inRow(1, Inverter.frozen("M0"), Optional.empty());
    SizingResult result = size(task(cell, FASTEST_IN_ITS_AREA.with(Limit.times(Metric.DELAY, 1))));
    assertThat(result.status()).isEqualTo(Status.UNCHANGED);
    assertThat(result.note()).contains("wider than the row holds");
  }

  @Test
  void afterAWarmStartLimitsAndCostStillReferToTheOriginal() {
    Optional<SizingResult.Figures> small = size(task(smallestWithin(25e-12))).figures();
    assertThat(widthsOf(small.orElseThrow())).containsExactly(0.5, 1.0);
    SizingResult result =
        size(
            new SizingTask(
                Inverter.CELL, List.of(BENCH), FASTEST_IN_ITS_AREA, method(RcModel.USUAL), small));
    assertThat(widthsOf(result)).containsExactly(1.0, 2.0);
    assertThat(costOf(result)).isCloseTo(0.75, EXACTLY);
  }
}
