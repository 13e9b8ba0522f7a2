package org.cellsizer.algorithms.sqp;

import org.cellsizer.algorithms.grid.GridSearch;
import org.cellsizer.core.optimization.OptimizationAlgorithm;
import org.cellsizer.core.optimization.Problem;
import org.cellsizer.core.optimization.SearchOptions;
import org.cellsizer.core.optimization.Solution;
import org.cellsizer.core.optimization.Variable;

/** Minimax SQP on the smooth form of a problem, and then a search on the grid of the true one. */
public final class Sqp implements OptimizationAlgorithm {
  /** The price of a broken limit when no continuous search has found one. */
  private static final double USUAL_PENALTY = 5;

  private static final double NUDGE = 1e-5;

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
    TrustRegionSearch search =
        new TrustRegionSearch(problem.smoothed().orElse(problem), apart(problem, start));
    double[] optimum = search.run();
    return new GridSearch(problem, search.penalty(), options.seed()).from(optimum);
  }

  /** Variables that start out equal may sit on a ridge or in a pit that no gradient shows. */
  private static double[] apart(Problem problem, double[] start) {
    double[] moved = new double[start.length];
    for (int i = 0; i < start.length; i++) {
      Variable variable = problem.variables().get(i);
      double nudge = NUDGE * (i + 1);
      moved[i] = variable.clamp(start[i] + (start[i] + nudge <= variable.upper() ? nudge : -nudge));
    }
    return moved;
  }
}
