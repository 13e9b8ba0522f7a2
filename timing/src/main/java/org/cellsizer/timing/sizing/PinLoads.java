package org.cellsizer.timing.sizing;

import org.cellsizer.core.logic.Edge;
import org.cellsizer.timing.graph.Link;
import org.cellsizer.timing.graph.NetLoads;

/** Keeps the loads of a block's nets in step with the widths of the units on them. */
final class PinLoads {
  private final BlockModel model;

  /** By vertex: the wire, the port, and the pins of the units that are not sized. */
  private final double[] fixed;

  /** A sized unit's pins load their nets by its model, and not by its tables. */
  PinLoads(BlockModel model) {
    this.model = model;
    fixed = model.loads.clone();
    NetLoads tabled = model.analysis.delays().loads();
    for (int unit : model.sized()) {
      for (int net : model.inputs(unit).toArray()) {
        for (Edge edge : Edge.values()) {
          fixed[Link.vertex(net, edge)] -= tabled.pin(unit, net, edge);
        }
      }
    }
  }

  void update(int net) {
    for (Edge edge : Edge.values()) {
      double load = fixed[Link.vertex(net, edge)];
      for (int unit : model.graph.sinks(net)) {
        if (model.isSized(unit)) {
          UnitModel own = model.units[unit];
          load += own.pin(model.inputIndex(unit, net), edge).at(own.ratios);
        }
      }
      model.loads[Link.vertex(net, edge)] = load;
    }
  }

  /** What the sized units put on a net, as the mean of the two edges. */
  double on(int net) {
    return (model.loads[2 * net] + model.loads[2 * net + 1] - fixed[2 * net] - fixed[2 * net + 1])
        / 2;
  }
}
