package org.cellsizer.core.optimization;

/**
 * How to run one search.
 *
 * @param seed the source of all its randomness
 * @param refining whether the start is the solution of nearly the same problem
 */
public record SearchOptions(long seed, boolean refining, LineSearchKind lineSearch, Budget budget) {
  /** A fresh search with Brent's line search and no budget. */
  public static SearchOptions seeded(long seed) {
    return new SearchOptions(seed, false, LineSearchKind.BRENT, Budget.UNLIMITED);
  }

  public SearchOptions withBudget(Budget other) {
    return new SearchOptions(seed, refining, lineSearch, other);
  }

  public SearchOptions withLineSearch(LineSearchKind other) {
    return new SearchOptions(seed, refining, other, budget);
  }

  public SearchOptions withRefining(boolean other) {
    return new SearchOptions(seed, other, lineSearch, budget);
  }
}
