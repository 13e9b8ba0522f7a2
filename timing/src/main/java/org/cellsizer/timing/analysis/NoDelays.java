package org.cellsizer.timing.analysis;

import java.util.Map;
import java.util.stream.IntStream;
import org.cellsizer.core.Reading;
import org.cellsizer.core.evaluation.Bench;
import org.cellsizer.core.evaluation.EvaluationAlgorithm;
import org.cellsizer.core.evaluation.Measurement;
import org.cellsizer.core.evaluation.PreparedCell;
import org.cellsizer.core.logic.CellLogic;
import org.cellsizer.core.technology.SizableCell;

/** An evaluator on which nothing takes time. It serves to find out which paths exist. */
final class NoDelays implements EvaluationAlgorithm {
  @Override
  public String name() {
    return "none";
  }

  @Override
  public PreparedCell prepare(SizableCell cell, Bench bench) {
    CellLogic logic = cell.logic();
    Measurement.Builder all = new Measurement.Builder();
    Map.of(
            Measurement.Series.DELAYS,
            logic.arcCount(),
            Measurement.Series.SLEWS,
            logic.arcCount(),
            Measurement.Series.ENERGIES,
            logic.transitions().size(),
            Measurement.Series.PIN_CAPACITANCES,
            logic.transitions().size(),
            Measurement.Series.CHECKS,
            logic.sequencing().checks().size(),
            Measurement.Series.LEAKAGE,
            1)
        .forEach(
            (series, count) ->
                IntStream.range(0, count).forEach(i -> all.add(series, Reading.of(0))));
    return widths -> all.build();
  }
}
