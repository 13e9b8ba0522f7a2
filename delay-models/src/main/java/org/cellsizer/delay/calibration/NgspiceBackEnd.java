package org.cellsizer.delay.calibration;

import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.cellsizer.core.circuit.Terminal;
import org.cellsizer.core.evaluation.EvaluationException;
import org.cellsizer.delay.ngspice.DeckResult;
import org.cellsizer.delay.ngspice.Ngspice;
import org.cellsizer.delay.ngspice.Plot;

/** Measures transistors in ngspice, with a deck for each whole grid. */
record NgspiceBackEnd(Ngspice ngspice) implements SimulatorBackEnd {
  private static final System.Logger LOG = System.getLogger(NgspiceBackEnd.class.getName());

  @Override
  public Readings<Staircase.Trace> sweep(
      DeviceAtCorner subject,
      List<DeviceAtCorner.DeviceUnderTest> devicesUnderTest,
      Staircase staircase) {
    DeckResult result = ngspice.run(List.of(staircase.deck(subject, devicesUnderTest))).get(0);
    return (deviceUnderTest, terminal) ->
        result.read(plots -> staircase.trace(plots.get(0), subject, deviceUnderTest, terminal));
  }

  /** With each short cut that a coarse grid shows these devices to allow. */
  @Override
  public Readings<Staircase.Trace> sweepRows(
      DeviceAtCorner subject,
      List<DeviceAtCorner.DeviceUnderTest> devicesUnderTest,
      Staircase staircase) {
    int count = devicesUnderTest.size();
    CoarseGrid coarse = new CoarseGrid(staircase);
    Readings<Staircase.Trace> tried = kept(sweep(subject, devicesUnderTest, coarse.staircase()));
    boolean symmetric =
        IntStream.range(0, count).allMatch(device -> coarse.isSymmetric(tried.of(device)));
    Staircase walked = symmetric ? staircase.half() : staircase;
    UnaryOperator<Readings<Staircase.Trace>> completed =
        part ->
            symmetric
                ? kept((device, terminal) -> coarse.mirrored(part.of(device), terminal))
                : part;
    try {
      Readings<Staircase.Trace> quick =
          completed.apply(atTwoSpeeds(subject, devicesUnderTest, walked));
      if (IntStream.range(0, count)
          .allMatch(device -> coarse.agrees(tried.of(device), quick.of(device)))) {
        return quick;
      }
    } catch (EvaluationException e) {
      LOG.log(System.Logger.Level.DEBUG, () -> "falling back on a staircase: " + e.reason());
    }
    return completed.apply(kept(sweep(subject, devicesUnderTest, walked)));
  }

  private Readings<Staircase.Trace> atTwoSpeeds(
      DeviceAtCorner subject,
      List<DeviceAtCorner.DeviceUnderTest> devicesUnderTest,
      Staircase staircase) {
    TwoSpeeds walks = new TwoSpeeds(subject, staircase);
    List<DeckResult> results = ngspice.run(walks.decks(devicesUnderTest));
    Plot slow = results.get(0).read(plots -> plots.get(0));
    return kept(
        (device, terminal) ->
            results.get(1).read(plots -> walks.trace(slow, plots.get(0), device, terminal)));
  }

  /** The same readings, each worked out once. */
  private static Readings<Staircase.Trace> kept(Readings<Staircase.Trace> readings) {
    Memo<Map.Entry<Integer, Terminal>, Staircase.Trace> traces = new Memo<>();
    return (device, terminal) ->
        traces.get(Map.entry(device, terminal), () -> readings.of(device, terminal));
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
