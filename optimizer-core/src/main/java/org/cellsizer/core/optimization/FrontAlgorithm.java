package org.cellsizer.core.optimization;

import java.util.List;
import java.util.Map;

/** A search for trade-offs, to which each group of a problem's objective is a criterion. */
public interface FrontAlgorithm {
  /**
   * Feasible points of which none dominates another.
   *
   * @param seeds points to start from
   * @return the index of each variable's level, and the sample there
   */
  Map<List<Integer>, Sample> front(Problem problem, List<double[]> seeds, SearchOptions options);
}
