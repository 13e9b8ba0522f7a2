package org.cellsizer.algorithms.stochastic;

import java.util.List;
import java.util.SplittableRandom;
import org.apache.commons.math3.optim.InitialGuess;
import org.apache.commons.math3.optim.MaxEval;
import org.apache.commons.math3.optim.SimpleBounds;
import org.apache.commons.math3.optim.nonlinear.scalar.GoalType;
import org.apache.commons.math3.optim.nonlinear.scalar.ObjectiveFunction;
import org.apache.commons.math3.optim.nonlinear.scalar.noderiv.CMAESOptimizer;
import org.apache.commons.math3.random.MersenneTwister;
import org.apache.commons.math3.util.MathArrays;
import org.cellsizer.core.optimization.Variable;

/** CMA-ES from commons-math3, started again from the best point with twice the population. */
public final class Cmaes extends RandomMethod {
  private static final double SPREAD = 0.25;
  private static final int LARGEST_POPULATION = 256;

  @Override
  public String name() {
    return "cmaes";
  }

  @Override
  void explore(Landscape landscape, SplittableRandom random) {
    int population = 4 + (int) (3 * Math.log(landscape.search().variables().size()));
    while (landscape.progress() < 1) {
      runOnce(landscape, population, random.nextLong());
      population = Math.min(LARGEST_POPULATION, 2 * population);
    }
  }

  private static void runOnce(Landscape landscape, int population, long seed) {
    List<Variable> variables = landscape.search().variables();
    // The weight stays within a generation, for its members are ranked against each other.
    double[] progress = {landscape.progress()};
    new CMAESOptimizer(
            Integer.MAX_VALUE - 1,
            0,
            true,
            0,
            0,
            new MersenneTwister(seed),
            false,
            (generation, before, after) -> {
              progress[0] = landscape.progress();
              return progress[0] >= 1;
            })
        .optimize(
            MaxEval.unlimited(),
            new ObjectiveFunction(point -> height(landscape, point, progress[0])),
            GoalType.MINIMIZE,
            new InitialGuess(landscape.search().best()),
            SimpleBounds.unbounded(variables.size()),
            new CMAESOptimizer.Sigma(
                variables.stream()
                    .mapToDouble(each -> Math.min(SPREAD, (each.upper() - each.lower()) / 3))
                    .toArray()),
            new CMAESOptimizer.PopulationSize(population));
  }

  /**
   * A point beyond the bounds counts as the nearest within, plus its distance squared. The
   * library's own penalty vanishes once a whole generation is outside, and the search then drifts
   * away.
   */
  private static double height(Landscape landscape, double[] point, double progress) {
    double[] inside = landscape.search().clamped(point);
    return Landscape.height(landscape.sample(inside), progress)
        + Math.pow(MathArrays.distance(point, inside), 2);
  }
}
