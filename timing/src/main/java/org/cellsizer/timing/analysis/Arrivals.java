package org.cellsizer.timing.analysis;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.cellsizer.core.block.Constraints;
import org.cellsizer.core.block.EarlyLate;
import org.cellsizer.core.block.Wire;
import org.cellsizer.core.logic.Edge;
import org.cellsizer.timing.graph.Delays;
import org.cellsizer.timing.graph.Link;
import org.cellsizer.timing.graph.TimingGraph;

/** Builds a block's arrivals: one on each edge of a net for each tag that reaches it. */
final class Arrivals {
  private final Delays delays;
  private final TimingGraph graph;
  private final Constraints constraints;
  private final List<List<Arrival>> byVertex;
  private final List<Arrival> inOrder = new ArrayList<>();

  Arrivals(Delays delays) {
    this.delays = delays;
    graph = delays.graph();
    constraints = graph.constraints();
    byVertex =
        Stream.<List<Arrival>>generate(() -> new ArrayList<>(1))
            .limit(2L * graph.block().netCount())
            .toList();
    addOrigins();
    for (int net : graph.order()) {
      for (Link link : graph.into(net)) {
        for (Arrival from : at(link.start())) {
          arrival(net, link.toEdge(), behind(from.tag(), link))
              .steps
              .add(new Arrival.Step(from, link));
        }
      }
      for (Edge edge : Edge.values()) {
        for (Arrival arrival : at(Link.vertex(net, edge))) {
          arrival.index = inOrder.size();
          inOrder.add(arrival);
        }
      }
    }
  }

  List<Arrival> at(int vertex) {
    return byVertex.get(vertex);
  }

  /** Each after those that lead to it. */
  List<Arrival> inOrder() {
    return inOrder;
  }

  private Arrival arrival(int net, Edge edge, Tag tag) {
    List<Arrival> own = at(Link.vertex(net, edge));
    return own.stream()
        .filter(each -> each.tag().equals(tag))
        .findFirst()
        .orElseGet(
            () -> {
              own.add(new Arrival(net, edge, tag));
              return own.get(own.size() - 1);
            });
  }

  private void addOrigins() {
    for (Constraints.Clock clock : constraints.clocks()) {
      for (Edge edge : Edge.values()) {
        clock.nets().stream()
            .sorted()
            .forEach(
                net ->
                    Stream.of(EarlyLate.values())
                        .forEach(
                            earlyLate ->
                                start(
                                    arrival(
                                        net, edge, new Tag(clock, edge, true, false, List.of())),
                                    earlyLate,
                                    ClockRelation.latency(constraints, clock, edge, earlyLate))));
      }
    }
    for (Constraints.PortDelay port : constraints.portDelays()) {
      int net = port.port().net();
      if (port.input() && !graph.isClock(net) && !graph.isConstant(net)) {
        Constraints.Clock clock = constraints.clock(port.clock());
        Tag tag =
            Tag.launched(constraints, clock, port.clockEdge(), Wire.PORT, List.of(net))
                .through(constraints, Wire.PORT, net);
        start(
            arrival(net, port.edge(), tag),
            port.earlyLate(),
            ClockRelation.latency(constraints, clock, port.clockEdge(), port.earlyLate())
                + port.delay()
                + delays.side(port.earlyLate()).driverDelay(port.port(), port.edge()));
      }
    }
  }

  private static void start(Arrival arrival, EarlyLate earlyLate, double time) {
    if (earlyLate == EarlyLate.EARLY) {
      arrival.earlyOrigin = Math.min(arrival.earlyOrigin, time);
    } else if (arrival.origin.filter(origin -> origin.time() > time).isEmpty()) {
      arrival.origin = Optional.of(new Arrival.Origin(time, Optional.empty()));
    }
  }

  /** A clock becomes data where it leaves the clock nets. */
  private Tag behind(Tag tag, Link link) {
    if (tag.isClock() && graph.isClock(link.to())) {
      return tag;
    }
    return (tag.isClock()
            ? Tag.launched(
                constraints, tag.clock(), tag.edge(), link.unit(), List.of(link.from(), link.to()))
            : tag.through(constraints, link.unit(), link.from()))
        .through(constraints, link.unit(), link.to());
  }
}
