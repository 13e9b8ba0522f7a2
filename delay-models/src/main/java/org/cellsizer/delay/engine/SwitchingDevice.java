package org.cellsizer.delay.engine;

import org.cellsizer.delay.calibration.Axis;
import org.cellsizer.delay.calibration.Grid;

/** A transistor during a transient: its channel current and its charges, from the tables. */
final class SwitchingDevice {
  private static final int VALUES = TableLookup.VALUES;
  private static final int LANES = SparsePattern.LANES;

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
    float fraction;

    Port(Device device, int node, Axis axis, int stride, SparsePattern pattern) {
      this.node = node;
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
      int cell = Math.max(0, Math.min(lastCell, (int) position));
      fraction = (float) (position - cell);
      return cell * stride;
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

  SwitchingDevice(Device device, Grid grid, Nodes nodes, SparsePattern pattern) {
    this.device = device;
    gate = device.gate();
    drain = device.drain();
    source = device.source();
    bulk = device.bulk();
    sign = device.sign();
    int drainStride = VALUES * grid.gate().count();
    ports =
        new Port[] {
          new Port(device, gate, grid.gate(), VALUES, pattern),
          new Port(device, drain, grid.channel(), drainStride, pattern),
          new Port(device, source, grid.channel(), drainStride * grid.channel().count(), pattern)
        };
    bulkPort = new Port(device, bulk, grid.channel(), 0, pattern);
    bulkMoves = bulk < nodes.supply;
    unknowns = nodes.unknowns;
    columns = pattern.columnCount;
  }

  void resize() {
    WidthBlend blend = device.blend();
    values.blend(
        blend,
        blend.lowShare * blend.folds * device.copies(),
        blend.highShare * blend.folds * device.copies());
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
    int entry = restingOffset;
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

  void stamp(Frame frame) {
    float[] out = lookUp(values, frame.voltage);
    double[] charge = frame.charge;
    frame.current[drain] += sign * out[0];
    frame.current[source] -= sign * out[0];
    charge[gate] += sign * out[1];
    charge[drain] += sign * out[2];
    charge[source] += sign * out[3];
    charge[bulk] -= sign * (out[1] + out[2] + out[3]);
    for (int i = 0; i < movingCount; i++) {
      Port port = moving[i];
      if (port.node < columns) {
        stampColumn(frame, port, out, (i + 1) * VALUES, port.perVolt);
      }
      if (bulkMoves) {
        stampColumn(frame, bulkPort, out, (i + 1) * VALUES, -port.perVolt);
      }
    }
  }

  private static void stampColumn(
      Frame frame, Port column, float[] out, int slopes, double perVolt) {
    double conductance = perVolt * out[slopes];
    double toGate = perVolt * out[slopes + 1];
    double toDrain = perVolt * out[slopes + 2];
    double toSource = perVolt * out[slopes + 3];
    frame.conductance[column.drainSlot] += conductance;
    frame.conductance[column.sourceSlot] -= conductance;
    double[] capacitance = frame.capacitance;
    capacitance[column.gateSlot] += toGate;
    capacitance[column.drainSlot] += toDrain;
    capacitance[column.sourceSlot] += toSource;
    capacitance[column.bulkSlot] -= toGate + toDrain + toSource;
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
