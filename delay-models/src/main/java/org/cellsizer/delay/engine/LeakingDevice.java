package org.cellsizer.delay.engine;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.cellsizer.delay.calibration.DeviceTable;
import org.cellsizer.delay.calibration.Grid;

/**
 * A transistor at rest. Nodes that float settle where picoamperes balance, so the channel current
 * is interpolated in its logarithm, and junction and gate currents count.
 */
final class LeakingDevice {
  /** The terminals whose currents it lists. The bulk takes the rest. */
  static final int TERMINALS = 3;

  private static final int GATE = 0;
  private static final int DRAIN = 1;
  private static final int SOURCE = 2;
  private static final int BULK = 3;

  private final Device device;
  private final int[] nodes;

  /** The terminals on unknown nodes, and for each the slots of its column. */
  private final int[] columns;

  private final int[][] slots;
  private final int gates;
  private final int ends;
  private final double[] perVolt;
  private final double perThermalVolt;
  private final double surplus;

  private final double[] volts = new double[BULK];
  private final int[] cells = new int[BULK];
  private final double[] fractions = new double[BULK];

  /** For each terminal but the bulk: its current, and the slopes of that by each such terminal. */
  private final double[] currents = new double[BULK];

  private final double[] slopes = new double[BULK * BULK];
  private final double[] byWidth = new double[BULK];

  /**
   * The last plane looked up: its value, and its slopes per step by the gate, by the end and by the
   * width.
   */
  private double value;

  private double byGate;
  private double byEnd;
  private double byShare;

  private WidthBlend blend;

  /**
   * The tables hold a simulator's gmin across each junction, of which {@code surplus} is taken out.
   */
  LeakingDevice(Device device, Circuit circuit, double surplus) {
    Grid grid = circuit.grid;
    blend = device.at(device.fingers().original());
    this.device = device;
    this.surplus = surplus;
    nodes = new int[] {device.gate(), device.drain(), device.source(), device.bulk()};
    columns =
        IntStream.rangeClosed(0, BULK)
            .filter(terminal -> nodes[terminal] < circuit.nodes.unknowns)
            .toArray();
    slots =
        Arrays.stream(columns)
            .mapToObj(
                column ->
                    Arrays.stream(nodes)
                        .map(node -> circuit.pattern.slot(node, nodes[column]))
                        .toArray())
            .toArray(int[][]::new);
    gates = grid.restingGate().count();
    ends = grid.restingChannel().count();
    perVolt =
        new double[] {
          1 / grid.restingGate().step(),
          1 / grid.restingChannel().step(),
          1 / grid.restingChannel().step()
        };
    perThermalVolt = 1 / grid.thermalVoltage();
  }

  /** Adds its currents and their slopes by the unknown voltages. */
  void stamp(WidthBlend sized, double[] voltage, double[] current, double[] conductance) {
    evaluate(sized, voltage);
    double copies = device.copies() * blend.folds;
    double scale = device.sign() * copies;
    for (int k = 0; k < BULK; k++) {
      current[nodes[k]] += scale * currents[k];
    }
    current[nodes[BULK]] -= scale * (currents[GATE] + currents[DRAIN] + currents[SOURCE]);
    for (int i = 0; i < columns.length; i++) {
      double total = 0;
      for (int k = 0; k < BULK; k++) {
        int first = k * BULK;
        double slope =
            copies
                * (columns[i] < BULK
                    ? slopes[first + columns[i]]
                    : -slopes[first] - slopes[first + 1] - slopes[first + 2]);
        conductance[slots[i][k]] += slope;
        total += slope;
      }
      conductance[slots[i][BULK]] -= total;
    }
  }

  /** Adds a multiple of the currents that it last had to an array, from an index on. */
  void addCurrents(double factor, double[] sums, int first) {
    for (int k = 0; k < TERMINALS; k++) {
      sums[first + k] += factor * device.sign() * device.copies() * blend.folds * currents[k];
    }
  }

  /** Copies the derivatives by the width of the currents that it last had. */
  void copySlopesByWidth(double[] to, int first) {
    for (int k = 0; k < TERMINALS; k++) {
      to[first + k] = device.sign() * device.copies() * byWidth[k];
    }
  }

  /** Works out its currents at some width and voltages. */
  void evaluate(WidthBlend sized, double[] voltage) {
    blend = sized;
    for (int terminal = 0; terminal < BULK; terminal++) {
      volts[terminal] = device.sign() * (voltage[nodes[terminal]] - voltage[nodes[BULK]]);
      double position = volts[terminal] * perVolt[terminal];
      cells[terminal] =
          Math.max(0, Math.min((terminal == GATE ? gates : ends) - 2, (int) position));
      fractions[terminal] = position - cells[terminal];
      currents[terminal] = 0;
      byWidth[terminal] = 0;
    }
    Arrays.fill(slopes, 0);
    addChannel(volts[DRAIN] >= volts[SOURCE] ? DRAIN : SOURCE);
    addStray(DRAIN);
    addStray(SOURCE);
  }

  /** I = W exp(L) (1 - exp(-Vds / Vt)), from the high end to the low one. */
  private void addChannel(int high) {
    int low = DRAIN + SOURCE - high;

    int entry = (cells[low] * ends + cells[high]) * gates + cells[GATE];
    plane(blend.low.leakage(), blend.high.leakage(), entry + ends * gates, 1, high);
    double farValue = value;
    double farByGate = byGate;
    double farByEnd = byEnd;
    double farByShare = byShare;
    plane(blend.low.leakage(), blend.high.leakage(), entry, 1, high);
    double z = fractions[low];
    double saturated = blend.width * Math.exp(value + z * (farValue - value));
    double bias = (volts[high] - volts[low]) * perThermalVolt;
    double reverse = bias > 30 ? 0 : bias < 1e-5 ? 1 - bias : Math.exp(-bias);
    double current = saturated * (1 - reverse);
    double ohmic = saturated * reverse * perThermalVolt;
    addThrough(high, low, GATE, current * (byGate + z * (farByGate - byGate)) * perVolt[GATE]);
    addThrough(high, low, high, current * (byEnd + z * (farByEnd - byEnd)) * perVolt[high] + ohmic);
    addThrough(high, low, low, current * (farValue - value) * perVolt[low] - ohmic);
    double growth =
        current * (1 / blend.width + (byShare + z * (farByShare - byShare)) * blend.highSlope);
    currents[high] += current;
    currents[low] -= current;
    byWidth[high] += growth;
    byWidth[low] -= growth;
  }

  private void addThrough(int high, int low, int column, double slope) {
    slopes[high * BULK + column] += slope;
    slopes[low * BULK + column] -= slope;
  }

  private void addStray(int end) {
    currents[end] -= surplus * volts[end];
    slopes[end * BULK + end] -= surplus;
    addStray(end, GATE, GATE, 1);
    addStray(end, end, end, 1 - device.turnedShare());
    if (device.turnedShare() > 0) {
      addStray(end, end, DRAIN + SOURCE - end, device.turnedShare());
    }
  }

  /** Adds to one terminal a share of what the table has for another, at the voltage of an end. */
  private void addStray(int end, int into, int measuredAt, double share) {

    int entry = (cells[end] * gates + cells[GATE]) * DeviceTable.STRAY_VALUES + measuredAt;
    plane(blend.low.stray(), blend.high.stray(), entry, DeviceTable.STRAY_VALUES, end);
    currents[into] += share * value;
    slopes[into * BULK + GATE] += share * byGate * perVolt[GATE];
    slopes[into * BULK + end] += share * byEnd * perVolt[end];
    byWidth[into] += share * byShare * blend.highSlope;
  }

  private void plane(float[] low, float[] high, int entry, int gateStride, int end) {
    double x = fractions[GATE];
    double y = fractions[end];
    double share = blend.highShare;
    int next = entry + gateStride * gates;
    double lowNear = low[entry + gateStride] - (double) low[entry];
    double lowFar = low[next + gateStride] - (double) low[next];
    double highNear = high[entry + gateStride] - (double) high[entry];
    double highFar = high[next + gateStride] - (double) high[next];
    double lowStart = low[entry] + x * lowNear;
    double highStart = high[entry] + x * highNear;
    double lowRise = low[next] + x * lowFar - lowStart;
    double highRise = high[next] + x * highFar - highStart;
    byShare = highStart + y * highRise - lowStart - y * lowRise;
    value = lowStart + y * lowRise + share * byShare;
    byEnd = lowRise + share * (highRise - lowRise);
    byGate =
        (1 - share) * (lowNear + y * (lowFar - lowNear))
            + share * (highNear + y * (highFar - highNear));
  }
}
