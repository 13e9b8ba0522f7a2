package org.cellsizer.algorithms;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Comparator;
import java.util.List;
import java.util.ServiceLoader;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.cellsizer.core.optimization.Budget;
import org.cellsizer.core.optimization.LineSearchKind;
import org.cellsizer.core.optimization.OptimizationAlgorithm;
import org.cellsizer.core.optimization.Problem;
import org.cellsizer.core.optimization.Sample;
import org.cellsizer.core.optimization.SearchOptions;
import org.cellsizer.core.optimization.Solution;
import org.cellsizer.core.optimization.StopReason;
import org.cellsizer.core.optimization.Variable;
import org.cellsizer.core.optimization.Waypoint;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What every algorithm on the class path has to do, on problems with known answers. */
class AlgorithmContractTest {
  private static final SearchOptions OPTIONS = SearchOptions.seeded(1);
  private static final double TOLERANCE = 1e-3;

  static Stream<OptimizationAlgorithm> algorithms() {
    return ServiceLoader.load(OptimizationAlgorithm.class).stream()
        .map(ServiceLoader.Provider::get);
  }

  static Stream<Arguments> algorithmsOnProblems() {
    return Stream.of(
            TestProblem.rosenbrock(),
            TestProblem.beale(),
            TestProblem.powellSingular(),
            TestProblem.cb2(),
            TestProblem.inverterChain(),
            TestProblem.hs22(),
            TestProblem.hs35(),
            TestProblem.hs43(),
            TestProblem.hs76())
        .flatMap(
            problem ->
                algorithms().map(algorithm -> Arguments.of(algorithm.name(), problem, algorithm)));
  }

  private static SearchOptions withEvaluations(int count) {
    return OPTIONS.withBudget(Budget.UNLIMITED.withEvaluations(count));
  }

  private static OptimizationAlgorithm named(String name) {
    return algorithms().filter(each -> each.name().equals(name)).findFirst().orElseThrow();
  }

  @ParameterizedTest(name = "{0} on {1}")
  @MethodSource("algorithmsOnProblems")
  void reachesAPublishedOptimum(String name, TestProblem problem, OptimizationAlgorithm algorithm) {
    Sample found = algorithm.minimize(problem, withEvaluations(60_000)).sample();
    assertThat(found.violation()).as("%s on %s", name, problem).isZero();
    assertThat(found.cost())
        .as("%s on %s", name, problem)
        .isBetween(problem.optimum - 1e-6, problem.optimum + TOLERANCE);
  }

  @ParameterizedTest
  @EnumSource(LineSearchKind.class)
  void anyLineSearchServesTheMethodsThatNeedOne(LineSearchKind kind) {
    for (String name : List.of("optimal-gradient", "fletcher-reeves", "powell")) {
      TestProblem chosen = TestProblem.beale();
      assertThat(named(name).minimize(chosen, OPTIONS.withLineSearch(kind)).sample().cost())
          .isLessThan(TOLERANCE);
      TestProblem usual = TestProblem.beale();
      named(name).minimize(usual, OPTIONS);
      assertThat(chosen.evaluations == usual.evaluations).isEqualTo(kind == OPTIONS.lineSearch());
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"sqp", "steepest", "optimal-gradient", "fletcher-reeves", "tilos"})
  void takesDifferencesInBatches(String name) {
    TestProblem problem = TestProblem.inverterChain();
    named(name).minimize(problem, OPTIONS);
    assertThat(problem.batches).isGreaterThan(5);
  }

  @ParameterizedTest
  @MethodSource("algorithms")
  void comesClosestToALimitThatCannotBeMet(OptimizationAlgorithm algorithm) {
    Problem hopeless =
        new TestProblem(
            "hopeless",
            2,
            0,
            1,
            TestProblem.of(0.1),
            x -> TestProblem.sampleOf(TestProblem.of(1 + x[0]), 1.5 - x[0]));
    assertThat(algorithm.minimize(hopeless, OPTIONS).sample().violation())
        .isCloseTo(0.5, within(1e-9));
  }

  /** The limit has a false dip at the start, and is met only at the far end. */
  @Test
  void autoStartsAgainWhileALimitIsBroken() {
    Supplier<Problem> twoDips =
        () ->
            new TestProblem(
                "two dips",
                1,
                0,
                4,
                TestProblem.of(3.5),
                x ->
                    TestProblem.sampleOf(
                        TestProblem.of(1), Math.min(x[0] - 0.5, 0.1 + Math.pow(x[0] - 3.5, 2))));
    assertThat(named("sqp").minimize(twoDips.get(), OPTIONS).sample().feasible()).isFalse();
    assertThat(named("auto").minimize(twoDips.get(), OPTIONS).sample().feasible()).isTrue();
  }

  @ParameterizedTest
  @MethodSource("algorithms")
  void keepsOutOfARegionThatCannotBeEvaluated(OptimizationAlgorithm algorithm) {
    Problem cliff =
        new TestProblem(
            "cliff",
            1,
            0,
            2,
            TestProblem.of(0.1),
            x -> x[0] > 1 ? Sample.FAILED : TestProblem.sampleOf(TestProblem.of(2 - x[0])));
    assertThat(algorithm.minimize(cliff, OPTIONS).sample().cost()).isBetween(1.0, 1.03);
  }

  @ParameterizedTest
  @MethodSource("algorithms")
  void endsWhereNothingCanBeEvaluated(OptimizationAlgorithm algorithm) {
    Problem broken =
        new TestProblem("broken", 0, 0, 1, TestProblem.of(0.1, 0.2), x -> Sample.FAILED);
    Solution found = algorithm.minimize(broken, OPTIONS);
    assertThat(found.sample().failed()).isTrue();
    assertThat(found.stopped()).isEqualTo(StopReason.NUMERICAL_FAILURE);
  }

  @ParameterizedTest
  @MethodSource("algorithms")
  void leavesAFixedVariableAlone(OptimizationAlgorithm algorithm) {
    Problem problem =
        new Problem() {
          @Override
          public List<Variable> variables() {
            return List.of(
                new Variable(TestProblem.of(7), new double[0], 7),
                new Variable(TestProblem.of(0, 0.1, 0.2, 0.3), new double[0], 0));
          }

          @Override
          public Sample sample(double[] x) {
            return TestProblem.sampleOf(TestProblem.of(x[0] + 100 * Math.pow(x[1] - 0.21, 2)));
          }
        };
    assertThat(algorithm.minimize(problem, OPTIONS).levels()).containsExactly(0, 2);
  }

  @ParameterizedTest
  @MethodSource("algorithms")
  void keepsToABudgetOfEvaluationsAndLosesNoGround(OptimizationAlgorithm algorithm) {
    for (int budget : new int[] {1, 2, 7, 25}) {
      TestProblem problem = TestProblem.hs43();
      Solution solution = algorithm.minimize(problem, withEvaluations(budget));
      assertThat(problem.evaluations).isBetween(1, budget);
      assertThat(solution.stopped()).isEqualTo(StopReason.MAX_EVALUATIONS);
      assertThat(solution.sample().feasible()).isTrue();
      assertThat(solution.sample().cost()).isLessThanOrEqualTo(0);
    }
  }

  @ParameterizedTest
  @MethodSource("algorithms")
  void returnsItsStartWhenThereIsNoTime(OptimizationAlgorithm algorithm) {
    TestProblem problem = TestProblem.rosenbrock();
    Solution solution =
        algorithm.minimize(problem, OPTIONS.withBudget(Budget.UNLIMITED.withSeconds(0)));
    assertThat(problem.evaluations).isEqualTo(1);
    assertThat(solution.stopped()).isEqualTo(StopReason.TIME_LIMIT);
    assertThat(solution.sample().cost()).isCloseTo(24.2, within(1e-9));
  }

  @ParameterizedTest
  @MethodSource("algorithms")
  void recordsItsWayFromTheStartToTheResult(OptimizationAlgorithm algorithm) {
    TestProblem problem = TestProblem.rosenbrock();
    Solution solution = algorithm.minimize(problem, OPTIONS);
    List<Waypoint> way = solution.trajectory();
    assertThat(solution.stopped().isBudget()).isFalse();
    assertThat(way)
        .hasSizeBetween(4, 256)
        .isSortedAccordingTo(Comparator.comparingInt(Waypoint::evaluations));
    assertThat(way.get(0).cost()).isCloseTo(24.2, within(1e-9));
    assertThat(way.get(way.size() - 1).cost()).isEqualTo(solution.sample().cost());
    assertThat(way.get(way.size() - 1).evaluations()).isEqualTo(problem.evaluations);
  }

  @ParameterizedTest
  @MethodSource("algorithms")
  void repeatsFromItsSeed(OptimizationAlgorithm algorithm) {
    Solution first = algorithm.minimize(TestProblem.cb2(), OPTIONS);
    Solution second = algorithm.minimize(TestProblem.cb2(), OPTIONS);
    assertThat(second.levels()).isEqualTo(first.levels());
    assertThat(second.trajectory()).isEqualTo(first.trajectory());
  }
}
