package example;

import java.util.Arrays;
import org.cellsizer.core.Reading;
import org.cellsizer.core.evaluation.Bench;
import org.cellsizer.core.evaluation.EvaluationAlgorithm;
import org.cellsizer.core.evaluation.Measurement;
import org.cellsizer.core.evaluation.PreparedCell;
import org.cellsizer.core.logic.Transition;
import org.cellsizer.core.technology.SizableCell;

/** A toy evaluator for combinational cells: every delay is the load over the sum of the widths. */
public final class InverseWidth implements EvaluationAlgorithm {
  private static final double OHM_METRES = 1e-2;
  private static final double FARADS_FOR_A_METRE = 1e-9;

  @Override
  public String name() {
    return "inverse-width";
  }

  @Override
  public PreparedCell prepare(SizableCell cell, Bench bench) {
    return widths -> {
      double width = Arrays.stream(widths).sum();
      Reading delay = Reading.of(OHM_METRES / width * bench.load());
      double vdd = bench.corner().vdd();
      Measurement.Builder readings = new Measurement.Builder();
      for (Transition transition : cell.logic().transitions()) {
        for (int arc = 0; arc < transition.arcs().size(); arc++) {
          readings.add(Measurement.Series.DELAYS, delay);
          readings.add(Measurement.Series.SLEWS, delay);
        }
        readings.add(Measurement.Series.ENERGIES, Reading.of(bench.load() * vdd * vdd / 2));
        readings.add(Measurement.Series.PIN_CAPACITANCES, Reading.of(FARADS_FOR_A_METRE * width));
      }
      readings.add(Measurement.Series.LEAKAGE, Reading.of(0));
      return readings.build();
    };
  }
}
