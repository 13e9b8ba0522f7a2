package org.cellsizer.delay.calibration;

import java.util.List;
import org.cellsizer.core.circuit.Terminal;
import org.cellsizer.core.evaluation.SimulatorSettings;
import org.cellsizer.delay.hspice.Hspice;
import org.cellsizer.delay.ngspice.Ngspice;

/** A simulator, as far as measuring transistors goes. Voltages and readings are as for an NMOS. */
interface Rig {
  /** The readings of each specimen's terminals. */
  interface Readings<T> {
    T of(int specimen, Terminal terminal);
  }

  /** Currents and charges over a staircase's grid. */
  Readings<Staircase.Trace> sweep(
      Subject subject, List<Subject.Specimen> specimens, Staircase staircase);

  /** Currents at rest, by {@link LeakageSweep#point}. */
  Readings<double[]> rest(Subject subject, List<Subject.Specimen> specimens, LeakageSweep sweep);

  /** The simulator that the settings name. */
  static Rig of(SimulatorSettings settings, String purpose) {
    return settings.name().equals(SimulatorSettings.HSPICE)
        ? new HspiceRig(Hspice.find(settings, purpose))
        : new NgspiceRig(Ngspice.find(settings, purpose));
  }
}
