package org.cellsizer.algorithms.line;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.SplittableRandom;
import java.util.function.DoubleUnaryOperator;
import org.cellsizer.core.optimization.LineSearchKind;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SectionsTest {
  private static final double GOLDEN_RATIO = (1 + Math.sqrt(5)) / 2;

  /** The evaluations that it takes to get within the tolerance, wherever the minimum is. */
  private static int mostEvaluations(
      LineSearchKind kind, DoubleUnaryOperator shape, double tolerance) {
    int most = 0;
    for (double minimum : new SplittableRandom(1).doubles(200).toArray()) {
      int[] count = {0};
      double found =
          Sections.narrow(
              kind,
              x -> {
                count[0]++;
                return shape.applyAsDouble(x - minimum);
              },
              0,
              1,
              tolerance);
      assertThat(found).isCloseTo(minimum, within(tolerance));
      most = Math.max(most, count[0]);
    }
    return most;
  }

  @ParameterizedTest
  @ValueSource(ints = {5, 10, 20})
  void dichotomicSearchHalvesForTwoEvaluations(int halvings) {
    assertThat(mostEvaluations(LineSearchKind.DICHOTOMIC, Math::abs, 1.06 * Math.pow(2, -halvings)))
        .isEqualTo(2 * halvings);
  }

  @ParameterizedTest
  @ValueSource(ints = {5, 15, 30})
  void goldenSectionGainsTheGoldenRatioForEachEvaluation(int evaluations) {
    assertThat(
            mostEvaluations(
                LineSearchKind.GOLDEN, Math::abs, 1.001 * Math.pow(GOLDEN_RATIO, 1 - evaluations)))
        .isEqualTo(evaluations);
  }

  @ParameterizedTest
  @CsvSource({"5, 8", "10, 89", "20, 10946"})
  void fibonacciSearchGainsAFibonacciNumberAndBeatsGoldenSection(int evaluations, int number) {
    assertThat(mostEvaluations(LineSearchKind.FIBONACCI, Math::abs, 1.06 / number))
        .isEqualTo(evaluations);
    assertThat(mostEvaluations(LineSearchKind.GOLDEN, Math::abs, 1.06 / number))
        .isEqualTo(evaluations + 1);
  }

  @Test
  void brentIsSuperlinearOnASmoothFunctionAndSafeOnAKink() {
    DoubleUnaryOperator smooth = x -> Math.expm1(x) - x;
    assertThat(mostEvaluations(LineSearchKind.BRENT, smooth, 1e-7))
        .isLessThan(mostEvaluations(LineSearchKind.GOLDEN, smooth, 1e-7) / 2);
    assertThat(mostEvaluations(LineSearchKind.BRENT, Math::abs, 1e-7))
        .isLessThan(2 * mostEvaluations(LineSearchKind.GOLDEN, Math::abs, 1e-7));
  }

  @ParameterizedTest
  @CsvSource({"7.3, 7.3", "-2.2, -2.2", "0.01, 0.01", "50, 10", "-50, -3"})
  void aBracketHoldsTheMinimumAndKeepsToTheLine(double minimum, double reachable) {
    Bracket bracket =
        Bracket.around(
            x -> {
              assertThat(x).isBetween(-3.0, 10.0);
              return Math.abs(x - minimum);
            },
            Math.abs(minimum),
            0.1,
            -3,
            10);
    assertThat(reachable).isBetween(bracket.low(), bracket.high());
    assertThat(bracket.width()).isLessThan(10);
  }
}
