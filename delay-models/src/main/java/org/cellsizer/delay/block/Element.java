package org.cellsizer.delay.block;

import org.cellsizer.core.circuit.Polarity;
import org.cellsizer.delay.calibration.Axis;
import org.cellsizer.delay.calibration.Grid;
import org.cellsizer.delay.engine.TableLookup;
import org.cellsizer.delay.engine.WidthBlend;

/**
 * A transistor of a block, with its bulk on its rail: the companion model of its current and its
 * charges.
 */
final class Element {
  private static final int VALUES = TableLookup.VALUES;

  /** How far a node may move under one companion model, as a share of the supply. */
  private static final double REACH = 0.025;

  final int gate;
  final int drain;
  final int source;

  /** The places of its nodes in its component; -1 for any other node. */
  int gatePlace;

  int drainPlace;
  int sourcePlace;

  /**
   * The current, and the gate's, the drain's and the source's charge; then their slopes by each of
   * the three.
   */
  final double[] companion = new double[4 * VALUES];

  double gateVoltage = Double.NaN;
  double drainVoltage;
  double sourceVoltage;

  private final TableLookup lookup = new TableLookup();
  private final Grid grid;
  private final double sign;
  private final double bulk;
  private final double reach;
  private final double perGateVolt;
  private final double perChannelVolt;
  private final int drainStride;
  private final int sourceStride;

  /** Which end rests on the bulk's rail, so that a plane of the table will do: 0 for neither. */
  private final int restingEnd;

  private float fraction;

  /** The nodes are the gate's, the drain's and the source's, and the rail that the bulk is on. */
  Element(int[] nodes, WidthBlend blend, double copies, Polarity polarity, Grid grid, double vdd) {
    gate = nodes[0];
    drain = nodes[1];
    source = nodes[2];
    this.grid = grid;
    sign = polarity.sign();
    bulk = polarity == Polarity.N ? 0 : vdd;
    reach = REACH * vdd;
    perGateVolt = 1 / grid.gate().step();
    perChannelVolt = 1 / grid.channel().step();
    drainStride = VALUES * grid.gate().count();
    sourceStride = drainStride * grid.channel().count();
    restingEnd = source == nodes[3] ? 2 : drain == nodes[3] ? 1 : 0;
    lookup.blend(blend, copies);
  }

  boolean isStale(double[] voltage) {
    return !(Math.abs(voltage[gate] - gateVoltage) <= reach
        && Math.abs(voltage[drain] - drainVoltage) <= reach
        && Math.abs(voltage[source] - sourceVoltage) <= reach);
  }

  private int locate(double volts, Axis axis, double perVolt) {
    double position = sign * (volts - bulk) * perVolt + axis.zero();
    int cell = Math.max(0, Math.min(axis.count() - 2, (int) position));
    fraction = (float) (position - cell);
    return cell;
  }

  void linearise(double[] voltage) {
    gateVoltage = voltage[gate];
    drainVoltage = voltage[drain];
    sourceVoltage = voltage[source];
    int entry = VALUES * locate(gateVoltage, grid.gate(), perGateVolt);
    float x = fraction;
    if (restingEnd == 1) {
      entry +=
          drainStride * grid.channel().zero()
              + sourceStride * locate(sourceVoltage, grid.channel(), perChannelVolt);
      lookup.plane(entry, VALUES, x, sourceStride, fraction);
    } else {
      entry += drainStride * locate(drainVoltage, grid.channel(), perChannelVolt);
      float y = fraction;
      if (restingEnd == 2) {
        lookup.plane(entry + sourceStride * grid.channel().zero(), VALUES, x, drainStride, y);
      } else {
        entry += sourceStride * locate(sourceVoltage, grid.channel(), perChannelVolt);
        lookup.cube(entry, VALUES, x, drainStride, y, sourceStride, fraction);
      }
    }
    float[] out = lookup.out;
    for (int k = 0; k < VALUES; k++) {
      companion[k] = sign * out[k];
      companion[VALUES + k] = perGateVolt * out[VALUES + k];
      companion[(restingEnd == 1 ? 3 : 2) * VALUES + k] = perChannelVolt * out[2 * VALUES + k];
      if (restingEnd == 0) {
        companion[3 * VALUES + k] = perChannelVolt * out[3 * VALUES + k];
      }
    }
  }

  /** The gate's charge on the companion model, at a voltage of the gate. */
  double gateCharge(double volts) {
    return companion[1] + gateCapacitance() * (volts - gateVoltage);
  }

  double gateCapacitance() {
    return companion[VALUES + 1];
  }
}
