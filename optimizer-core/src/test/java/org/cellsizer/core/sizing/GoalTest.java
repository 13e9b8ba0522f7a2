package org.cellsizer.core.sizing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.Map;
import org.cellsizer.core.InputException;
import org.cellsizer.core.evaluation.Metric;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class GoalTest {
  private static final Map<Metric, Double> WEIGHTS =
      Map.of(Metric.DELAY, 3.0, Metric.POWER, 1.0, Metric.AREA, 0.0);

  @Test
  void weightsAddUpToOneUnlessTheyAreExponents() {
    assertThat(new Goal(WEIGHTS, List.of()).weights())
        .isEqualTo(Map.of(Metric.DELAY, 0.75, Metric.POWER, 0.25));
    assertThat(new Goal(WEIGHTS, List.of(), Cost.PRODUCT).weight(Metric.DELAY)).isEqualTo(3);
  }

  @ParameterizedTest
  @CsvSource({"0, 0", "2, -1", "NaN, 1", "Infinity, 1"})
  void weightsThatMeanNothingAreRefused(double delay, double area) {
    assertThatThrownBy(() -> new Goal(Map.of(Metric.DELAY, delay, Metric.AREA, area), List.of()))
        .isInstanceOf(InputException.class);
  }

  @Test
  void onlyARelativeLimitHoldsTheDrive() {
    Goal free = Goal.DEFAULT.without(Metric.DRIVE_RESISTANCE);
    assertThat(Goal.DEFAULT.holdsDrive()).isTrue();
    assertThat(free.holdsDrive()).isFalse();
    assertThat(free.with(Limit.absolute(Metric.DRIVE_RESISTANCE, 1e3)).holdsDrive()).isFalse();
  }
}
