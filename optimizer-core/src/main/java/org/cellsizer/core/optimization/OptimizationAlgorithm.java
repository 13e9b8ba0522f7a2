package org.cellsizer.core.optimization;

/**
 * A search method. Implementations are thread-safe and are found by name through {@link
 * java.util.ServiceLoader}.
 */
public interface OptimizationAlgorithm {
  /** The name that {@code --algorithm} takes. */
  String name();

  /** The cheapest feasible point found or, if none is feasible, the one that comes closest. */
  Solution minimize(Problem problem, SearchOptions options);

  /** Where it starts unless the user says otherwise. */
  default Start usualStart() {
    return Start.ORIGINAL;
  }
}
