package org.cellsizer.api;

/** How a trade-off front is found. */
public enum FrontMethod {
  /** One sizing for each point, with limits on all metrics but one. */
  SWEEP,
  /** One multi-objective genetic search. */
  GENETIC
}
