package org.cellsizer.delay.engine;

import java.util.Arrays;
import org.cellsizer.delay.lanes.Rows;

/** Says in which lanes an element's nodes have moved so far that it has to be looked up again. */
final class Bypass {
  private final Rows rows;
  private final int[] voltage;
  private final double tolerance;

  /** For each unknown, the row with its voltage when it last counted as moved. */
  private final int[] anchors;

  /** For each node, a bit for each lane in which it has moved. */
  private final int[] moved;

  private int expired;

  /** An unknown counts as moved when it is further than {@code tolerance} volts from its anchor. */
  Bypass(Nodes nodes, Rows rows, int[] voltage, double tolerance) {
    this.rows = rows;
    this.voltage = voltage;
    this.tolerance = tolerance;
    anchors = rows.add(nodes.unknowns);
    moved = new int[nodes.count];
  }

  /** Has every element of a lane looked up again, however little its nodes have moved. */
  void expire(int lane) {
    expired |= 1 << lane;
    for (int anchor : anchors) {
      rows.values()[anchor + lane] = Double.POSITIVE_INFINITY;
    }
  }

  /** Any move of a known node counts. */
  void move(int lane, int node) {
    moved[node] |= 1 << lane;
  }

  /** Finds the unknowns that have moved. */
  void follow() {
    for (int node = 0; node < anchors.length; node++) {
      moved[node] = rows.lanes.follow(rows.values(), voltage[node], anchors[node], tolerance);
    }
  }

  /** A bit for each lane. */
  int stale(Device device) {
    return stale(device.gate(), device.bulk()) | moved[device.drain()] | moved[device.source()];
  }

  int stale(int node, int other) {
    return expired | moved[node] | moved[other];
  }

  /** Is called once the stale elements have been looked up. */
  void clear() {
    Arrays.fill(moved, 0);
    expired = 0;
  }
}
