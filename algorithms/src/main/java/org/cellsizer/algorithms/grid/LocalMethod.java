package org.cellsizer.algorithms.grid;

import org.cellsizer.algorithms.ContinuousSearch;
import org.cellsizer.algorithms.Search;
import org.cellsizer.core.optimization.OptimizationAlgorithm;
import org.cellsizer.core.optimization.Problem;
import org.cellsizer.core.optimization.SearchOptions;
import org.cellsizer.core.optimization.Solution;
import org.cellsizer.core.optimization.StopReason;

/** A descent on the smooth form of a problem, and then a search on the grid of the true one. */
public abstract class LocalMethod implements OptimizationAlgorithm {
  private static final double DESCENT_SHARE_OF_BUDGET = 0.7;

  /** The descent, ready to run. */
  protected abstract ContinuousSearch descent(Search smooth, double[] start, SearchOptions options);

  @Override
  public final Solution minimize(Problem problem, SearchOptions options) {
    return Search.run(
        problem,
        options,
        search ->
            options.refining() ? refine(search, options) : from(search.start(), search, options));
  }

  /** One descent from a point, and the search on the grid after it. */
  public final StopReason from(double[] start, Search search, SearchOptions options) {
    ContinuousSearch descent = descent(search.smooth(), start, options);
    StopReason stopped = search.within(DESCENT_SHARE_OF_BUDGET, descent::run);
    new GridSearch(search, descent.penalty(), options.seed()).from(descent.point());
    return stopped;
  }

  /** Mends the solution of nearly the same problem, for which the grid search alone will do. */
  public static StopReason refine(Search search, SearchOptions options) {
    new GridSearch(search, GridSearch.USUAL_PENALTY, options.seed()).from(search.start());
    return StopReason.CONVERGED;
  }
}
