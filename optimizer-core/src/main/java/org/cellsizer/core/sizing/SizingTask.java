package org.cellsizer.core.sizing;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.cellsizer.core.evaluation.Bench;
import org.cellsizer.core.evaluation.CellMetrics;
import org.cellsizer.core.evaluation.Measurement;
import org.cellsizer.core.evaluation.Request;
import org.cellsizer.core.technology.SizableCell;

/**
 * A cell to size, with a bench for each corner.
 *
 * @param warmStart an earlier result for the same cell and benches, to go on from
 */
public record SizingTask(
    SizableCell cell,
    List<Bench> benches,
    Goal goal,
    SizingMethod method,
    Optional<SizingResult.Figures> warmStart) {
  public SizingTask(SizableCell cell, List<Bench> benches, Goal goal, SizingMethod method) {
    this(cell, benches, goal, method, Optional.empty());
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
