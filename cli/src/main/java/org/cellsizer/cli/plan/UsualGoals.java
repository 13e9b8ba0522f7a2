package org.cellsizer.cli.plan;

import java.util.TreeMap;
import org.cellsizer.api.CellPlan;
import org.cellsizer.core.evaluation.Metric;
import org.cellsizer.core.sizing.Goal;
import org.cellsizer.core.sizing.Limit;

/**
 * The goals that the user does not spell out: the default one and the profiles'.
 *
 * @param inRows whether the cells have a LEF file, and so a footprint to keep
 * @param ofFirstFormat whether they are the goals of a run folder of format 1, which is being
 *     merged
 */
public record UsualGoals(boolean inRows, boolean ofFirstFormat) {
  private static final Limit SAME_FOOTPRINT = Limit.times(Metric.FOOTPRINT, 1);

  /** The goal of a cell for which none is given. */
  Goal standard() {
    return adapted(Goal.DEFAULT);
  }

  /** Whether a plan has that goal. Its limits on timing checks cannot be typed. */
  public boolean isStandard(CellPlan plan) {
    return plan.goal().equals(standard());
  }

  /** The goal that takes its place where thresholds may change. */
  public Goal leastLeakage() {
    return adapted(Goal.LEAST_LEAKAGE);
  }

  /** The same, or that for gate lengths. */
  public Goal leastLeakage(boolean byLength) {
    return byLength ? adapted(Goal.LEAST_LEAKAGE_BY_LENGTH) : leastLeakage();
  }

  private Goal adapted(Goal goal) {
    if (ofFirstFormat) {
      return goal.without(Metric.MEAN_DELAY, Metric.DRIVE_RESISTANCE);
    }
    return inRows ? goal.with(SAME_FOOTPRINT) : goal;
  }

  Layer layerOf(Profile profile) {
    String what = "--profile " + profile.label();
    Layer layer = Layer.forAll("");
    new TreeMap<>(ofFirstFormat ? profile.settingsOfFirstFormat() : profile.settings())
        .forEach((key, value) -> layer.set(key, value, what));
    // A cell that stands in for another must keep its timing checks and its place in the row.
    layer.add(
        Key.MAX,
        what,
        draft ->
            standard().limits().stream()
                .filter(limit -> limit.metric().isCheck() || limit.equals(SAME_FOOTPRINT))
                .forEach(limit -> draft.limits.put(limit.metric(), limit)));
    return layer;
  }
}
