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
            new ObjectiveFunction(point -> Landscape.height(landscape.sample(point), progress[0])),
            GoalType.MINIMIZE,
            new InitialGuess(landscape.search().best()),
            new SimpleBounds(
                variables.stream().mapToDouble(Variable::lower).toArray(),
                variables.stream().mapToDouble(Variable::upper).toArray()),
            new CMAESOptimizer.Sigma(
                variables.stream()
                    .mapToDouble(each -> Math.min(SPREAD, (each.upper() - each.lower()) / 3))
                    .toArray()),
            new CMAESOptimizer.PopulationSize(population));
  }
}
