package org.cellsizer.timing.analysis;

import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.cellsizer.core.block.ClockMaster;
import org.cellsizer.core.block.Constraints;
import org.cellsizer.core.block.EarlyLate;
import org.cellsizer.core.circuit.Pin;
import org.cellsizer.core.logic.Edge;
import org.cellsizer.timing.graph.Link;
import org.cellsizer.timing.graph.TimingGraph;

/**
 * When each clock is at the nets that it is defined on. A generated one comes by the way from its
 * master.
 */
final class ClockLatencies {
  /**
   * The time of the worst way from a master to an edge of a net.
   *
   * @param masterEdge at its source
   * @param branch the last edge of the master's own network on that way
   */
  record Way(double time, Edge masterEdge, int branch) {}

  private final TimingGraph graph;
  private final Constraints constraints;
  private final DeratedDelays delays;
  private final Map<List<Object>, Optional<Way>> ways = new HashMap<>();
  private final Set<String> unreached = new TreeSet<>();

  ClockLatencies(TimingGraph graph, DeratedDelays delays) {
    this.graph = graph;
    this.delays = delays;
    constraints = graph.constraints();
  }

  /** After the delays have changed. */
  void forget() {
    ways.clear();
  }

  /** The generated clocks whose latency was wanted, and to which their masters have no way. */
  Set<String> unreached() {
    return unreached;
  }

  /** That of a clock which does not go through the block's own network, as at the ports. */
  double outside(Constraints.Clock clock, Edge edge, EarlyLate earlyLate) {
    return atNet(
        clock, clock.nets().stream().sorted().findFirst().orElse(-1), edge, earlyLate, false);
  }

  /** That at one of its nets. */
  double at(Constraints.Clock clock, int net, Edge edge, EarlyLate earlyLate) {
    return atNet(clock, net, edge, earlyLate, true);
  }

  private double atNet(
      Constraints.Clock clock, int net, Edge edge, EarlyLate earlyLate, boolean withDriver) {
    double source =
        constraints
            .value(Constraints.Kind.SOURCE_LATENCY, clock.name(), edge, earlyLate)
            .orElseGet(() -> fromMaster(clock, net, edge, earlyLate).map(Way::time).orElse(0.0));
    if (constraints.isIdeal(clock.name())) {
      return source
          + constraints
              .value(Constraints.Kind.NETWORK_LATENCY, clock.name(), edge, earlyLate)
              .orElse(0);
    }
    return source + (withDriver ? delays.driver(new Pin("", net), edge, true, earlyLate) : 0);
  }

  /**
   * Empty unless the clock is generated from a propagated one, and has no source latency of its
   * own.
   */
  Optional<Way> fromMaster(Constraints.Clock clock, int net, Edge edge, EarlyLate earlyLate) {
    Optional<ClockMaster> master =
        clock
            .master()
            .filter(
                own ->
                    !constraints.isIdeal(own.clock())
                        && constraints
                            .value(Constraints.Kind.SOURCE_LATENCY, clock.name(), edge, earlyLate)
                            .isEmpty());
    if (master.isEmpty()) {
      return Optional.empty();
    }
    Optional<Way> way =
        worst(
            Stream.of(Edge.values())
                .filter(cause -> master.get().edges().getOrDefault(edge, cause) == cause)
                .flatMap(
                    cause -> way(master.get(), cause, Link.vertex(net, edge), earlyLate).stream()),
            earlyLate);
    if (way.isEmpty()) {
      unreached.add(clock.name());
    }
    return way;
  }

  private static Optional<Way> worst(Stream<Way> all, EarlyLate earlyLate) {
    return all.max(Comparator.comparingDouble(way -> earlyLate.sign() * way.time()));
  }

  private Optional<Way> way(ClockMaster master, Edge cause, int vertex, EarlyLate earlyLate) {
    List<Object> key = List.of(master, cause, vertex, earlyLate);
    Optional<Way> known = ways.get(key);
    if (known == null) {
      Constraints.Clock clock = constraints.clock(master.clock());
      int net = vertex / 2;
      boolean isOwn = graph.clocksOn(net).contains(clock);
      known =
          clock.nets().contains(net)
              ? Optional.of(cause)
                  .filter(Edge.at(vertex)::equals)
                  .map(edge -> new Way(at(clock, net, edge, earlyLate), edge, vertex))
              : worst(
                  graph.into(net).stream()
                      .filter(
                          link ->
                              link.end() == vertex
                                  && !(master.combinational() && graph.unit(link.unit()).stores()))
                      .flatMap(
                          link ->
                              way(master, cause, link.start(), earlyLate).stream()
                                  .map(
                                      before ->
                                          new Way(
                                              before.time()
                                                  + delays.wire(
                                                      link.from(),
                                                      link.fromEdge(),
                                                      link.unit(),
                                                      true,
                                                      earlyLate)
                                                  + delays.cell(link, true, earlyLate),
                                              cause,
                                              isOwn ? vertex : before.branch()))),
                  earlyLate);
      ways.put(key, known);
    }
    return known;
  }
}
