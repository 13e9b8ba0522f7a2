package org.cellsizer.core.sizing;

import java.util.List;
import java.util.Optional;
import org.cellsizer.core.evaluation.Metric;
import org.cellsizer.core.optimization.StopReason;

/**
 * What the searches for one cell did.
 *
 * @param stopped why the main search ended, or the budget that ran out; empty if there was none
 * @param evaluations how many points they evaluated
 * @param refused whether they found better widths at which the cell did not work
 */
public record SearchRecord(
    String algorithm,
    String evaluator,
    Optional<StopReason> stopped,
    int evaluations,
    List<Step> trajectory,
    boolean refused) {
  /** Of searches whose widths were not refused. */
  public SearchRecord(
      String algorithm,
      String evaluator,
      Optional<StopReason> stopped,
      int evaluations,
      List<Step> trajectory) {
    this(algorithm, evaluator, stopped, evaluations, trajectory, false);
  }

  /** The same, marked as having found widths at which the cell did not work. */
  public SearchRecord withRefusal() {
    return new SearchRecord(algorithm, evaluator, stopped, evaluations, trajectory, true);
  }

  /** Of a cell that was not searched. */
  public static final SearchRecord NONE = new SearchRecord("", "", Optional.empty(), 0, List.of());

  /** The metrics that a trajectory follows. */
  public static final List<Metric> FOLLOWED = List.of(Metric.DELAY, Metric.ENERGY, Metric.AREA);

  /**
   * A point on the way, as the evaluator saw it.
   *
   * @param round 1 for the main search, and one more after each verification
   * @param violation by how much the worst limit is broken, as a share
   * @param figures the values of {@link #FOLLOWED}
   */
  public record Step(
      int round,
      String evaluator,
      int evaluations,
      double cost,
      double violation,
      List<Double> figures) {}
}
