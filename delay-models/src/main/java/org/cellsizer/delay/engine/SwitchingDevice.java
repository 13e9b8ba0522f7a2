package org.cellsizer.delay.engine;

import org.cellsizer.delay.calibration.Axis;
import org.cellsizer.delay.calibration.Grid;

/**
 * A transistor during a transient: the companion model of its channel current and its charges, from
 * the tables. It keeps a companion model while its nodes stay near, as most do for most of the
 * time.
 */
final class SwitchingDevice {
  private static final int VALUES = TableLookup.VALUES;
  private static final int LANES = SparsePattern.LANES;

  /** How far an unknown node may move under one companion model, in steps of the tables. */
  private static final double BYPASS_TOLERANCE = 0.2;

  /** A terminal: its axis in the table, and its column in the matrices. */
  private static final class Port {
    final int node;
    final int stride;
    final int zero;
    final int lastCell;
    final double perVolt;
    final int gateSlot;
    final int drainSlot;
    final int sourceSlot;
    final int bulkSlot;
    final int top;
    float fraction;
    int cell;

    /** The slopes by this terminal that are in the sums. */
    double conductance;

    double toGate;
    double toDrain;
    double toSource;

    Port(Device device, int node, Axis axis, int stride, SparsePattern pattern, double vdd) {
      this.node = node;
      top = axis.zero() + (int) Math.round(vdd / axis.step());
      this.stride = stride;
      zero = axis.zero();
      lastCell = axis.count() - 2;
      perVolt = 1 / axis.step();
      gateSlot = pattern.slot(device.gate(), node);
      drainSlot = pattern.slot(device.drain(), node);
      sourceSlot = pattern.slot(device.source(), node);
      bulkSlot = pattern.slot(device.bulk(), node);
    }

    /** The offset of the cell that holds a voltage; beyond the table, of its last cell. */
    int locate(double volts) {
      double position = volts * perVolt + zero;
      cell = Math.max(0, Math.min(lastCell, (int) position));
      fraction = (float) (position - cell);
      return cell * stride;
    }

    /** Replaces this terminal's column in the sums. */
    void stamp(
        Frame sums,
        double newConductance,
        double newToGate,
        double newToDrain,
        double newToSource) {
      double channel = newConductance - conductance;
      double gate = newToGate - toGate;
      double drain = newToDrain - toDrain;
      double source = newToSource - toSource;
      conductance = newConductance;
      toGate = newToGate;
      toDrain = newToDrain;
      toSource = newToSource;
      sums.conductance[drainSlot] += channel;
      sums.conductance[sourceSlot] -= channel;
      double[] capacitance = sums.capacitance;
      capacitance[gateSlot] += gate;
      capacitance[drainSlot] += drain;
      capacitance[sourceSlot] += source;
      capacitance[bulkSlot] -= gate + drain + source;
    }

    double allowance(int point) {
      return point == zero || point == top ? 0 : 1.0 / 12;
    }

    void clear() {
      conductance = 0;
      toGate = 0;
      toDrain = 0;
      toSource = 0;
    }
  }

  private final Device device;
  private final int gate;
  private final int drain;
  private final int source;
  private final int bulk;
  private final double sign;
  private final Port[] ports;
  private final Port bulkPort;
  private final boolean bulkMoves;
  private final int unknowns;
  private final int columns;
  private final TableLookup values = new TableLookup();
  private final TableLookup byWidth = new TableLookup();

  private final Port[] moving = new Port[3];
  private int movingCount;
  private int restingOffset;
  private int entry;

  /** Where the companion model was taken; not a number if there is none. */
  private double gateVoltage;

  private double drainVoltage;
  private double sourceVoltage;

  private final double gateTolerance;
  private final double drainTolerance;
  private final double sourceTolerance;

  /** The companion model's values at zero volts on the unknown nodes, as they are in the sums. */
  private double current;

  private double gateCharge;
  private double drainCharge;
  private double sourceCharge;

  SwitchingDevice(Device device, Grid grid, Nodes nodes, SparsePattern pattern, double vdd) {
    this.device = device;
    gate = device.gate();
    drain = device.drain();
    source = device.source();
    bulk = device.bulk();
    sign = device.sign();
    int drainStride = VALUES * grid.gate().count();
    ports =
        new Port[] {
          new Port(device, gate, grid.gate(), VALUES, pattern, vdd),
          new Port(device, drain, grid.channel(), drainStride, pattern, vdd),
          new Port(
              device, source, grid.channel(), drainStride * grid.channel().count(), pattern, vdd)
        };
    bulkPort = new Port(device, bulk, grid.channel(), 0, pattern, vdd);
    bulkMoves = bulk < nodes.supply;
    unknowns = nodes.unknowns;
    columns = pattern.columnCount;
    gateTolerance = bypassTolerance(ports[0]);
    drainTolerance = bypassTolerance(ports[1]);
    sourceTolerance = bypassTolerance(ports[2]);
  }

  /** The sums have no slope by a known node, so any move of one takes a new companion model. */
  private double bypassTolerance(Port port) {
    return bulkMoves ? -1 : port.node < unknowns ? BYPASS_TOLERANCE / port.perVolt : 0;
  }

  /** Forgets what it has added to the sums. */
  void clear() {
    for (Port port : ports) {
      port.clear();
    }
    bulkPort.clear();
    current = 0;
    gateCharge = 0;
    drainCharge = 0;
    sourceCharge = 0;
    gateVoltage = Double.NaN;
  }

  void resize() {
    WidthBlend blend = device.blend();
    values.blend(blend, device.copies());
    byWidth.blend(blend, blend.lowSlope * device.copies(), blend.highSlope * device.copies());
  }

  /** Takes every known node but the inputs in a mask to stay at the rail that it is at. */
  void rest(double[] voltage, int movingInputs) {
    movingCount = 0;
    restingOffset = 0;
    for (Port port : ports) {
      if (bulkMoves || port.node < unknowns || (movingInputs >> (port.node - unknowns) & 1) == 1) {
        moving[movingCount++] = port;
      } else {
        restingOffset +=
            port.stride
                * (int)
                    (sign * (voltage[port.node] - voltage[bulk]) * port.perVolt + port.zero + 0.5);
      }
    }
  }

  private float[] lookUp(TableLookup lookup, double[] voltage) {
    entry = restingOffset;
    double reference = voltage[bulk];
    for (int i = 0; i < movingCount; i++) {
      entry += moving[i].locate(sign * (voltage[moving[i].node] - reference));
    }
    switch (movingCount) {
      case 0 -> lookup.point(entry);
      case 1 -> lookup.line(entry, moving[0].stride, moving[0].fraction);
      case 2 ->
          lookup.plane(
              entry, moving[0].stride, moving[0].fraction, moving[1].stride, moving[1].fraction);
      default ->
          lookup.cube(
              entry,
              moving[0].stride,
              moving[0].fraction,
              moving[1].stride,
              moving[1].fraction,
              moving[2].stride,
              moving[2].fraction);
    }
    return lookup.out;
  }

  /** Brings its part of the sums up to date; {@code bend} is how much of {@link #bend} to add. */
  void update(Frame sums, double[] voltage, double bend) {
    if (!(Math.abs(voltage[gate] - gateVoltage) <= gateTolerance
        && Math.abs(voltage[drain] - drainVoltage) <= drainTolerance
        && Math.abs(voltage[source] - sourceVoltage) <= sourceTolerance)) {
      linearise(sums, voltage, bend);
    }
  }

  /** Has the next update take a new companion model. */
  void expire() {
    gateVoltage = Double.NaN;
  }

  private void linearise(Frame sums, double[] voltage, double bend) {
    gateVoltage = voltage[gate];
    drainVoltage = voltage[drain];
    sourceVoltage = voltage[source];
    float[] out = lookUp(values, voltage);
    double newCurrent = sign * (bend == 0 ? out[0] : out[0] + bend * bend());
    double newGate = sign * out[1];
    double newDrain = sign * out[2];
    double newSource = sign * out[3];
    for (int i = 0; i < movingCount + (bulkMoves ? 1 : 0); i++) {
      Port port = i < movingCount ? moving[i] : bulkPort;
      if (port.node < columns) {
        if (i < movingCount) {
          int slopes = (i + 1) * VALUES;
          port.stamp(
              sums,
              port.perVolt * out[slopes],
              port.perVolt * out[slopes + 1],
              port.perVolt * out[slopes + 2],
              port.perVolt * out[slopes + 3]);
        } else {
          port.stamp(sums, byBulk(out, 0), byBulk(out, 1), byBulk(out, 2), byBulk(out, 3));
        }
        double at = port.node < unknowns ? voltage[port.node] : 0;
        newCurrent -= port.conductance * at;
        newGate -= port.toGate * at;
        newDrain -= port.toDrain * at;
        newSource -= port.toSource * at;
      }
    }
    sums.current[drain] += newCurrent - current;
    sums.current[source] -= newCurrent - current;
    double[] charge = sums.charge;
    charge[gate] += newGate - gateCharge;
    charge[drain] += newDrain - drainCharge;
    charge[source] += newSource - sourceCharge;
    charge[bulk] -= newGate - gateCharge + newDrain - drainCharge + newSource - sourceCharge;
    current = newCurrent;
    gateCharge = newGate;
    drainCharge = newDrain;
    sourceCharge = newSource;
  }

  private double byBulk(float[] out, int value) {
    double sum = 0;
    for (int i = 0; i < movingCount; i++) {
      sum -= moving[i].perVolt * out[(i + 1) * VALUES + value];
    }
    return sum;
  }

  /**
   * What straight lines miss of the current at the last lookup: the sag of each axis' parabola,
   * less the twelfth of its second difference by which the points off the rails already allow for
   * that. It moves a trip point by a millivolt or two, which shows only behind a slow ramp.
   */
  private double bend() {
    double sum = 0;
    for (int i = 0; i < movingCount; i++) {
      Port port = moving[i];
      if (port.cell > 0 && port.cell < port.lastCell) {
        Port one = moving[(i + 1) % movingCount];
        Port other = moving[(i + 2) % movingCount];
        float x = movingCount > 1 ? one.fraction : 0;
        float y = movingCount > 2 ? other.fraction : 0;
        double before = values.current(entry - port.stride, one.stride, x, other.stride, y);
        double near = values.current(entry, one.stride, x, other.stride, y);
        double far = values.current(entry + port.stride, one.stride, x, other.stride, y);
        double beyond = values.current(entry + 2 * port.stride, one.stride, x, other.stride, y);
        double share = port.fraction;
        double sag = share * (1 - share) / 2;
        sum +=
            (1 - share) * (before - 2 * near + far) * (port.allowance(port.cell) - sag)
                + share * (near - 2 * far + beyond) * (port.allowance(port.cell + 1) - sag);
      }
    }
    return sum;
  }

  /** Adds onCharge . dq/dW + onCurrent . di/dW, lane by lane, to this device's gradient. */
  void addSensitivity(double[] voltage, double[] onCharge, double[] onCurrent, double[] gradient) {
    float[] out = lookUp(byWidth, voltage);
    for (int lane = 0; lane < LANES; lane++) {
      double onBulk = onCharge[bulk * LANES + lane];
      gradient[device.group() * LANES + lane] +=
          sign
              * (out[0] * (onCurrent[drain * LANES + lane] - onCurrent[source * LANES + lane])
                  + out[1] * (onCharge[gate * LANES + lane] - onBulk)
                  + out[2] * (onCharge[drain * LANES + lane] - onBulk)
                  + out[3] * (onCharge[source * LANES + lane] - onBulk));
    }
  }
}
