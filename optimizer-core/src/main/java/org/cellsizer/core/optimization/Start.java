package org.cellsizer.core.optimization;

/** Where a search begins. */
public enum Start {
  ORIGINAL,
  /** Every variable at its lower bound. */
  MIN,
  /** Every variable drawn evenly from its bounds. */
  RANDOM
}
