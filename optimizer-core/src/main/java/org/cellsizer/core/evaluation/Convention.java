package org.cellsizer.core.evaluation;

import java.util.List;
import org.cellsizer.core.logic.Edge;

/**
 * How edges are applied and timed: the shape of an input edge, and the thresholds of an output.
 * Levels are shares of the swing in the direction of the edge, so that 0 is where it starts.
 *
 * @param slewShare the slew of an input edge over the whole time that {@code times} spans
 * @param times the corners of an input edge, rising from 0 to 1. Whatever its threshold, an input
 *     passes it at {@link Bench#MIDPOINT}, where delays start
 */
public record Convention(double slewShare, List<Double> times, Side rise, Side fall) {
  private static final Side STRAIGHT =
      new Side(List.of(0.0, 1.0), Bench.SLEW_START, Bench.MIDPOINT, Bench.SLEW_END);

  /** A straight ramp, delays from 50 % to 50 %, and slews from 20 % to 80 %. */
  public static final Convention USUAL =
      new Convention(Bench.SLEW_END - Bench.SLEW_START, List.of(0.0, 1.0), STRAIGHT, STRAIGHT);

  /**
   * The edges of one direction.
   *
   * @param input the level of an input at each of the times
   * @param slewStart where an output's slew starts
   * @param delayEnd where the delay to an output ends
   */
  public record Side(List<Double> input, double slewStart, double delayEnd, double slewEnd) {}

  public Side of(Edge edge) {
    return edge == Edge.RISE ? rise : fall;
  }
}
