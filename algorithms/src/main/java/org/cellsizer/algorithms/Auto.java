package org.cellsizer.algorithms;

import java.util.List;
import org.cellsizer.algorithms.grid.CoarseSearch;
import org.cellsizer.algorithms.grid.LocalMethod;
import org.cellsizer.algorithms.sqp.Sqp;
import org.cellsizer.core.optimization.OptimizationAlgorithm;
import org.cellsizer.core.optimization.Problem;
import org.cellsizer.core.optimization.SearchOptions;
import org.cellsizer.core.optimization.Solution;
import org.cellsizer.core.optimization.StopReason;

/**
 * The method to use when the user has no preference: SQP. Restarts gain nothing once the limits are
 * met, so it starts again only while they are not. On a coarse grid, a search among the levels
 * follows.
 */
public final class Auto implements OptimizationAlgorithm {
  /** Where the restarts begin, as shares of the way between the bounds. */
  private static final List<Double> RESTARTS = List.of(0.0, 0.5);

  @Override
  public String name() {
    return "auto";
  }

  @Override
  public Solution minimize(Problem problem, SearchOptions options) {
    return Search.run(
        problem,
        options,
        search -> {
          StopReason stopped =
              options.refining()
                  ? LocalMethod.refine(search, options)
                  : withRestarts(search, options);
          CoarseSearch.ifCoarse(search);
          return stopped;
        });
  }

  private static StopReason withRestarts(Search search, SearchOptions options) {
    Sqp sqp = new Sqp();
    StopReason stopped = sqp.from(search.start(), search, options);
    for (double share : RESTARTS) {
      if (!search.bestSample().feasible()) {
        double[] start =
            search.variables().stream()
                .mapToDouble(each -> each.lower() + share * (each.upper() - each.lower()))
                .toArray();
        stopped = sqp.from(start, search, options);
      }
    }
    return stopped;
  }
}
