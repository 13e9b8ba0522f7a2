package org.cellsizer.timing.analysis;

import org.cellsizer.core.block.Constraints;
import org.cellsizer.core.logic.Edge;

/**
 * A check on one arrival. Times count from the launching clock edge.
 *
 * @param capture when the capturing edge leaves its source
 * @param clockDelay from there to the pin
 * @param time when the signal is at the pin
 * @param opening when a latch opens, at its pin; infinite for any other check
 */
public record Endpoint(
    Check check,
    Arrival arrival,
    Constraints.Clock clock,
    Edge clockEdge,
    double capture,
    double clockDelay,
    double uncertainty,
    double time,
    double opening) {
  public double required() {
    return capture + clockDelay - check.earlyLate().sign() * (uncertainty + check.margin());
  }

  public double slack() {
    return check.earlyLate().sign() * (required() - time);
  }

  /** For how long after a latch opens its data comes. */
  public double borrowed() {
    return Math.max(0, time - opening);
  }
}
