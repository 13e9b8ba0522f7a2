package org.cellsizer.delay.calibration;

import java.util.List;
import org.cellsizer.core.circuit.Terminal;
import org.cellsizer.core.evaluation.EvaluationException;
import org.cellsizer.delay.ngspice.Deck;
import org.cellsizer.delay.ngspice.Plot;

/**
 * Measures a {@link Staircase}'s grid by walking it twice with one time step at a point. On the
 * slow walk a step carries the steady current alone, and what it carries beyond that on the quick
 * one is the change in charge. Even steps let the simulator predict each point, so it evaluates a
 * model half as often. A model with a slow state, such as its temperature, differs between the
 * walks; {@link CoarseGrid#agrees} finds that out.
 */
final class TwoSpeeds {
  /** In seconds: so long that charging is far below any leakage. */
  private static final double SLOW_STEP = 1;

  private final DeviceAtCorner subject;
  private final Staircase grid;
  private final int[] walk;

  TwoSpeeds(DeviceAtCorner subject, Staircase grid) {
    this.subject = subject;
    this.grid = grid;
    this.walk = grid.walk();
  }

  /** The slow walk and the quick one. */
  List<Deck> decks(List<DeviceAtCorner.DeviceUnderTest> devicesUnderTest) {
    return List.of(
        grid.deck(subject, devicesUnderTest, SLOW_STEP, 1),
        grid.deck(subject, devicesUnderTest, Staircase.STEP, 1));
  }

  /** Reads one terminal of one device, mirrored to an NMOS. */
  Staircase.Trace trace(Plot slow, Plot quick, int device, Terminal terminal) {
    int sign = subject.kind().polarity().sign();
    Staircase.Trace trace = new Staircase.Trace(grid.points());
    double[] steady = slow.vector(Fixture.ammeter(device, terminal));
    double[] currents = quick.vector(Fixture.ammeter(device, terminal));
    double[] times = quick.vector("time");
    int[] slowEnds = lastSamples(slow);
    int[] quickEnds = lastSamples(quick);
    double charge = 0;
    for (int point = 0; point < walk.length; point++) {
      double current = steady[slowEnds[point]];
      for (int k = quickEnds[Math.max(0, point - 1)] + 1; k <= quickEnds[point]; k++) {
        charge += (currents[k] - current) * (times[k] - times[k - 1]);
      }
      trace.current[walk[point]] = sign * current;
      trace.charge[walk[point]] = sign * charge;
    }
    return trace;
  }

  /** The last sample at each point. */
  private int[] lastSamples(Plot plot) {
    double[] numbers = plot.vector(Fixture.POINT);
    int[] last = new int[walk.length];
    int next = 0;
    for (int point = 0; point < walk.length; point++) {
      int first = next;
      while (next < numbers.length && Math.round(numbers[next]) == point) {
        next++;
      }
      if (next == first) {
        throw new EvaluationException("ngspice gave up the sweep of " + subject.kind());
      }
      last[point] = next - 1;
    }
    return last;
  }
}
