package org.cellsizer.timing.coupling;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.cellsizer.core.block.Constraints;
import org.cellsizer.core.block.EarlyLate;
import org.cellsizer.core.evaluation.Bench;
import org.cellsizer.core.evaluation.Measurement;
import org.cellsizer.core.logic.Arc;
import org.cellsizer.core.logic.Edge;
import org.cellsizer.core.logic.Transition;
import org.cellsizer.core.technology.SizableCell;
import org.cellsizer.timing.graph.Delays;
import org.cellsizer.timing.graph.Link;
import org.cellsizer.timing.graph.TimingGraph;
import org.cellsizer.timing.graph.UnitTables;

/**
 * What makes one edge of a net: a unit in one of its transitions or, at an input, an ideal source.
 *
 * @param slew of the ramp at the unit's pin, or of the source
 * @param delay from the middle of that ramp to the middle of the net's edge
 * @param netSlew of the net's edge at the driver
 */
record Driver(
    int net, Edge edge, Optional<Stage> stage, double slew, double delay, double netSlew) {
  /**
   * A cell with the arc that it takes.
   *
   * @param unit negative for a driving cell outside the block
   */
  record Stage(int unit, SizableCell type, Transition transition, Arc arc) {}

  /** The time that an edge of this slew takes from rail to rail. */
  static double ramp(double slew) {
    return slew / (Bench.SLEW_END - Bench.SLEW_START);
  }

  /** The unit of a link, in the arc and at the slew of one analysis. */
  static Driver of(Delays delays, Link link, EarlyLate earlyLate) {
    SizableCell type = delays.graph().unit(link.unit()).type();
    return of(
        delays,
        link.to(),
        link.unit(),
        type,
        delays.side(earlyLate).arc(link),
        delays.side(earlyLate).slewAt(link.from(), link.fromEdge(), link.unit()));
  }

  static Driver of(Delays delays, int net, int unit, SizableCell type, int arc, double slew) {
    Map.Entry<Transition, Arc> own = type.logic().arcs().get(arc);
    Edge edge = own.getValue().edge();
    double load = delays.loads().tree(net, edge).total();
    UnitTables tables = delays.tables().of(type);
    return new Driver(
        net,
        edge,
        Optional.of(new Stage(unit, type, own.getKey(), own.getValue())),
        slew,
        tables.at(Measurement.Series.DELAYS, slew, load).applyAsDouble(arc),
        tables.at(Measurement.Series.SLEWS, slew, load).applyAsDouble(arc));
  }

  /** The same, but starting in the state in which it ends. It serves to hold that state. */
  Driver reversed() {
    return new Driver(
        net,
        edge.opposite(),
        stage.map(
            own ->
                new Stage(
                    own.unit(),
                    own.type(),
                    new Transition(
                        own.transition().pin(),
                        own.transition().edge().opposite(),
                        own.transition().to(),
                        own.transition().from(),
                        "",
                        List.of(),
                        List.of()),
                    own.arc())),
        slew,
        delay,
        netSlew);
  }

  /** Every way in which an edge of a net can be made, in one analysis. */
  static List<Driver> all(Delays delays, int net, Edge edge, EarlyLate earlyLate) {
    TimingGraph graph = delays.graph();
    List<Driver> all = new ArrayList<>();
    graph.into(net).stream()
        .filter(link -> link.toEdge() == edge)
        .forEach(link -> all.add(of(delays, link, earlyLate)));
    outside(delays, net, edge, earlyLate).ifPresent(all::add);
    return all;
  }

  /** That of an input port. */
  static Optional<Driver> outside(Delays delays, int net, Edge edge, EarlyLate earlyLate) {
    Constraints constraints = delays.graph().constraints();
    return delays.graph().block().inputs().stream()
        .filter(port -> port.net() == net)
        .findFirst()
        .map(
            port -> {
              SizableCell cell = constraints.drivers().get(port.name());
              double slew = delays.side(earlyLate).slew(net, edge);
              if (cell == null) {
                return new Driver(net, edge, Optional.empty(), slew, 0, slew);
              }
              double given =
                  constraints
                      .value(Constraints.Kind.INPUT_SLEW, port.name(), edge, earlyLate)
                      .orElse(0);
              return of(
                  delays,
                  net,
                  -1,
                  cell,
                  cell.logic().arcs().get(0).getValue().edge() == edge ? 0 : 1,
                  Math.max(given, Delays.LEAST_SLEW));
            });
  }
}
