package org.cellsizer.delay.ngspice;

import java.util.ArrayList;
import java.util.List;
import org.cellsizer.core.Reading;
import org.cellsizer.core.circuit.Pin;
import org.cellsizer.core.evaluation.Bench;
import org.cellsizer.core.evaluation.EvaluationException;
import org.cellsizer.core.evaluation.Measurement;
import org.cellsizer.core.evaluation.Request;
import org.cellsizer.core.logic.Arc;
import org.cellsizer.core.logic.CellLogic;
import org.cellsizer.core.logic.Edge;
import org.cellsizer.core.logic.Level;
import org.cellsizer.core.logic.Transition;
import org.cellsizer.delay.OutputEdge;

/** Turns the plots of a {@link CellDeck} into a measurement. */
final class CellWaveforms {
  private final CellLogic logic;
  private final Bench bench;
  private final List<Plot> plots;
  private final Plot[] startingIn;

  /**
   * Takes the plots.
   *
   * @throws EvaluationException if a transient stopped before the end of its window
   */
  CellWaveforms(Request request, List<Plot> plots, double window) {
    this.logic = request.cell().logic();
    this.bench = request.bench();
    this.plots = plots;
    this.startingIn = new Plot[logic.states().size()];
    List<Integer> starts = CellDeck.startStates(logic);
    for (int i = 0; i < starts.size(); i++) {
      startingIn[starts.get(i)] = plots.get(i);
      plots.get(i).vector(CellDeck.SUPPLY_CURRENT);
    }
    for (int i = 0; i < logic.transitions().size(); i++) {
      double[] times = plots.get(i).vector("time");
      if (times[times.length - 1] < window * (1 - 1e-6)) {
        throw new EvaluationException("ngspice gave up a transient");
      }
    }
  }

  /**
   * Measures the cell.
   *
   * @throws EvaluationException if an output has not switched and settled within the window
   */
  Measurement measurement() {
    double vdd = bench.corner().vdd();
    List<Reading> delays = new ArrayList<>();
    List<Reading> slews = new ArrayList<>();
    List<Reading> energies = new ArrayList<>();
    List<Reading> pinCapacitances = new ArrayList<>();
    for (int i = 0; i < logic.transitions().size(); i++) {
      Transition transition = logic.transitions().get(i);
      Plot plot = plots.get(i);
      double[] times = plot.vector("time");
      double end = 0;
      for (Arc arc : transition.arcs()) {
        OutputEdge edge =
            OutputEdge.of(
                    times,
                    plot.vector(CellDeck.voltageOf(arc.output())),
                    times.length,
                    vdd,
                    arc.edge())
                .filter(found -> found.chargeWindow(bench) <= times[times.length - 1])
                .orElseThrow(() -> EvaluationException.noSwitch(transition, arc));
        delays.add(Reading.of(edge.delay(bench)));
        slews.add(Reading.of(edge.slew()));
        end = Math.max(end, edge.chargeWindow(bench));
      }
      double pinCharge = charge(transition, plot, CellDeck.currentOf(transition.pin()), end);
      double supplyCharge = charge(transition, plot, CellDeck.SUPPLY_CURRENT, end);
      energies.add(
          Reading.of(vdd * (supplyCharge + (transition.edge() == Edge.RISE ? pinCharge : 0))));
      pinCapacitances.add(Reading.of(Math.abs(pinCharge) / vdd));
    }
    return new Measurement(delays, slews, energies, pinCapacitances, Reading.of(leakage()));
  }

  /** What a source delivers up to a time, less what it would have delivered at rest. */
  private double charge(Transition transition, Plot plot, String source, double end) {
    double[] times = plot.vector("time");
    double[] currents = plot.vector(source);
    double charge = 0;
    for (int k = 1; k < times.length && times[k - 1] < end; k++) {
      // Only ngspice's own rule conserves charge, and after a corner of the ramp that is backward
      // Euler.
      boolean afterCorner = k == 1 || Math.abs(times[k - 1] / bench.ramp() - 1) < 1e-9;
      charge -=
          (currents[k] + currents[afterCorner ? k : k - 1])
              / 2
              * (Math.min(times[k], end) - times[k - 1]);
    }
    double switched = Bench.MIDPOINT * bench.ramp();
    return charge
        - atRest(transition.from(), source) * switched
        - atRest(transition.to(), source) * (end - switched);
  }

  private double leakage() {
    double current = 0;
    for (int state = 0; state < startingIn.length; state++) {
      current += atRest(state, CellDeck.SUPPLY_CURRENT);
      for (Pin pin : logic.inputs()) {
        if (logic.states().get(state).level(pin.net()) == Level.HIGH) {
          current += atRest(state, CellDeck.currentOf(pin));
        }
      }
    }
    return bench.corner().vdd() * current / startingIn.length;
  }

  /** SPICE counts a source's current as positive when it flows in. */
  private double atRest(int state, String source) {
    return -startingIn[state].vector(source)[0];
  }
}
