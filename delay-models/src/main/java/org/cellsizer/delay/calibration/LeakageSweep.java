package org.cellsizer.delay.calibration;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.function.ToIntFunction;
import org.cellsizer.core.circuit.Terminal;
import org.cellsizer.core.evaluation.EvaluationException;
import org.cellsizer.delay.ngspice.Deck;
import org.cellsizer.delay.ngspice.Plot;

/**
 * Measures {@link DeviceTable#leakage} and {@link DeviceTable#stray} in a DC sweep, for a transient
 * leaves picoamperes of charging current in every reading.
 */
final class LeakageSweep {
  /** Stands in for Vds = 0, where current over voltage is 0 / 0. */
  private static final double SMALL_BIAS = 2e-3;

  /** Below this a reading is rounding. */
  private static final double LEAST_CURRENT = 1e-17;

  private final DeviceAtCorner subject;
  private final Grid grid;
  private final int gates;
  private final int ends;

  LeakageSweep(DeviceAtCorner subject) {
    this.subject = subject;
    this.grid = Grid.of(subject.corner());
    this.gates = grid.restingGate().count();
    this.ends = grid.restingChannel().count();
  }

  /** The drain has one step more than its axis: the first, at the small bias above the source. */
  int point(int gate, int drain, int source) {
    return (source * (ends + 1) + drain + 1) * gates + gate;
  }

  /** The gate's first voltage, the drain's and the source's, for each row of gate voltages. */
  List<double[]> rows() {
    Axis axis = grid.restingChannel();
    List<double[]> rows = new ArrayList<>();
    for (int source = 0; source < ends; source++) {
      for (int drain = -1; drain < ends; drain++) {
        rows.add(
            new double[] {
              0,
              axis.voltage(Math.max(drain, source)) + (drain < 0 ? SMALL_BIAS : 0),
              axis.voltage(source)
            });
      }
    }
    return rows;
  }

  /** The drain's and the source's index in the rows that are swept; see {@link #point}. */
  private List<int[]> sweptRows() {
    List<int[]> rows = new ArrayList<>();
    for (int source = 0; source < ends; source++) {
      rows.add(new int[] {-1, source});
      // The stray currents are read at Vds = 0 and are near Newton's tolerance. That row comes
      // twice, so that nothing is left in it of the row before.
      for (int drain = Math.max(0, source - 1); drain < ends; drain++) {
        rows.add(new int[] {Math.max(drain, source), source});
      }
    }
    return rows;
  }

  Deck deck(List<DeviceAtCorner.DeviceUnderTest> devicesUnderTest) {
    List<int[]> rows = sweptRows();
    String row = Fixture.quotient(Fixture.POINT, gates);
    Function<ToIntFunction<int[]>, String> byRow =
        value -> Fixture.lookUp(row, rows.stream().mapToInt(value).toArray());
    String gate = Fixture.voltage(grid.restingGate(), Fixture.POINT + "-" + gates + "*" + row);
    String source = Fixture.voltage(grid.restingChannel(), byRow.apply(each -> each[1]));
    String drain =
        Fixture.voltage(grid.restingChannel(), byRow.apply(each -> Math.max(each[0], each[1])))
            + "+"
            + SMALL_BIAS
            + "*"
            + byRow.apply(each -> each[0] < 0 ? 1 : 0);
    Deck deck = Fixture.deck(subject, devicesUnderTest, List.of(gate, drain, source));
    deck.add("vpoint point 0 0");
    deck.add(".option reltol=1e-4 abstol=" + subject.currentTolerance() + " itl2=200");
    deck.analyse("dc vpoint 0 " + (rows.size() * gates - 1) + " 1");
    return deck;
  }

  float[] leakage(SimulatorBackEnd.Readings<double[]> currents, int device, double width) {
    double[] intoSource = currents.of(device, Terminal.SOURCE);
    float[] table = new float[ends * ends * gates];
    for (int low = 0; low < ends; low++) {
      for (int high = low; high < ends; high++) {
        double bias = high == low ? SMALL_BIAS : grid.restingChannel().voltage(high - low);
        double shape = -Math.expm1(-bias / grid.thermalVoltage());
        for (int g = 0; g < gates; g++) {
          double channel =
              intoSource[point(g, low, low)] - intoSource[point(g, high == low ? -1 : high, low)];
          table[entry(g, high, low)] =
              (float) Math.log(Math.max(LEAST_CURRENT, channel / shape) / width);
        }
      }
    }
    // A cell on the diagonal has one corner with its ends swapped: continue the other three's
    // plane.
    for (int low = 1; low < ends; low++) {
      for (int g = 0; g < gates; g++) {
        table[entry(g, low - 1, low)] =
            table[entry(g, low - 1, low - 1)]
                + table[entry(g, low, low)]
                - table[entry(g, low, low - 1)];
      }
    }
    return table;
  }

  float[] stray(SimulatorBackEnd.Readings<double[]> currents, int device) {
    double[] intoDrain = currents.of(device, Terminal.DRAIN);
    double[] intoSource = currents.of(device, Terminal.SOURCE);
    double[] intoGate = currents.of(device, Terminal.GATE);
    float[] table = new float[ends * gates * DeviceTable.STRAY_VALUES];
    for (int end = 0; end < ends; end++) {
      for (int g = 0; g < gates; g++) {
        int point = point(g, end, end);
        int entry = (end * gates + g) * DeviceTable.STRAY_VALUES;
        table[entry] = (float) (intoGate[point] / 2);
        table[entry + 1] = (float) intoDrain[point];
        table[entry + 2] = (float) intoSource[point];
      }
    }
    return table;
  }

  private int entry(int gate, int high, int low) {
    return (low * ends + high) * gates + gate;
  }

  /** By {@link #point}. Those with the drain below the source are not read, and stay zero. */
  double[] currents(Plot plot, int device, Terminal terminal) {
    double[] swept = plot.vector(Fixture.ammeter(device, terminal));
    List<int[]> rows = sweptRows();
    if (swept.length < rows.size() * gates) {
      throw new EvaluationException("ngspice gave up the leakage sweep of " + subject.kind());
    }
    double[] currents = new double[point(gates - 1, ends - 1, ends - 1) + 1];
    for (int i = 0; i < rows.size() * gates; i++) {
      int[] row = rows.get(i / gates);
      currents[point(i % gates, row[0], row[1])] = swept[i] * subject.kind().polarity().sign();
    }
    return currents;
  }
}
