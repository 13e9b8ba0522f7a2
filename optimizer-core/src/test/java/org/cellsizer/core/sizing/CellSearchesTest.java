package org.cellsizer.core.sizing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;
import static org.cellsizer.core.Inverter.EXACTLY;
import static org.cellsizer.core.sizing.Sizings.FASTEST_IN_ITS_AREA;
import static org.cellsizer.core.sizing.Sizings.costOf;
import static org.cellsizer.core.sizing.Sizings.size;
import static org.cellsizer.core.sizing.Sizings.task;
import static org.cellsizer.core.sizing.Sizings.widthsOf;

import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import org.cellsizer.core.Inverter;
import org.cellsizer.core.RcModel;
import org.cellsizer.core.evaluation.CellMetrics;
import org.cellsizer.core.evaluation.EvaluationAlgorithm;
import org.cellsizer.core.evaluation.Metric;
import org.cellsizer.core.optimization.Budget;
import org.cellsizer.core.optimization.SearchOptions;
import org.cellsizer.core.optimization.Start;
import org.cellsizer.core.optimization.StopReason;
import org.cellsizer.core.technology.LayoutRules;
import org.cellsizer.core.technology.SizableCell;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CellSearchesTest {
  private final ExhaustiveSearch search = new ExhaustiveSearch();

  private SizingMethod from(
      Start start, long seed, RcModel evaluator, EvaluationAlgorithm... openers) {
    return new SizingMethod(
        evaluator, List.of(openers), search, Optional.empty(), SearchOptions.seeded(seed), start);
  }

  private SizingMethod limitedTo(Budget budget, Optional<EvaluationAlgorithm> verifier) {
    return new SizingMethod(
        RcModel.USUAL,
        List.of(),
        search,
        verifier,
        SearchOptions.seeded(1).withBudget(budget),
        Start.ORIGINAL);
  }

  @Test
  void allSearchesOfACellShareOneBudget() {
    // The first 40 points all have n <= 0.75, and so take 16 ps or more.
    Goal goal = Goal.minimize(Metric.AREA, List.of(Limit.absolute(Metric.DELAY, 10e-12)));
    SizingResult result =
        size(task(goal, limitedTo(Budget.UNLIMITED.withEvaluations(40), Optional.empty())));
    assertThat(result.evaluations()).isBetween(1, 40);
    assertThat(result.search().stopped()).contains(StopReason.MAX_EVALUATIONS);
    assertThat(result.status()).isEqualTo(Status.INFEASIBLE);
    assertThat(result.note()).contains("raise the budget");
  }

  @Test
  void aCorrectionRefinesFromTheVerifiedPointWithWhatIsLeft() {
    Goal goal = Goal.minimize(Metric.AREA, List.of(Limit.absolute(Metric.DELAY, 26e-12)));
    size(
        task(
            goal,
            limitedTo(
                Budget.UNLIMITED.withEvaluations(1000),
                Optional.of(RcModel.USUAL.withNarrowing(0.1)))));
    assertThat(search.calls())
        .extracting(ExhaustiveSearch.Call::start, call -> call.options().refining())
        .containsExactly(tuple(List.of(1.5, 1.5), false), tuple(List.of(0.5, 1.0), true));
    // The first search took its start and 16 x 16 points.
    assertThat(search.calls().get(0).options().budget().evaluations()).isLessThan(1000);
    assertThat(search.calls().get(1).options().budget().evaluations()).isEqualTo(1000 - 257);
  }

  @Test
  void withNoTimeThereIsNoSearch() {
    SizingResult result =
        size(
            task(
                FASTEST_IN_ITS_AREA, limitedTo(Budget.UNLIMITED.withSeconds(0), Optional.empty())));
    assertThat(search.calls()).isEmpty();
    assertThat(result.status()).isEqualTo(Status.UNCHANGED);
    assertThat(result.search().stopped()).contains(StopReason.TIME_LIMIT);
  }

  @Test
  void theTrajectoryRunsFromTheOriginalToTheResult() {
    SearchRecord record = size(task(FASTEST_IN_ITS_AREA)).search();
    SearchRecord.Step last = record.trajectory().get(record.trajectory().size() - 1);
    assertThat(record.stopped()).contains(StopReason.COMPLETED);
    assertThat(record.evaluations()).isEqualTo(1 + 16 * 16);
    assertThat(record.trajectory().get(0).cost()).isCloseTo(1, EXACTLY);
    assertThat(last.cost()).isCloseTo(0.75, EXACTLY);
    assertThat(last.figures().get(SearchRecord.FOLLOWED.indexOf(Metric.DELAY)))
        .isCloseTo(12e-12, EXACTLY);
  }

  @Test
  void aSearchCanStartAtTheLeastWidths() {
    size(task(FASTEST_IN_ITS_AREA, from(Start.MIN, 1, RcModel.USUAL)));
    assertThat(search.calls().get(0).start()).containsExactly(0.25, 0.25);
  }

  @Test
  void aStartThatDoesNotWorkMovesTowardsTheOriginal() {
    // Halfway in the logarithm is sqrt(0.25 x 1.5) = sqrt(0.5 x 0.75), a tie between two levels.
    RcModel evaluator = RcModel.USUAL.failingWhere(widths -> widths[0] < 0.3e-6);
    SizingResult result = size(task(FASTEST_IN_ITS_AREA, from(Start.MIN, 1, evaluator)));
    assertThat(search.calls().get(0).start())
        .allSatisfy(width -> assertThat(width).isIn(0.5, 0.75));
    assertThat(widthsOf(result)).containsExactly(1.0, 2.0);
  }

  @Test
  void aRandomStartFollowsFromTheSeed() {
    for (long seed : new long[] {7, 7, 8}) {
      size(task(FASTEST_IN_ITS_AREA, from(Start.RANDOM, seed, RcModel.USUAL)));
    }
    assertThat(search.calls().get(0).start())
        .isEqualTo(search.calls().get(1).start())
        .isNotEqualTo(search.calls().get(2).start());
  }

  @Test
  void eachEvaluatorOfAChainStartsWhereTheLastEnded() {
    RcModel rough = RcModel.USUAL.named("rough").failingWhere(widths -> widths[1] > 1.8e-6);
    SizingResult result =
        size(task(FASTEST_IN_ITS_AREA, from(Start.ORIGINAL, 1, RcModel.USUAL, rough)));
    assertThat(search.calls().get(1).start().get(1)).isEqualTo(1.75);
    assertThat(widthsOf(result)).containsExactly(1.0, 2.0);
    assertThat(result.search().evaluator()).isEqualTo("rough,rc");
  }

  @Test
  void anEvaluatorThatCannotMeasureTheCellDropsOutOfTheChain() {
    RcModel rough = RcModel.USUAL.named("rough").failingWhere(widths -> true);
    SizingResult result =
        size(task(FASTEST_IN_ITS_AREA, from(Start.ORIGINAL, 1, RcModel.USUAL, rough)));
    assertThat(widthsOf(result)).containsExactly(1.0, 2.0);
    assertThat(result.note()).isEqualTo("rough was left out: it does not switch");
  }

  @ParameterizedTest
  @CsvSource({"0.9995, 2.0", "0.998, 1.75"})
  void aPointWithinTheToleranceOfARelativeLimitIsNotLostToTheMargin(double factor, double p) {
    // The optimum (1, 2) has the original's energy, which is 0.05 % or 0.2 % over the limit.
    Goal goal = Goal.minimize(Metric.DELAY, List.of(Limit.times(Metric.ENERGY, factor)));
    assertThat(widthsOf(size(task(goal)))).containsExactly(1.0, p);
  }

  @Test
  void oneMoreSiteBuysOneMoreFinger() {
    // Two sites hold one finger of 1.5 um and three hold two, so the rise takes 24 / 3 ps.
    SizableCell cell = Inverter.inRow(1.5, LayoutRules.NONE, Optional.empty());
    SizingResult result =
        size(task(cell, Goal.minimize(Metric.DELAY, List.of(Limit.times(Metric.FOOTPRINT, 1.5)))));
    SizingResult.Figures figures = result.figures().orElseThrow();
    assertThat(figures.cost()).isCloseTo(8.0 / 16, EXACTLY);
    assertThat(figures.transistorFolds()[1]).isEqualTo(2);
    assertThat(figures.transistorWidths()[1]).isCloseTo(1.5e-6, EXACTLY);
    assertThat(CellMetrics.worst(figures.after(), Metric.FOOTPRINT))
        .isCloseTo(3 * 0.5e-6 * 4e-6, EXACTLY);
  }

  @Test
  void aCompromiseIsTheGridPointNearestToTheIdeal() {
    // Alone, the delay reaches 6 ps of 16 and the width 0.5 um of 3.
    ToDoubleFunction<double[]> squaredCost =
        widths -> {
          double delay = Inverter.delay(widths) / 16;
          double area = (widths[0] + widths[1]) / 3;
          return Math.pow((delay - 6.0 / 16) / 2, 2)
              + Math.pow((area - 0.5 / 3) / 2, 2)
              + 1e-4 * (delay + area) / 2;
        };
    double[] best = Collections.min(Inverter.grid(), Comparator.comparingDouble(squaredCost));
    Goal goal =
        new Goal(
            Map.of(Metric.DELAY, 1.0, Metric.AREA, 1.0),
            List.of(),
            new Cost.Compromise(Cost.Norm.TWO, List.of()));
    SizingResult result = size(task(goal));
    assertThat(widthsOf(result)).containsExactly(best[0], best[1]);
    assertThat(costOf(result))
        .isCloseTo(
            Math.sqrt(
                squaredCost.applyAsDouble(best)
                    / squaredCost.applyAsDouble(new double[] {1.5, 1.5})),
            EXACTLY);
    assertThat(result.note()).isEqualTo("ideal point: delay 6 ps, area 0.075 um2");
  }
}
