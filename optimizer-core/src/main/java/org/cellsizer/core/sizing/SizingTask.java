package org.cellsizer.core.sizing;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.cellsizer.core.evaluation.Bench;
import org.cellsizer.core.evaluation.CellMetrics;
import org.cellsizer.core.evaluation.Measurement;
import org.cellsizer.core.evaluation.Request;
import org.cellsizer.core.technology.SizableCell;
import org.cellsizer.core.technology.Thresholds;

/**
 * A cell to size, with a bench for each corner. If the corners come again at another load and slew,
 * the objective is the mean over both.
 *
 * @param warmStart an earlier result for the same cell and benches, to go on from
 */
public record SizingTask(
    SizableCell cell,
    List<Bench> benches,
    Goal goal,
    SizingMethod method,
    Optional<SizingResult.Figures> warmStart,
    Thresholds thresholds) {
  private static final int TRIALS_IN_A_CHECK = 25;

  public SizingTask(
      SizableCell cell,
      List<Bench> benches,
      Goal goal,
      SizingMethod method,
      Optional<SizingResult.Figures> warmStart) {
    this(cell, benches, goal, method, warmStart, Thresholds.NONE);
  }

  public SizingTask(SizableCell cell, List<Bench> benches, Goal goal, SizingMethod method) {
    this(cell, benches, goal, method, Optional.empty());
  }

  public SizingTask with(Thresholds others) {
    return new SizingTask(cell, benches, goal, method, warmStart, others);
  }

  /** How long it takes to size, roughly and in no unit. */
  public double effort() {
    double trials =
        cell.logic().transitions().size()
            + (double) TRIALS_IN_A_CHECK * cell.logic().sequencing().checks().size();
    // An evaluation grows with the devices, and so does the number of evaluations.
    return trials * cell.groups().size() * cell.free().size();
  }

  /** What measures the cell at these widths, at each corner. */
  public List<Request> requests(double[] widths) {
    return benches.stream().map(bench -> Request.of(cell, bench, widths)).toList();
  }

  List<CellMetrics> metrics(double[] widths, List<Measurement> corners) {
    List<CellMetrics> metrics = new ArrayList<>();
    for (int i = 0; i < benches.size(); i++) {
      metrics.add(new CellMetrics(cell, benches.get(i), widths, corners.get(i)));
    }
    return metrics;
  }
}
