package org.cellsizer.timing.analysis;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Optional;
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

/** Builds a block's arrivals: one on each edge of a net for each tag that reaches it. */
final class Arrivals {
  /** A spread below this is not worth a tag. */
  private static final double LEAST_SPREAD = 1e-14;

  final Exceptions exceptions;
  final ClockLatencies latencies;
  final CommonClockPath commonPath;
  private final DeratedDelays delays;
  private final TimingGraph graph;
  private final Constraints constraints;
  private final List<List<Arrival>> byVertex;
  private final List<Arrival> inOrder = new ArrayList<>();

  /** Each sets when a signal begins. */
  private final List<Runnable> origins = new ArrayList<>();

  /**
   * The most that any check can get back for the clock's network, of the clocks' arrivals so far.
   */
  private double greatestSpread;

  Arrivals(Delays raw, DeratedDelays delays) {
    this.delays = delays;
    graph = raw.graph();
    constraints = graph.constraints();
    exceptions = new Exceptions(constraints);
    latencies = new ClockLatencies(graph, delays);
    commonPath = new CommonClockPath(raw);
    byVertex =
        Stream.<List<Arrival>>generate(() -> new ArrayList<>(1))
            .limit(2L * graph.block().netCount())
            .toList();
    addClocks();
    addInputs();
    origins.forEach(Runnable::run);
    graph.order().stream().filter(graph::isClock).forEach(this::addNet);
    graph.order().stream().filter(net -> !graph.isClock(net)).forEach(this::addNet);
  }

  private void addNet(int net) {
    for (Link link : graph.isClockSource(net) ? List.<Link>of() : graph.into(net)) {
      for (Arrival from : at(link.start())) {
        arrival(net, link.toEdge(), behind(from, link)).steps.add(new Arrival.Step(from, link));
      }
    }
    for (Edge edge : Edge.values()) {
      List<Arrival> own = at(Link.vertex(net, edge));
      own.forEach(this::arrive);
      if (graph.isClock(net)) {
        own.forEach(this::addToClockPaths);
      } else if (own.size() > 1 && greatestSpread > LEAST_SPREAD) {
        mergeLaunches(own);
      }
      for (Arrival arrival : own) {
        arrival.index = inOrder.size();
        inOrder.add(arrival);
      }
    }
  }

  private void addToClockPaths(Arrival arrival) {
    Constraints.Clock clock = arrival.tag().clock();
    Stream<Arrival> before = arrival.steps.stream().map(Arrival.Step::from);
    if (arrival.steps.isEmpty()) {
      before =
          Stream.of(EarlyLate.values())
              .flatMap(
                  earlyLate ->
                      latencies
                          .fromMaster(clock, arrival.net(), arrival.edge(), earlyLate)
                          .stream())
              .flatMap(
                  way ->
                      at(way.branch()).stream()
                          .filter(
                              own ->
                                  own.tag().edge() == way.masterEdge()
                                      && own.tag()
                                          .clock()
                                          .name()
                                          .equals(clock.master().orElseThrow().clock())));
    }
    commonPath.add(arrival, before.toList());
    if (!delays.isIdeal(arrival.tag())) {
      greatestSpread = Math.max(greatestSpread, commonPath.spread(arrival));
    }
  }

  /**
   * Signals from different registers are kept apart only while the credit for a common clock path
   * could decide which is the worst. The others give up that credit, which errs on the safe side.
   */
  private void mergeLaunches(List<Arrival> own) {
    double window = 2 * greatestSpread;
    List<Arrival> minor =
        own.stream()
            .filter(
                arrival ->
                    arrival.tag().launchVertex() >= 0 && !exceptions.ignoresLatency(arrival.tag()))
            .collect(
                Collectors.groupingBy(
                    arrival -> arrival.tag().from(Tag.ANYWHERE),
                    LinkedHashMap::new,
                    Collectors.toList()))
            .values()
            .stream()
            .flatMap(
                alike -> {
                  double latest =
                      alike.stream().mapToDouble(arrival -> arrival.late).max().orElseThrow();
                  double earliest =
                      alike.stream().mapToDouble(arrival -> arrival.early).min().orElseThrow();
                  return alike.stream()
                      .filter(
                          arrival ->
                              arrival.late < latest - window && arrival.early > earliest + window);
                })
            .toList();
    for (Arrival arrival : minor) {
      own.remove(arrival);
      Arrival merged = arrival(arrival.net(), arrival.edge(), arrival.tag().from(Tag.ANYWHERE));
      merged.steps.addAll(arrival.steps);
      arrive(merged);
    }
  }

  List<Arrival> at(int vertex) {
    return byVertex.get(vertex);
  }

  /** Each after those that lead to it. */
  List<Arrival> inOrder() {
    return inOrder;
  }

  /** Takes the origins anew from the delays, with no time borrowed. */
  void restart() {
    latencies.forget();
    for (Arrival arrival : inOrder) {
      arrival.origin = Optional.empty();
      arrival.earlyOrigin = Double.POSITIVE_INFINITY;
    }
    origins.forEach(Runnable::run);
  }

  /** Times an arrival from those before it. */
  void arrive(Arrival arrival) {
    arrival.late = arrival.origin.map(Arrival.Origin::time).orElse(Double.NEGATIVE_INFINITY);
    arrival.early = arrival.earlyOrigin;
    for (Arrival.Step step : arrival.steps) {
      Arrival from = step.from();
      arrival.late =
          Math.max(arrival.late, from.late + delays.step(from.tag(), step.link(), EarlyLate.LATE));
      arrival.early =
          Math.min(
              arrival.early, from.early + delays.step(from.tag(), step.link(), EarlyLate.EARLY));
    }
  }

  /** The clock's arrival that launched a signal, if its tag knows it. */
  Optional<Arrival> launcher(Tag tag) {
    return tag.launchVertex() < 0
        ? Optional.empty()
        : at(tag.launchVertex()).stream()
            .filter(own -> own.tag().edge() == tag.edge() && own.tag().clock().equals(tag.clock()))
            .findFirst();
  }

  private Arrival arrival(int net, Edge edge, Tag tag) {
    List<Arrival> own = at(Link.vertex(net, edge));
    for (Arrival each : own) {
      if (each.tag().equals(tag)) {
        return each;
      }
    }
    own.add(new Arrival(net, edge, tag));
    return own.get(own.size() - 1);
  }

  private void addClocks() {
    for (Constraints.Clock clock : constraints.clocks()) {
      for (Edge edge : Edge.values()) {
        clock.nets().stream()
            .sorted()
            .filter(net -> !graph.isConstant(net) && !graph.isDisabledPort(net))
            .forEach(
                net -> {
                  Arrival arrival =
                      arrival(net, edge, new Tag(clock, edge, true, false, List.of()));
                  Stream.of(EarlyLate.values())
                      .forEach(
                          earlyLate ->
                              origins.add(
                                  () ->
                                      start(
                                          arrival,
                                          earlyLate,
                                          latencies.at(clock, net, edge, earlyLate))));
                });
      }
    }
  }

  private void addInputs() {
    Set<Pin> outputs = Set.copyOf(graph.block().outputs());
    for (Constraints.PortDelay port : Checks.portDelays(graph, true)) {
      int net = port.port().net();
      if (!graph.isClock(net) && !graph.isConstant(net)) {
        Constraints.Clock clock = constraints.clock(port.clock());
        Tag tag =
            exceptions.through(
                exceptions.launched(
                    clock, port.clockEdge(), Wire.PORT, List.of(Link.vertex(net, port.edge()))),
                Wire.PORT,
                net,
                port.edge());
        // A generated clock has come through the block's own network before it launches outside.
        int launch =
            clock.master().isEmpty() || constraints.isIdeal(clock.name())
                ? Tag.ANYWHERE
                : Link.vertex(Collections.min(clock.nets()), port.clockEdge());
        Arrival arrival =
            arrival(
                net, port.edge(), tag.from(outputs.contains(port.port()) ? Tag.ENTERING : launch));
        origins.add(
            () ->
                start(
                    arrival,
                    port.earlyLate(),
                    latencies.outside(clock, port.clockEdge(), port.earlyLate())
                        + port.delay()
                        + delays.driver(port.port(), port.edge(), false, port.earlyLate())));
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
  private Tag behind(Arrival from, Link link) {
    Tag tag = from.tag();
    if (tag.isClock() && graph.isClock(link.to())) {
      return tag;
    }
    Tag atInput =
        tag.isClock()
            ? asData(from, link.unit(), List.of(link.start(), link.end()))
            : tag.launchVertex() == Tag.ENTERING ? tag.from(Tag.ANYWHERE) : tag;
    return exceptions.through(
        exceptions.through(atInput, link.unit(), link.from(), link.fromEdge()),
        link.unit(),
        link.to(),
        link.toEdge());
  }

  /** The signal that a clock starts at a unit or a port. */
  Tag asData(Arrival clock, int unit, List<Integer> vertices) {
    Tag tag = exceptions.launched(clock.tag().clock(), clock.tag().edge(), unit, vertices);
    boolean matters =
        !delays.isIdeal(clock.tag())
            && (commonPath.spread(clock) > LEAST_SPREAD || exceptions.ignoresLatency(tag));
    return matters
        ? new Tag(
            tag.clock(),
            tag.edge(),
            false,
            unit != Wire.PORT,
            tag.passed(),
            Link.vertex(clock.net(), clock.edge()))
        : tag;
  }
}
