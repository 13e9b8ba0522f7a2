package org.cellsizer.delay.calibration;

import java.util.List;
import org.cellsizer.delay.ngspice.DeckResult;
import org.cellsizer.delay.ngspice.Ngspice;

/** Measures transistors in ngspice, with a deck for each whole grid. */
record NgspiceBackEnd(Ngspice ngspice) implements SimulatorBackEnd {
  @Override
  public Readings<Staircase.Trace> sweep(
      DeviceAtCorner subject,
      List<DeviceAtCorner.DeviceUnderTest> devicesUnderTest,
      Staircase staircase) {
    DeckResult result = ngspice.run(List.of(staircase.deck(subject, devicesUnderTest))).get(0);
    return (deviceUnderTest, terminal) ->
        result.read(plots -> staircase.trace(plots.get(0), subject, deviceUnderTest, terminal));
  }

  @Override
  public Readings<double[]> rest(
      DeviceAtCorner subject,
      List<DeviceAtCorner.DeviceUnderTest> devicesUnderTest,
      LeakageSweep sweep) {
    DeckResult result = ngspice.run(List.of(sweep.deck(devicesUnderTest))).get(0);
    return (deviceUnderTest, terminal) ->
        result.read(plots -> sweep.currents(plots.get(0), deviceUnderTest, terminal));
  }
}
