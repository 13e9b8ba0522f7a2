package org.cellsizer.timing.graph;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.cellsizer.core.block.Constraints;

/** The nets that lie on the way from a clock to a clock pin, or to a generated clock. */
final class ClockNetwork {
  private final Map<Integer, List<Constraints.Clock>> clocks = new HashMap<>();
  private final BitSet sources = new BitSet();
  private final BitSet nets = new BitSet();

  /** Data that gates a clock starts no edge on it, so those links are taken out of the lists. */
  ClockNetwork(TimingGraph graph, List<List<Link>> into) {
    List<Constraints.Clock> all = graph.constraints().clocks();
    all.forEach(clock -> clock.nets().forEach(sources::set));
    Map<Integer, List<Link>> outOf =
        into.stream()
            .flatMap(List::stream)
            .filter(graph::carriesClock)
            .collect(Collectors.groupingBy(Link::from));
    BitSet useful =
        spread(
            Stream.concat(
                graph.block().units().stream().flatMap(unit -> TimingGraph.clockNet(unit).stream()),
                sources.stream().boxed()),
            net -> into.get(net).stream().filter(graph::carriesClock).map(Link::from));
    for (Constraints.Clock clock : all) {
      spread(
              clock.nets().stream(),
              net ->
                  outOf.getOrDefault(net, List.of()).stream()
                      .map(Link::to)
                      .filter(to -> useful.get(to) && !sources.get(to)))
          .stream()
          .forEach(net -> clocks.computeIfAbsent(net, unused -> new ArrayList<>(1)).add(clock));
    }
    clocks.keySet().forEach(nets::set);
    for (int net : clocks.keySet()) {
      // The gates between a divider and its clock's pin still give that clock its slew.
      if (!sources.get(net) || into.get(net).stream().anyMatch(link -> holds(link.from()))) {
        into.get(net)
            .removeIf(
                link -> !holds(link.from()) || (!sources.get(net) && !graph.carriesClock(link)));
      }
    }
  }

  private static BitSet spread(Stream<Integer> starts, IntFunction<Stream<Integer>> next) {
    BitSet reached = new BitSet();
    Deque<Integer> open = starts.collect(Collectors.toCollection(ArrayDeque::new));
    while (!open.isEmpty()) {
      int net = open.pop();
      if (!reached.get(net)) {
        reached.set(net);
        next.apply(net).forEach(open::push);
      }
    }
    return reached;
  }

  boolean holds(int net) {
    return nets.get(net);
  }

  boolean isSource(int net) {
    return sources.get(net);
  }

  List<Constraints.Clock> on(int net) {
    return clocks.getOrDefault(net, List.of());
  }
}
