package org.cellsizer.api;

import org.cellsizer.core.evaluation.Bench;
import org.cellsizer.core.evaluation.CellMetrics;
import org.cellsizer.core.evaluation.EvaluationException;
import org.cellsizer.core.evaluation.Outcome;
import org.cellsizer.core.technology.SizableCell;

/** A cell as it is, measured at one corner. */
public record Evaluation(SizableCell cell, Bench bench, Outcome outcome) {
  /** The metrics, or an {@link EvaluationException} with the reason that there are none. */
  public CellMetrics metrics() {
    return new CellMetrics(cell, bench, cell.originalWidths(), outcome.orThrow());
  }
}
