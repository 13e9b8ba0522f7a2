package org.cellsizer.core.sizing;

import java.util.List;
import java.util.Map;
import org.cellsizer.core.evaluation.Metric;

/**
 * How near a cell is to one of its limits, at the corner and the pin where it is nearest.
 *
 * @param unit the metric in whose unit the two values are
 * @param room what is left, as a share of the limit or, for a timing check, of the delay
 */
public record LimitUse(String name, Metric unit, double reached, double bound, double room) {
  /** Widths are on a grid, so a search seldom comes nearer to a limit than this. */
  private static final double BINDING_ROOM = 0.01;

  /** The given limits, and those that hold under any goal. */
  public static List<LimitUse> of(List<Limit> limits, SizingResult.Figures figures) {
    return of(Goal.minimize(Metric.AREA, limits), figures);
  }

  /** The same for a whole goal, whose objective can bring a limit of its own. */
  public static List<LimitUse> of(Goal goal, SizingResult.Figures figures) {
    Metric any = goal.weight(Metric.DELAY) > 0 ? Metric.DELAY : Metric.AREA;
    return new Scorer(Goal.minimize(any, goal.limits()), figures.before(), Map.of())
        .uses(figures.after());
  }

  /** Whether the limit holds the cell back. */
  public boolean binds() {
    return room < BINDING_ROOM;
  }
}
