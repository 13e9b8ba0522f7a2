package org.cellsizer.core.sizing;

import java.util.ArrayList;
import java.util.List;
import org.cellsizer.core.evaluation.Bench;
import org.cellsizer.core.evaluation.CellMetrics;
import org.cellsizer.core.evaluation.Measurement;
import org.cellsizer.core.evaluation.Request;
import org.cellsizer.core.technology.SizableCell;

/** A cell to size, with a bench for each corner and the goal. */
public record SizingTask(SizableCell cell, List<Bench> benches, Goal goal) {
  List<Request> requests(double[] widths) {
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
