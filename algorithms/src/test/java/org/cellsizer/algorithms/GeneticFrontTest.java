package org.cellsizer.algorithms;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.cellsizer.algorithms.stochastic.GeneticFront;
import org.cellsizer.core.Reading;
import org.cellsizer.core.optimization.Dominance;
import org.cellsizer.core.optimization.Sample;
import org.cellsizer.core.optimization.SearchOptions;
import org.junit.jupiter.api.Test;

class GeneticFrontTest {
  /** Zitzler, Deb and Thiele's first problem, whose front is f2 = 1 - sqrt(f1). */
  private static TestProblem zdt1(double mostOfFirst) {
    return new TestProblem(
        "ZDT1",
        0,
        0,
        1,
        TestProblem.of(0.5, 0.5, 0.5, 0.5),
        x -> {
          double g = 1 + 3 * (x[1] + x[2] + x[3]);
          return new Sample(
              List.of(
                  List.of(Reading.of(x[0])), List.of(Reading.of(g * (1 - Math.sqrt(x[0] / g))))),
              List.of(Reading.of(x[0] - mostOfFirst)));
        });
  }

  @Test
  void spreadsOverAKnownFrontWithinItsLimit() {
    List<double[]> front =
        new GeneticFront()
                .front(
                    zdt1(0.8), List.of(TestProblem.of(0.5, 0.5, 0.5, 0.5)), SearchOptions.seeded(1))
                .values()
                .stream()
                .map(Sample::criteria)
                .toList();
    assertThat(Dominance.front(front, point -> point)).hasSameSizeAs(front);
    assertThat(front).allMatch(point -> point[0] <= 0.8);
    for (double first = 0.05; first < 0.8; first += 0.05) {
      double[] nearTheFront = {first + 0.01, 1 - Math.sqrt(first) + 0.01};
      assertThat(front).anyMatch(point -> Dominance.covers(point, nearTheFront));
    }
  }
}
