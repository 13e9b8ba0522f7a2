package org.cellsizer.algorithms;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.ServiceLoader;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.cellsizer.core.Reading;
import org.cellsizer.core.optimization.OptimizationAlgorithm;
import org.cellsizer.core.optimization.Problem;
import org.cellsizer.core.optimization.Sample;
import org.cellsizer.core.optimization.SearchOptions;
import org.cellsizer.core.optimization.Variable;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** What every algorithm on the class path has to do, on problems with known answers. */
class AlgorithmContractTest {
  private static final SearchOptions OPTIONS = new SearchOptions(1, false);

  static Stream<OptimizationAlgorithm> algorithms() {
    return ServiceLoader.load(OptimizationAlgorithm.class).stream()
        .map(ServiceLoader.Provider::get);
  }

  /** A problem over levels 0.005 apart, which refuses any point outside its bounds. */
  private static Problem problem(
      double lower, double upper, double[] start, Function<double[], Sample> functions) {
    double[] levels =
        IntStream.rangeClosed(0, (int) Math.round((upper - lower) / 0.005))
            .mapToDouble(i -> lower + 0.005 * i)
            .toArray();
    List<Variable> variables =
        Arrays.stream(start).mapToObj(value -> new Variable(levels, new double[0], value)).toList();
    return new Problem() {
      @Override
      public List<Variable> variables() {
        return variables;
      }

      @Override
      public Sample sample(double[] point) {
        assertThat(Arrays.stream(point))
            .allMatch(value -> value >= lower - 1e-12 && value <= upper + 1e-12);
        return functions.apply(point);
      }
    };
  }

  private static Sample sample(double[] terms, double... limits) {
    return new Sample(
        List.of(Arrays.stream(terms).mapToObj(Reading::of).toList()),
        Arrays.stream(limits).mapToObj(Reading::of).toList());
  }

  /** Charalambous and Bandler's problem CB2, whose least value is 1.9522245. */
  private static Problem minimax() {
    return problem(
        -2,
        2,
        new double[] {2, 2},
        x ->
            sample(
                new double[] {
                  x[0] * x[0] + Math.pow(x[1], 4),
                  Math.pow(2 - x[0], 2) + Math.pow(2 - x[1], 2),
                  2 * Math.exp(x[1] - x[0])
                }));
  }

  @ParameterizedTest
  @MethodSource("algorithms")
  void findsTheKinkOfAMinimaxProblem(OptimizationAlgorithm algorithm) {
    assertThat(algorithm.minimize(minimax(), OPTIONS).sample().cost()).isBetween(1.9522, 1.957);
  }

  /** Four stages that drive 256 units are fastest with an effort of 4 each. */
  @ParameterizedTest
  @MethodSource("algorithms")
  void tapersAnInverterChain(OptimizationAlgorithm algorithm) {
    Problem chain =
        problem(
            0,
            6,
            new double[3],
            x ->
                sample(
                    new double[] {
                      (Math.exp(x[0])
                              + Math.exp(x[1] - x[0])
                              + Math.exp(x[2] - x[1])
                              + 256 * Math.exp(-x[2]))
                          / 16
                    }));
    assertThat(algorithm.minimize(chain, OPTIONS).sample().cost()).isBetween(1.0, 1.001);
  }

  /** 1/a + 4/b under a + b <= 3 is least at a = 1 and b = 2, where it is 3. */
  @ParameterizedTest
  @MethodSource("algorithms")
  void holdsALimitThatBindsFromAStartThatBreaksIt(OptimizationAlgorithm algorithm) {
    Problem limited =
        problem(
            -2,
            2,
            new double[] {1.5, 1.5},
            x ->
                sample(
                    new double[] {(Math.exp(-x[0]) + 4 * Math.exp(-x[1])) / 3},
                    (Math.exp(x[0]) + Math.exp(x[1])) / 3 - 1));
    Sample found = algorithm.minimize(limited, OPTIONS).sample();
    assertThat(found.feasible()).isTrue();
    assertThat(found.cost()).isBetween(1.0, 1.002);
  }

  @ParameterizedTest
  @MethodSource("algorithms")
  void comesClosestToALimitThatCannotBeMet(OptimizationAlgorithm algorithm) {
    Problem hopeless =
        problem(0, 1, new double[] {0.1}, x -> sample(new double[] {1 + x[0]}, 1.5 - x[0]));
    assertThat(algorithm.minimize(hopeless, OPTIONS).sample().violation())
        .isCloseTo(0.5, within(1e-9));
  }

  @ParameterizedTest
  @MethodSource("algorithms")
  void keepsOutOfARegionThatCannotBeEvaluated(OptimizationAlgorithm algorithm) {
    Problem cliff =
        problem(
            0,
            2,
            new double[] {0.1},
            x -> x[0] > 1 ? Sample.FAILED : sample(new double[] {2 - x[0]}));
    assertThat(algorithm.minimize(cliff, OPTIONS).sample().cost()).isBetween(1.0, 1.03);
  }

  @ParameterizedTest
  @MethodSource("algorithms")
  void repeatsFromItsSeed(OptimizationAlgorithm algorithm) {
    assertThat(algorithm.minimize(minimax(), OPTIONS).levels())
        .isEqualTo(algorithm.minimize(minimax(), OPTIONS).levels());
  }
}
