package org.cellsizer.algorithms;

import org.cellsizer.algorithms.sqp.Sqp;
import org.cellsizer.core.optimization.OptimizationAlgorithm;
import org.cellsizer.core.optimization.Problem;
import org.cellsizer.core.optimization.SearchOptions;
import org.cellsizer.core.optimization.Solution;

/** The method to use when the user has no preference. */
public final class Auto implements OptimizationAlgorithm {
  @Override
  public String name() {
    return "auto";
  }

  @Override
  public Solution minimize(Problem problem, SearchOptions options) {
    return new Sqp().minimize(problem, options);
  }
}
