package org.cellsizer.timing.coupling;

import java.util.List;
import java.util.Optional;
import org.cellsizer.core.evaluation.InputRamp;
import org.cellsizer.core.evaluation.Request;
import org.cellsizer.core.logic.Edge;

/**
 * The worst pulse that aggressors cause on a quiet net, at the receiver with the least room for it.
 *
 * @param edge the direction of the pulse: up from a low net, or down from a high one
 * @param peak in volts from the rail
 * @param margin the most that the receiver takes; not a number at a port
 * @param circuit the circuit and the ramps that give this pulse; empty if it is only a bound
 */
public record Glitch(
    int net,
    Edge edge,
    String receiver,
    double peak,
    double margin,
    List<Integer> aggressors,
    Optional<Circuit> circuit) {
  /**
   * What was simulated.
   *
   * @param probe the circuit's net at the receiver
   */
  public record Circuit(Request request, List<InputRamp> ramps, int probe, double duration) {}

  /** Not a number without a margin. */
  public double slack() {
    return margin - peak;
  }
}
