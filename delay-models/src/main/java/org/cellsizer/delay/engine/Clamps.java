package org.cellsizer.delay.engine;

import java.util.Arrays;
import org.cellsizer.delay.calibration.JunctionKnee;
import org.cellsizer.delay.lanes.Rows;

/** Holds a node that is coupled far beyond a rail, as a junction or a channel then does. */
final class Clamps {
  /** In amperes for each square volt. A square is kinder to Newton than a diode's exponential. */
  private static final double STRENGTH = 0.1;

  private static final double BEFORE_THE_KNEE = Math.sqrt(JunctionKnee.CONDUCTING / STRENGTH);

  /** Without a junction, a node may go at least this far, and to the end of the tables. */
  private static final double LEAST_REACH = 0.7;

  private final Rows rows;

  /** For each unknown, the rows with the voltages beyond which it is clamped. */
  private final int[] lowest;

  private final int[] highest;

  /**
   * For each unknown the first of four rows: the offset and the conductance to the ground, and to
   * the supply.
   */
  private final int[] models;

  /** For each unknown, whether it is clamped in any lane. */
  private final boolean[] clamped;

  Clamps(Circuit circuit, Rows rows, Stamps currents) {
    Nodes nodes = circuit.nodes;
    this.rows = rows;
    lowest = rows.add(nodes.unknowns);
    highest = rows.add(nodes.unknowns);
    models = new int[nodes.unknowns];
    clamped = new boolean[nodes.unknowns];
    for (int node = 0; node < nodes.unknowns; node++) {
      int[] own = rows.add(4);
      models[node] = own[0];
      int upper =
          circuit.pattern.slot(nodes.supply, node) < circuit.pattern.total
              ? nodes.supply
              : nodes.ground;
      currents.addOffset(node, nodes.ground, own[0]);
      currents.addSlope(node, nodes.ground, node, own[1]);
      currents.addOffset(node, upper, own[2]);
      currents.addSlope(node, upper, node, own[3]);
    }
  }

  /** Sets the voltages beyond which each unknown is clamped. */
  static void setLimits(Circuit circuit, WidthBlend[] blends, double[] lowest, double[] highest) {
    double reach = Math.max(LEAST_REACH, -circuit.grid.channel().voltage(0));
    Arrays.fill(lowest, -reach);
    Arrays.fill(highest, circuit.vdd + reach);
    for (Region region : circuit.regions) {
      int node = region.node();
      if (node < lowest.length && region.device().bulk() >= circuit.nodes.supply) {
        if (region.device().sign() > 0) {
          lowest[node] = Math.max(lowest[node], BEFORE_THE_KNEE - region.knee(blends));
        } else {
          highest[node] =
              Math.min(highest[node], circuit.vdd + region.knee(blends) - BEFORE_THE_KNEE);
        }
      }
    }
  }

  void begin(int lane, SizedCircuit sized) {
    for (int node = 0; node < models.length; node++) {
      rows.values()[lowest[node] + lane] = sized.lowest[node];
      rows.values()[highest[node] + lane] = sized.highest[node];
    }
  }

  /** Takes new companion models for a node, whose voltage is in a row. */
  void linearise(double[] values, int node, int row) {
    boolean outside = rows.lanes.isOutside(values, row, lowest[node], highest[node]);
    if (outside || clamped[node]) {
      Arrays.fill(values, models[node], models[node] + 4 * rows.width, 0);
      for (int lane = 0; lane < rows.width; lane++) {
        double volts = values[row + lane];
        boolean below = volts < values[lowest[node] + lane];
        if (below || volts > values[highest[node] + lane]) {
          double excess = volts - values[(below ? lowest[node] : highest[node]) + lane];
          double conductance = STRENGTH * Math.abs(excess);
          int index = models[node] + (below ? 0 : 2 * rows.width) + lane;
          values[index] = conductance * (excess - 2 * volts);
          values[index + rows.width] = 2 * conductance;
        }
      }
    }
    clamped[node] = outside;
  }
}
