package org.cellsizer.delay.calibration;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.cellsizer.core.circuit.Terminal;
import org.cellsizer.core.technology.Corner;
import org.cellsizer.core.technology.WidthGroup;
import org.cellsizer.fixtures.Outside;
import org.cellsizer.fixtures.TestLibrary;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The short cuts over a grid, against the plain staircase. */
class NgspiceBackEndTest {
  /** Each card adds to the first device of a deck: nothing, a leak at its drain, a slow state. */
  @ParameterizedTest
  @ValueSource(
      strings = {
        "",
        "rleak drain0 bulk 1e4",
        "rd drain0 slow 1e5\nrs source0 slow 1e5\ncslow slow bulk 1e-9"
      })
  void givesWhatTheStaircaseDoesForAnyDevice(String card) {
    Outside.ngspice();
    TestLibrary library = TestLibrary.builtIn();
    WidthGroup group = library.cell("inv").groups().get(0);
    Corner plain = library.technology().corners().get(0);
    DeviceAtCorner subject =
        new DeviceAtCorner(
            group.kind(),
            new Corner(
                "c",
                devices -> plain.models().cardsFor(devices) + "\n" + card,
                plain.vdd(),
                plain.temperature()));
    List<DeviceAtCorner.DeviceUnderTest> devices = List.of(subject.bare(group.original()));
    Axis channel = Axis.across(plain.vdd(), 8, 0, 0);
    Staircase grid = new Staircase(Axis.across(plain.vdd(), 16, 0, 0), channel, channel);
    SimulatorBackEnd backEnd = SimulatorBackEnd.of(TestLibrary.settings().simulator(), "test");

    SimulatorBackEnd.Readings<Staircase.Trace> expected = backEnd.sweep(subject, devices, grid);
    SimulatorBackEnd.Readings<Staircase.Trace> found = backEnd.sweepRows(subject, devices, grid);

    double current = largest(expected.of(0, Terminal.DRAIN).current);
    double charge = largest(expected.of(0, Terminal.GATE).charge);
    for (Terminal terminal : Fixture.METERED) {
      Staircase.Trace truth = expected.of(0, terminal);
      Staircase.Trace trace = found.of(0, terminal);
      assertThat(trace.current).containsExactly(truth.current, within(1e-4 * current));
      assertThat(alongRows(grid, trace))
          .containsExactly(alongRows(grid, truth), within(1e-3 * charge));
    }
  }

  private static double[] alongRows(Staircase grid, Staircase.Trace trace) {
    return IntStream.range(0, grid.points())
        .mapToDouble(point -> trace.charge[point] - trace.charge[point - grid.indices(point)[0]])
        .toArray();
  }

  private static double largest(double[] values) {
    return Arrays.stream(values).map(Math::abs).max().orElseThrow();
  }
}
