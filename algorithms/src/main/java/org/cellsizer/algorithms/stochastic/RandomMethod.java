package org.cellsizer.algorithms.stochastic;

import java.util.SplittableRandom;
import org.cellsizer.algorithms.Search;
import org.cellsizer.algorithms.grid.LocalMethod;
import org.cellsizer.core.optimization.OptimizationAlgorithm;
import org.cellsizer.core.optimization.Problem;
import org.cellsizer.core.optimization.SearchOptions;
import org.cellsizer.core.optimization.Solution;

/** A random search on the grid of the true problem. */
abstract class RandomMethod implements OptimizationAlgorithm {
  private static final int EVALUATIONS_PER_VARIABLE = 300;
  private static final int LEAST_EVALUATIONS = 600;

  /** Searches until the landscape's progress reaches 1. */
  abstract void explore(Landscape landscape, SplittableRandom random);

  static int usualEvaluations(Search search) {
    return LEAST_EVALUATIONS + EVALUATIONS_PER_VARIABLE * search.variables().size();
  }

  @Override
  public final Solution minimize(Problem problem, SearchOptions options) {
    return Search.run(
        problem,
        options,
        search -> {
          if (options.refining()) {
            return LocalMethod.refine(search, options);
          }
          Landscape landscape = new Landscape(search, usualEvaluations(search));
          explore(landscape, new SplittableRandom(options.seed()));
          return landscape.ending();
        });
  }
}
