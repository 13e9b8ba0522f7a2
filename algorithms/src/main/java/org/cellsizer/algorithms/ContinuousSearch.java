package org.cellsizer.algorithms;

import org.cellsizer.core.optimization.StopReason;

/** A descent between the bounds that can be broken off at any evaluation. */
public interface ContinuousSearch {
  StopReason run();

  /** Where it has got to. */
  double[] point();

  /** A price for broken limits that outweighs what breaking them gains near that point. */
  double penalty();
}
