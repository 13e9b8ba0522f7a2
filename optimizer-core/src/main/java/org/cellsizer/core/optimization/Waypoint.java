package org.cellsizer.core.optimization;

import java.util.List;

/**
 * A point that a search passed through.
 *
 * @param evaluations how many had been spent by then
 * @param observed see {@link Sample#observed}
 */
public record Waypoint(int evaluations, double cost, double violation, List<Double> observed) {
  public static Waypoint of(int evaluations, Sample sample) {
    return new Waypoint(evaluations, sample.cost(), sample.violation(), sample.observed());
  }
}
