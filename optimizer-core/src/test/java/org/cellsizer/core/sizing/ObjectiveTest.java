package org.cellsizer.core.sizing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.cellsizer.core.Inverter.EXACTLY;
import static org.cellsizer.core.Inverter.metricsAt;

import java.util.List;
import java.util.Map;
import java.util.function.DoubleBinaryOperator;
import org.cellsizer.core.Inverter;
import org.cellsizer.core.Reading;
import org.cellsizer.core.evaluation.CellMetrics;
import org.cellsizer.core.evaluation.Metric;
import org.cellsizer.core.optimization.Sample;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class ObjectiveTest {
  private static final List<CellMetrics> BEFORE = List.of(metricsAt(1.5, 1.5));
  private static final Map<Metric, Double> WEIGHTS = Map.of(Metric.DELAY, 3.0, Metric.AREA, 1.0);
  private static final List<Limit> LEVELS =
      List.of(Limit.absolute(Metric.DELAY, 8e-12), Limit.times(Metric.AREA, 0.8));

  private static Objective objective(Cost cost) {
    return new Objective(new Goal(WEIGHTS, List.of(), cost), BEFORE, Map.of());
  }

  private static double searched(Objective objective, double n, double p) {
    return new Sample(objective.groups(List.of(metricsAt(n, p))), List.of()).cost();
  }

  /** Compares the cost on the whole grid with a formula of the delay's and the area's ratios. */
  private static void assertCost(Cost cost, DoubleBinaryOperator expected) {
    Objective objective = objective(cost);
    assertThat(searched(objective, 1.5, 1.5)).isCloseTo(1, EXACTLY);
    for (double[] widths : Inverter.grid()) {
      assertThat(objective.reported(searched(objective, widths[0], widths[1])))
          .isCloseTo(
              expected.applyAsDouble(Inverter.delay(widths) / 16, (widths[0] + widths[1]) / 3),
              EXACTLY);
    }
  }

  @Test
  void aSumWeighsTheRatios() {
    assertCost(Cost.SUM, (delay, area) -> 0.75 * delay + 0.25 * area);
  }

  @Test
  void aProductHasTheWeightsForExponents() {
    assertCost(Cost.PRODUCT, (delay, area) -> Math.pow(delay, 3) * area);
  }

  @ParameterizedTest
  @EnumSource(Cost.Norm.class)
  void aCompromiseCountsOnlyTheShortfallsAndATraceOfTheSum(Cost.Norm norm) {
    double p = norm == Cost.Norm.TWO ? 2 : 1;
    DoubleBinaryOperator raised =
        (delay, area) -> {
          double slow = 0.75 * Math.max(0, delay - 0.5);
          double large = 0.25 * Math.max(0, area - 0.8);
          double distance =
              norm == Cost.Norm.INFINITY
                  ? Math.max(slow, large)
                  : Math.pow(slow, p) + Math.pow(large, p);
          return distance + Math.pow(0.01, p) * (0.75 * delay + 0.25 * area);
        };
    assertCost(
        new Cost.Compromise(norm, LEVELS),
        (delay, area) ->
            Math.pow(raised.applyAsDouble(delay, area) / raised.applyAsDouble(1, 1), 1 / p));
  }

  @Test
  void theGradientOfEachCostIsItsCentralDifference() {
    for (Cost cost : List.of(Cost.SUM, Cost.PRODUCT, new Cost.Compromise(Cost.Norm.TWO, LEVELS))) {
      Objective objective = objective(cost);
      double slope =
          objective.groups(List.of(metricsAt(2, 1.25))).stream()
              .mapToDouble(terms -> Reading.max(terms).gradient()[1])
              .sum();
      double difference = (searched(objective, 2, 1.2501) - searched(objective, 2, 1.2499)) / 2e-10;
      assertThat(slope).isCloseTo(difference, withinPercentage(1e-4));
    }
  }

  @Test
  void theWeightOfAMetricThatTheCellLacksGoesToTheOthers() {
    Objective objective =
        new Objective(
            new Goal(Map.of(Metric.DELAY, 1.0, Metric.SETUP, 9.0), List.of()), BEFORE, Map.of());
    assertThat(searched(objective, 1, 2)).isCloseTo(0.75, EXACTLY);
  }

  @Test
  void onlyAMetricWithoutALevelNeedsItsIdeal() {
    Goal goal =
        new Goal(WEIGHTS, List.of(), new Cost.Compromise(Cost.Norm.TWO, LEVELS.subList(0, 1)));
    assertThat(Objective.needingIdeal(goal, BEFORE.get(0))).containsExactly(Metric.AREA);
  }
}
