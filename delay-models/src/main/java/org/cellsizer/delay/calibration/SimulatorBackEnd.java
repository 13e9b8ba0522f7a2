package org.cellsizer.delay.calibration;

import java.util.List;
import java.util.function.Function;
import org.cellsizer.core.circuit.Terminal;
import org.cellsizer.core.evaluation.SimulatorSettings;
import org.cellsizer.delay.hspice.Hspice;
import org.cellsizer.delay.ngspice.Ngspice;

/** A simulator, as far as measuring transistors goes. Voltages and readings are as for an NMOS. */
interface SimulatorBackEnd {
  /** The readings of each device under test's terminals. */
  interface Readings<T> {
    T of(int deviceUnderTest, Terminal terminal);

    default Function<Terminal, T> of(int deviceUnderTest) {
      return terminal -> of(deviceUnderTest, terminal);
    }
  }

  /** Currents and charges over a staircase's grid. */
  Readings<Staircase.Trace> sweep(
      DeviceAtCorner subject,
      List<DeviceAtCorner.DeviceUnderTest> devicesUnderTest,
      Staircase staircase);

  /**
   * The same for a grid whose drain and source have one axis, where charges are compared only along
   * each row of gate voltages.
   */
  default Readings<Staircase.Trace> sweepRows(
      DeviceAtCorner subject,
      List<DeviceAtCorner.DeviceUnderTest> devicesUnderTest,
      Staircase staircase) {
    return sweep(subject, devicesUnderTest, staircase);
  }

  /** Currents at rest, by {@link LeakageSweep#point}. */
  Readings<double[]> rest(
      DeviceAtCorner subject,
      List<DeviceAtCorner.DeviceUnderTest> devicesUnderTest,
      LeakageSweep sweep);

  /** The simulator that the settings name. */
  static SimulatorBackEnd of(SimulatorSettings settings, String purpose) {
    return settings.name().equals(SimulatorSettings.HSPICE)
        ? new HspiceBackEnd(Hspice.find(settings, purpose))
        : new NgspiceBackEnd(Ngspice.find(settings, purpose));
  }
}
