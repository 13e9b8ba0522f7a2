package org.cellsizer.algorithms.sqp;

import org.cellsizer.algorithms.ContinuousSearch;
import org.cellsizer.algorithms.Search;
import org.cellsizer.algorithms.grid.LocalMethod;
import org.cellsizer.core.optimization.SearchOptions;

/** Minimax sequential quadratic programming, which takes each term and each limit as it is. */
public final class Sqp extends LocalMethod {
  @Override
  public String name() {
    return "sqp";
  }

  @Override
  protected ContinuousSearch descent(Search smooth, double[] start, SearchOptions options) {
    return new TrustRegionSearch(smooth, start);
  }
}
