package org.cellsizer.delay;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.function.DoubleUnaryOperator;
import org.cellsizer.core.circuit.Pin;
import org.cellsizer.core.evaluation.EvaluationException;
import org.cellsizer.core.logic.Edge;
import org.cellsizer.core.logic.TimingCheck;
import org.cellsizer.core.logic.Transition;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SetupHoldSearchTest {
  private static final Transition EDGE =
      new Transition(new Pin("D", 0), Edge.RISE, 0, 1, "", List.of(), List.of());

  private static double solve(TimingCheck.Type type, DoubleUnaryOperator excess) {
    SetupHoldSearch search = SetupHoldSearch.cold(new TimingCheck(type, EDGE, EDGE), 400);
    for (int round = 0; !search.isDone(); round++) {
      assertThat(round).isLessThan(30);
      search.accept(excess.applyAsDouble(search.gap()));
    }
    return search.gap();
  }

  @ParameterizedTest
  @ValueSource(doubles = {-300, -40, 0, 95, 700})
  void findsWhereThePushOutIsWhatIsAllowed(double cliff) {
    assertThat(
            solve(
                TimingCheck.Type.SETUP,
                gap -> gap <= cliff ? Double.POSITIVE_INFINITY : 12 / (gap - cliff)))
        .isCloseTo(cliff + 12, within(0.2));
  }

  @Test
  void aGoodGuessNeedsOneTrial() {
    SetupHoldSearch search =
        SetupHoldSearch.warm(
            new TimingCheck(TimingCheck.Type.SETUP, EDGE, EDGE),
            400,
            new SetupHoldSearch.Guess(13, -1 / 12.0));
    search.accept(12 / search.gap());
    assertThat(search.isDone()).isTrue();
    assertThat(search.gap()).isCloseTo(12, within(0.1));
  }

  @ParameterizedTest
  @CsvSource({
    "12.2, -0.083, 1",
    "12.2, NaN, 2",
    "13, -0.083, 2",
    "13, -50, 6",
    "13, -0.001, 6",
    "60, -0.083, 16",
    "-40, -0.083, 16"
  })
  void aHintDecidesOnlyHowManyTrialsItTakes(double gap, double slope, int mostTrials) {
    SetupHoldSearch search =
        SetupHoldSearch.confirming(
            new TimingCheck(TimingCheck.Type.SETUP, EDGE, EDGE),
            400,
            new SetupHoldSearch.Guess(gap, slope));
    for (int trials = 1; !search.isDone(); trials++) {
      assertThat(trials).isLessThanOrEqualTo(mostTrials);
      search.accept(search.gap() <= 0 ? Double.POSITIVE_INFINITY : 12 / search.gap());
    }
    assertThat(search.gap()).isCloseTo(12, within(0.1));
  }

  @Test
  void findsACliffThatGivesNoWarning() {
    assertThat(solve(TimingCheck.Type.SETUP, gap -> gap < 33 ? Double.POSITIVE_INFINITY : 0))
        .isBetween(33.0, 33.1);
  }

  @Test
  void aPulseIsNeverNegative() {
    assertThat(solve(TimingCheck.Type.MIN_PULSE, gap -> 0)).isZero();
  }

  @Test
  void aCheckThatNeverPassesIsAFailureAndNotANumber() {
    assertThatThrownBy(() -> solve(TimingCheck.Type.SETUP, gap -> Double.POSITIVE_INFINITY))
        .isInstanceOf(EvaluationException.class);
  }
}
