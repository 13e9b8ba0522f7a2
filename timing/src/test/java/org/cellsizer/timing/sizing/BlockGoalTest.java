package org.cellsizer.timing.sizing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.entry;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import org.cellsizer.core.InputException;
import org.cellsizer.core.evaluation.Metric;
import org.cellsizer.core.sizing.Cost;
import org.cellsizer.core.sizing.Goal;
import org.cellsizer.core.sizing.Limit;
import org.junit.jupiter.api.Test;

class BlockGoalTest {
  private static final BlockFigures BEFORE = new BlockFigures(4, 10, 2, 1, 1, List.of(1.0, 2.0));

  private static BlockGoal of(Goal goal) {
    return BlockGoal.of(goal, BEFORE, OptionalDouble.of(5));
  }

  @Test
  void theClockLimitsTheDelayUnlessTheGoalNamesIt() {
    assertThat(of(Goal.minimize(Metric.AREA, List.of())).limits())
        .containsOnly(entry(Metric.DELAY, 5.0 / 4));
    assertThat(of(Goal.minimize(Metric.DELAY, List.of())).limits()).isEmpty();
    assertThat(of(Goal.minimize(Metric.AREA, List.of(Limit.absolute(Metric.DELAY, 2)))).limits())
        .containsOnly(entry(Metric.DELAY, 0.5));
  }

  @Test
  void anAbsoluteLimitOnInputCapacitanceHoldsForEachInput() {
    assertThat(
            of(Goal.minimize(Metric.DELAY, List.of(Limit.absolute(Metric.INPUT_CAP, 3))))
                .inputLimits())
        .containsExactly(3.0, 1.5);
  }

  @Test
  void aCostIsASumOrAProductOfRatios() {
    BlockFigures after = new BlockFigures(2, 10, 6, 1, 1, List.of(1.0, 2.0));
    Map<Metric, Double> weights = Map.of(Metric.DELAY, 3.0, Metric.ENERGY, 1.0);
    assertThat(of(new Goal(weights, List.of())).cost(after, BEFORE))
        .isCloseTo(0.75 * 0.5 + 0.25 * 3, within(1e-12));
    assertThat(of(new Goal(weights, List.of(), Cost.PRODUCT)).cost(after, BEFORE))
        .isCloseTo(0.5 * 0.5 * 0.5 * 3, within(1e-12));
  }

  @Test
  void areaHoldsExactlyAndSimulatedFiguresWithinATenthOfAPercent() {
    BlockFigures after = new BlockFigures(4, 10 * 1.0005, 2 * 1.0005, 1, 1, List.of(1.002, 2.0));
    assertThat(of(Goal.DEFAULT).broken(after, BEFORE))
        .containsOnlyKeys(Metric.AREA, Metric.INPUT_CAP);
  }

  @Test
  void anObjectiveThatABlockCannotHaveIsRefused() {
    assertThatThrownBy(() -> of(Goal.minimize(Metric.SLEW, List.of())))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("a block has no slew");
    assertThatThrownBy(() -> of(Goal.minimize(Metric.INPUT_CAP, List.of())))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("as a limit");
  }
}
