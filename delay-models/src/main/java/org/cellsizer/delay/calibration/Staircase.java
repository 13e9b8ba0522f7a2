package org.cellsizer.delay.calibration;

import java.util.List;
import org.cellsizer.core.circuit.Terminal;
import org.cellsizer.core.evaluation.EvaluationException;
import org.cellsizer.delay.ngspice.Deck;
import org.cellsizer.delay.ngspice.Plot;

/**
 * Measures currents and charges over a whole grid in one transient.
 *
 * <p>The voltages walk the grid back and forth, one axis step at a time, and rest at each point for
 * two backward-Euler steps. The second step carries the steady current alone. What the first
 * carries beyond that, times its length, is the change in the terminal's charge.
 */
final class Staircase {
  private static final double STEP = 1e-9;

  /**
   * Backward Euler, with the step control turned off. What Newton leaves of the steady current
   * counts as charge, so the tolerance is tight.
   */
  private static final String OPTIONS =
      ".option method=gear maxord=1 trtol=1e9 chgtol=1 reltol=1e-6 itl4=100";

  private final Axis gate;
  private final Axis drain;
  private final Axis source;

  /** One terminal's steady current and its charge up to a constant, by {@link #index}. */
  static final class Trace {
    final double[] current;
    final double[] charge;

    Trace(int points) {
      current = new double[points];
      charge = new double[points];
    }
  }

  Staircase(Axis gate, Axis drain, Axis source) {
    this.gate = gate;
    this.drain = drain;
    this.source = source;
  }

  /** In the order of {@link Fixture#METERED}. */
  List<Axis> axes() {
    return List.of(gate, drain, source);
  }

  int points() {
    return gate.count() * drain.count() * source.count();
  }

  int index(int gateIndex, int drainIndex, int sourceIndex) {
    return (sourceIndex * drain.count() + drainIndex) * gate.count() + gateIndex;
  }

  Deck deck(DeviceAtCorner subject, List<DeviceAtCorner.DeviceUnderTest> devicesUnderTest) {
    Deck deck =
        Fixture.deck(
            subject,
            devicesUnderTest,
            List.of(
                voltage(gate, 1),
                voltage(drain, gate.count()),
                voltage(source, gate.count() * drain.count())));
    deck.add(
        "bpoint point 0 v=min(floor(time/" + Deck.number(2 * STEP) + ")," + (points() - 1) + ")");
    deck.add(OPTIONS);
    deck.analyse(
        "tran "
            + Deck.number(STEP)
            + " "
            + Deck.number(STEP * (2 * points() + 2))
            + " 0 "
            + Deck.number(STEP));
    return deck;
  }

  /** The triangle wave of {@link #folded}, as an expression. */
  private static String voltage(Axis axis, int period) {
    double top = axis.count() - 0.5;
    String phase =
        Fixture.quotient(period)
            + "-"
            + 2 * axis.count()
            + "*"
            + Fixture.quotient(2 * axis.count() * period);
    return Fixture.voltage(axis, top + "-abs(" + phase + "-" + top + ")");
  }

  /** 0, 1, ..., count - 1, count - 1, ..., 1, 0, 0, 1, ... */
  private static int folded(int number, Axis axis) {
    int phase = number % (2 * axis.count());
    return Math.min(phase, 2 * axis.count() - 1 - phase);
  }

  /** Reads one terminal of one device, mirrored to an NMOS. */
  Trace trace(Plot plot, DeviceAtCorner subject, int device, Terminal terminal) {
    double[] times = plot.vector("time");
    double[] numbers = plot.vector(Fixture.POINT);
    double[] currents = plot.vector(Fixture.ammeter(device, terminal));
    int sign = subject.kind().polarity().sign();
    Trace trace = new Trace(points());
    double charge = 0;
    int start = 0;
    for (int point = 0; point < points(); point++) {
      int end = start;
      while (end < numbers.length && Math.round(numbers[end]) == point) {
        end++;
      }
      if (end - start < 2) {
        throw new EvaluationException("ngspice gave up the sweep of " + subject.kind());
      }
      double steady = currents[end - 1];
      for (int k = start; point > 0 && k < end; k++) {
        charge += (currents[k] - steady) * (times[k] - times[k - 1]);
      }
      int row = point / gate.count();
      int index = index(folded(point, gate), folded(row, drain), row / drain.count());
      trace.current[index] = sign * steady;
      trace.charge[index] = sign * charge;
      start = end;
    }
    return trace;
  }
}
