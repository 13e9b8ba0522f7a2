package org.cellsizer.timing.analysis;

import java.util.List;
import org.cellsizer.core.block.Constraints;
import org.cellsizer.core.logic.Edge;

/**
 * What sets the arrivals on one net apart.
 *
 * @param edge that of the clock at its source, from which the times count
 * @param isClock whether the signal is still the clock, and not yet data
 * @param removesPessimism whether a register launched it, on a clock whose latency has a spread
 * @param passed for each path rule, how many of its places the signal has passed; 0 if it did not
 *     start there
 * @param launchVertex the edge of the clock's net that launched it, where that matters; else
 *     negative
 */
public record Tag(
    Constraints.Clock clock,
    Edge edge,
    boolean isClock,
    boolean removesPessimism,
    List<Integer> passed,
    int launchVertex) {
  static final int ANYWHERE = -1;

  /** Marks a signal that is still at the port where it came in. */
  static final int ENTERING = -2;

  /** Wherever it was launched. */
  public Tag(
      Constraints.Clock clock,
      Edge edge,
      boolean isClock,
      boolean removesPessimism,
      List<Integer> passed) {
    this(clock, edge, isClock, removesPessimism, passed, ANYWHERE);
  }

  Tag from(int vertex) {
    return vertex == launchVertex
        ? this
        : new Tag(clock, edge, isClock, removesPessimism, passed, vertex);
  }

  /**
   * Whether pessimism removal applies to it.
   *
   * @deprecated Use {@link #removesPessimism}.
   */
  @Deprecated
  @SuppressWarnings("InlineMeSuggester")
  public boolean isCredited() {
    return removesPessimism;
  }
}
