package org.cellsizer.timing;

import java.util.Map;
import java.util.function.ToDoubleBiFunction;
import org.cellsizer.core.Reading;
import org.cellsizer.core.evaluation.Bench;
import org.cellsizer.core.evaluation.EvaluationAlgorithm;
import org.cellsizer.core.evaluation.Measurement;
import org.cellsizer.core.evaluation.PreparedCell;
import org.cellsizer.core.logic.Arc;
import org.cellsizer.core.logic.TimingCheck;
import org.cellsizer.core.logic.Transition;
import org.cellsizer.core.technology.SizableCell;

/**
 * An evaluator for hand-worked timing: delays in nanoseconds by cell and arc, whatever the load and
 * the slew.
 */
public record FixedDelays(ToDoubleBiFunction<String, Map.Entry<Transition, Arc>> nanoseconds)
    implements EvaluationAlgorithm {
  static final double SETUP = 0.3;
  static final double HOLD = 0.1;

  @Override
  public String name() {
    return "fixed";
  }

  @Override
  public PreparedCell prepare(SizableCell cell, Bench bench) {
    Measurement.Builder all = new Measurement.Builder();
    for (Map.Entry<Transition, Arc> arc : cell.logic().arcs()) {
      all.add(
          Measurement.Series.DELAYS,
          Reading.of(1e-9 * nanoseconds.applyAsDouble(cell.name(), arc)));
      all.add(Measurement.Series.SLEWS, Reading.of(bench.slew()));
    }
    for (int i = 0; i < cell.logic().transitions().size(); i++) {
      all.add(Measurement.Series.ENERGIES, Reading.of(0));
      all.add(Measurement.Series.PIN_CAPACITANCES, Reading.of(1e-15));
    }
    cell.logic()
        .sequencing()
        .checks()
        .forEach(
            check ->
                all.add(
                    Measurement.Series.CHECKS,
                    Reading.of(1e-9 * (check.type() == TimingCheck.Type.SETUP ? SETUP : HOLD))));
    all.add(Measurement.Series.LEAKAGE, Reading.of(0));
    return widths -> all.build();
  }
}
