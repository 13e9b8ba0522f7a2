package org.cellsizer.delay.calibration;

import java.util.List;
import org.cellsizer.delay.ngspice.DeckResult;
import org.cellsizer.delay.ngspice.Ngspice;

/** Measures transistors in ngspice, with a deck for each whole grid. */
record NgspiceRig(Ngspice ngspice) implements Rig {
  @Override
  public Readings<Staircase.Trace> sweep(
      Subject subject, List<Subject.Specimen> specimens, Staircase staircase) {
    DeckResult result = ngspice.run(List.of(staircase.deck(subject, specimens))).get(0);
    return (specimen, terminal) ->
        result.read(plots -> staircase.trace(plots.get(0), subject, specimen, terminal));
  }

  @Override
  public Readings<double[]> rest(
      Subject subject, List<Subject.Specimen> specimens, LeakageSweep sweep) {
    DeckResult result = ngspice.run(List.of(sweep.deck(specimens))).get(0);
    return (specimen, terminal) ->
        result.read(plots -> sweep.currents(plots.get(0), specimen, terminal));
  }
}
