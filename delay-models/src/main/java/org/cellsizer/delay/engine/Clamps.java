package org.cellsizer.delay.engine;

import java.util.Arrays;
import java.util.List;
import org.cellsizer.delay.calibration.Grid;
import org.cellsizer.delay.calibration.JunctionKnee;

/** Holds a node that is coupled far beyond a rail, as a junction or a channel then does. */
final class Clamps {
  /** In amperes for each square volt. A square is kinder to Newton than a diode's exponential. */
  private static final double STRENGTH = 0.1;

  private static final double BEFORE_THE_KNEE = Math.sqrt(JunctionKnee.CONDUCTING / STRENGTH);

  /** Without a junction, a node may go at least this far, and to the end of the tables. */
  private static final double LEAST_REACH = 0.7;

  private final Nodes nodes;
  private final SparsePattern pattern;
  private final List<Region> regions;
  private final double vdd;
  private final double reach;
  private final double[] lowest;
  private final double[] highest;

  /** The voltage at which each node's clamp is in the sums; not a number if it is not. */
  private final double[] stampedAt;

  Clamps(Nodes nodes, SparsePattern pattern, List<Region> regions, Grid grid, double vdd) {
    this.nodes = nodes;
    this.pattern = pattern;
    this.regions =
        regions.stream()
            .filter(
                region -> region.node() < nodes.unknowns && region.device().bulk() >= nodes.supply)
            .toList();
    this.vdd = vdd;
    reach = Math.max(LEAST_REACH, -grid.channel().voltage(0));
    lowest = new double[nodes.unknowns];
    highest = new double[nodes.unknowns];
    stampedAt = new double[nodes.unknowns];
  }

  void resize() {
    Arrays.fill(lowest, -reach);
    Arrays.fill(highest, vdd + reach);
    for (Region region : regions) {
      int node = region.node();
      if (region.device().sign() > 0) {
        lowest[node] = Math.max(lowest[node], BEFORE_THE_KNEE - region.knee());
      } else {
        highest[node] = Math.min(highest[node], vdd + region.knee() - BEFORE_THE_KNEE);
      }
    }
  }

  /** Forgets what it has added to the sums. */
  void clear() {
    Arrays.fill(stampedAt, Double.NaN);
  }

  void update(Frame sums, double[] voltage) {
    for (int node = 0; node < lowest.length; node++) {
      if (!Double.isNaN(stampedAt[node])) {
        stamp(sums, node, stampedAt[node], -1);
        stampedAt[node] = Double.NaN;
      }
      if (voltage[node] < lowest[node] || voltage[node] > highest[node]) {
        stampedAt[node] = voltage[node];
        stamp(sums, node, voltage[node], 1);
      }
    }
  }

  /** Adds the companion model at a voltage, or with a sign of -1 takes it out again. */
  private void stamp(Frame sums, int node, double voltage, int sign) {
    int rail = voltage < lowest[node] ? nodes.ground : nodes.supply;
    double beyond = voltage - (voltage < lowest[node] ? lowest[node] : highest[node]);
    double conductance = sign * STRENGTH * Math.abs(beyond);
    double offset = conductance * (beyond - 2 * voltage);
    sums.current[node] += offset;
    sums.current[rail] -= offset;
    sums.conductance[node] += 2 * conductance;
    sums.conductance[pattern.slot(rail, node)] -= 2 * conductance;
  }
}
