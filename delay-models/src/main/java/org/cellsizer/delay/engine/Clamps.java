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

  void stamp(Frame frame) {
    for (int node = 0; node < lowest.length; node++) {
      double voltage = frame.voltage[node];
      if (voltage < lowest[node]) {
        stamp(frame, node, nodes.ground, voltage - lowest[node]);
      } else if (voltage > highest[node]) {
        stamp(frame, node, nodes.supply, voltage - highest[node]);
      }
    }
  }

  private void stamp(Frame frame, int node, int rail, double beyond) {
    double conductance = STRENGTH * Math.abs(beyond);
    frame.current[node] += conductance * beyond;
    frame.current[rail] -= conductance * beyond;
    frame.conductance[node] += 2 * conductance;
    frame.conductance[pattern.slot(rail, node)] -= 2 * conductance;
  }
}
