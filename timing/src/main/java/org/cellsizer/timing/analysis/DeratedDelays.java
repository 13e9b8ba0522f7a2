package org.cellsizer.timing.analysis;

import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.cellsizer.core.block.Constraints;
import org.cellsizer.core.block.EarlyLate;
import org.cellsizer.core.block.Wire;
import org.cellsizer.core.circuit.Pin;
import org.cellsizer.core.logic.Edge;
import org.cellsizer.timing.graph.Delays;
import org.cellsizer.timing.graph.Link;
import org.cellsizer.timing.graph.TimingGraph;

/**
 * The delays of links, wires and checks as the constraints count them: with their derates, and none
 * in an ideal clock's network.
 */
final class DeratedDelays {
  private static final Set<Constraints.Kind> DERATES =
      EnumSet.of(
          Constraints.Kind.CELL_DERATE,
          Constraints.Kind.CLOCK_CELL_DERATE,
          Constraints.Kind.WIRE_DERATE,
          Constraints.Kind.CLOCK_WIRE_DERATE,
          Constraints.Kind.CHECK_DERATE);

  private final Delays delays;
  private final TimingGraph graph;
  private final Constraints constraints;
  private final boolean isDerated;
  private final Set<String> idealClocks;
  private final Map<List<Object>, Double> networkDelays = new HashMap<>();

  DeratedDelays(Delays delays) {
    this.delays = delays;
    graph = delays.graph();
    constraints = graph.constraints();
    isDerated =
        constraints.values().keySet().stream()
            .map(Constraints.Setting::kind)
            .anyMatch(DERATES::contains);
    idealClocks =
        constraints.clocks().stream()
            .map(Constraints.Clock::name)
            .filter(constraints::isIdeal)
            .collect(Collectors.toSet());
  }

  boolean isIdeal(Tag tag) {
    return tag.isClock() && idealClocks.contains(tag.clock().name());
  }

  /** That of the unit, else of its cell, else of the whole block. */
  double factor(Constraints.Kind kind, int unit, Edge edge, EarlyLate earlyLate) {
    if (!isDerated) {
      return 1;
    }
    return (unit < 0
            ? Stream.of("")
            : Stream.of(Constraints.owner(unit), graph.unit(unit).label(), ""))
        .flatMapToDouble(owner -> constraints.value(kind, owner, edge, earlyLate).stream())
        .findFirst()
        .orElse(1);
  }

  /** From the driver of a signal's net to the driver of a link's second net. */
  double step(Tag tag, Link link, EarlyLate earlyLate) {
    if (isIdeal(tag) && graph.isClock(link.to())) {
      return 0;
    } else if (!isDerated && !isIdeal(tag)) {
      return delays.side(earlyLate).delay(link) + delays.side(earlyLate).push(link.start());
    }
    boolean staysClock = tag.isClock() && graph.isClock(link.to());
    boolean isClockPin =
        staysClock
            || (tag.isClock()
                && TimingGraph.clockNet(graph.unit(link.unit())).equals(Optional.of(link.from())));
    return cell(link, staysClock, earlyLate)
        + (isClockPin
            ? toPin(tag, link.from(), link.fromEdge(), link.unit(), earlyLate)
            : toDataPin(tag, link.from(), link.fromEdge(), link.unit(), earlyLate));
  }

  /** From a link's input pin to its output. */
  double cell(Link link, boolean isClock, EarlyLate earlyLate) {
    Delays.Side side = delays.side(earlyLate);
    return factor(
            isClock ? Constraints.Kind.CLOCK_CELL_DERATE : Constraints.Kind.CELL_DERATE,
            link.unit(),
            link.toEdge(),
            earlyLate)
        * (side.delay(link) - side.wireDelay(link.from(), link.fromEdge(), link.unit()));
  }

  /** From the driver of a signal's net to a unit or to the port. */
  double toPin(Tag tag, int net, Edge edge, int unit, EarlyLate earlyLate) {
    if (!isIdeal(tag)) {
      return wire(net, edge, unit, tag.isClock(), earlyLate);
    }
    OptionalDouble own =
        constraints.value(Constraints.Kind.PIN_LATENCY, Constraints.owner(unit), edge, earlyLate);
    return own.isEmpty() ? 0 : own.getAsDouble() - statedLatency(tag, earlyLate);
  }

  /**
   * The same for a pin that takes it as data. An ideal clock comes there through its real gates.
   */
  double toDataPin(Tag tag, int net, Edge edge, int unit, EarlyLate earlyLate) {
    return wire(net, edge, unit, false, earlyLate)
        + (isIdeal(tag)
            ? throughNetwork(Link.vertex(net, edge), earlyLate) - statedLatency(tag, earlyLate)
            : 0);
  }

  private double statedLatency(Tag tag, EarlyLate earlyLate) {
    return constraints
        .value(Constraints.Kind.NETWORK_LATENCY, tag.clock().name(), tag.edge(), earlyLate)
        .orElse(0);
  }

  private double throughNetwork(int vertex, EarlyLate earlyLate) {
    List<Object> key = List.of(vertex, earlyLate);
    Double known = networkDelays.get(key);
    if (known == null) {
      known =
          earlyLate.sign()
              * graph.into(vertex / 2).stream()
                  .filter(link -> link.end() == vertex && !graph.isClockSource(link.to()))
                  .mapToDouble(
                      link ->
                          earlyLate.sign()
                              * (throughNetwork(link.start(), earlyLate)
                                  + delays.side(earlyLate).delay(link)))
                  .max()
                  .orElse(0);
      networkDelays.put(key, known);
    }
    return known;
  }

  double wire(int net, Edge edge, int unit, boolean isClock, EarlyLate earlyLate) {
    Delays.Side side = delays.side(earlyLate);
    return wireFactor(edge, isClock, earlyLate) * side.wireDelay(net, edge, unit)
        + side.push(Link.vertex(net, edge));
  }

  /** What an input's driver loses to its load. */
  double driver(Pin port, Edge edge, boolean isClock, EarlyLate earlyLate) {
    return wireFactor(edge, isClock, earlyLate) * delays.side(earlyLate).driverDelay(port, edge);
  }

  private double wireFactor(Edge edge, boolean isClock, EarlyLate earlyLate) {
    return factor(
        isClock ? Constraints.Kind.CLOCK_WIRE_DERATE : Constraints.Kind.WIRE_DERATE,
        Wire.PORT,
        edge,
        earlyLate);
  }
}
