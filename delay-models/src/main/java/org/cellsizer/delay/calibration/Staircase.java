package org.cellsizer.delay.calibration;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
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
  static final double STEP = 1e-9;

  /**
   * Backward Euler, with the step control turned off. What Newton leaves of the steady current
   * counts as charge, so the tolerance is tight. The iteration that only confirms a solution
   * bypasses the model.
   */
  private static final String OPTIONS =
      ".option method=gear maxord=1 trtol=1e9 chgtol=1 reltol=1e-6 itl4=100 bypass=1";

  private final Axis gate;
  private final Axis drain;
  private final Axis source;

  /** Whether the walk leaves out the points at which the drain is above the source. */
  private final boolean halved;

  /** The drain's and the source's index along one row of gate voltages. */
  private record Row(int drain, int source) {}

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
    this(gate, drain, source, false);
  }

  private Staircase(Axis gate, Axis drain, Axis source, boolean halved) {
    this.halved = halved;
    this.gate = gate;
    this.drain = drain;
    this.source = source;
  }

  /** In the order of {@link Fixture#METERED}. */
  List<Axis> axes() {
    return List.of(gate, drain, source);
  }

  /** A point's index on each axis. */
  int[] indices(int point) {
    int row = point / gate.count();
    return new int[] {point % gate.count(), row % drain.count(), row / drain.count()};
  }

  int points() {
    return gate.count() * drain.count() * source.count();
  }

  int index(int gateIndex, int drainIndex, int sourceIndex) {
    return (sourceIndex * drain.count() + drainIndex) * gate.count() + gateIndex;
  }

  /** The same grid, walked only where the drain is not above the source. Both have one axis. */
  Staircase half() {
    return new Staircase(gate, drain, source, true);
  }

  /** The rows in the order of the walk, each next to the one before. */
  private List<Row> rows() {
    List<Row> rows = new ArrayList<>();
    for (int s = 0; s < source.count(); s++) {
      int last = halved ? s : drain.count() - 1;
      for (int d = 0; d <= last; d++) {
        rows.add(new Row(s % 2 == 0 ? d : last - d, s));
      }
    }
    return rows;
  }

  /** The {@link #index} of each point, in the order of the walk. */
  int[] walk() {
    List<Row> rows = rows();
    return IntStream.range(0, rows.size() * gate.count())
        .map(
            point -> {
              Row row = rows.get(point / gate.count());
              return index(folded(point, gate), row.drain(), row.source());
            })
        .toArray();
  }

  Deck deck(DeviceAtCorner subject, List<DeviceAtCorner.DeviceUnderTest> devicesUnderTest) {
    return deck(subject, devicesUnderTest, STEP, 2);
  }

  /** The walk with time steps of any length, and any number of them at a point. */
  Deck deck(
      DeviceAtCorner subject,
      List<DeviceAtCorner.DeviceUnderTest> devicesUnderTest,
      double step,
      int stepsAtAPoint) {
    List<Row> rows = rows();
    // A source that read the point number from its node would lag it by a Newton iteration.
    String point = "floor(time/" + Deck.number(stepsAtAPoint * step) + ")";
    String row = Fixture.quotient(point, gate.count());
    Deck deck =
        Fixture.deck(
            subject,
            devicesUnderTest,
            List.of(
                gateVoltage(point),
                Fixture.voltage(
                    drain, Fixture.lookUp(row, rows.stream().mapToInt(Row::drain).toArray())),
                Fixture.voltage(
                    source, Fixture.lookUp(row, rows.stream().mapToInt(Row::source).toArray()))));
    deck.add("bpoint point 0 v=" + point);
    deck.add(OPTIONS);
    double end = step * (stepsAtAPoint * rows.size() * gate.count() + 1);
    deck.analyse("tran " + Deck.number(step) + " " + Deck.number(end) + " 0 " + Deck.number(step));
    return deck;
  }

  /** The triangle wave of {@link #folded}, as an expression. */
  private String gateVoltage(String point) {
    double top = gate.count() - 0.5;
    String phase = point + "-" + 2 * gate.count() + "*" + Fixture.quotient(point, 2 * gate.count());
    return Fixture.voltage(gate, top + "-abs(" + phase + "-" + top + ")");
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
    int[] walk = walk();
    for (int point = 0; point < walk.length; point++) {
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
      trace.current[walk[point]] = sign * steady;
      trace.charge[walk[point]] = sign * charge;
      start = end;
    }
    return trace;
  }
}
