package org.cellsizer.algorithms.sqp;

import org.cellsizer.algorithms.grid.GridSearch;
import org.cellsizer.core.optimization.OptimizationAlgorithm;
import org.cellsizer.core.optimization.Problem;
import org.cellsizer.core.optimization.SearchOptions;
import org.cellsizer.core.optimization.Solution;

/** Minimax SQP on the smooth form of a problem, and then a search on the grid of the true one. */
public final class Sqp implements OptimizationAlgorithm {
  /** The price of a broken limit when no continuous search has found one. */
  private static final double USUAL_PENALTY = 5;

  @Override
  public String name() {
    return "sqp";
  }

  @Override
  public Solution minimize(Problem problem, SearchOptions options) {
    double[] start =
        problem.variables().stream()
            .mapToDouble(variable -> variable.clamp(variable.start()))
            .toArray();
    if (options.refining()) {
      return new GridSearch(problem, USUAL_PENALTY, options.seed()).from(start);
    }
    TrustRegionSearch search = new TrustRegionSearch(problem.smoothed().orElse(problem), start);
    double[] optimum = search.run();
    return new GridSearch(problem, search.penalty(), options.seed()).from(optimum);
  }
}
