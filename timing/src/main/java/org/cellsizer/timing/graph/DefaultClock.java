package org.cellsizer.timing.graph;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.cellsizer.core.block.Constraints;
import org.cellsizer.core.block.EarlyLate;
import org.cellsizer.core.block.PartitionedBlock;
import org.cellsizer.core.circuit.Pin;
import org.cellsizer.core.logic.Edge;

/**
 * The constraints of a block that is given no clock: one clock, with every port timed from its
 * rise.
 */
final class DefaultClock {
  private static final String NAME = "clock";
  private static final Pattern NAMED_SO = Pattern.compile("(?i).*(cl(oc)?k|phi).*|ck");

  private DefaultClock() {}

  static Constraints added(TimingGraph graph, Constraints given, double period) {
    PartitionedBlock block = graph.block();
    Set<Integer> nets =
        block.units().stream()
            .flatMap(unit -> TimingGraph.clockNet(unit).stream())
            .distinct()
            .flatMap(net -> sources(graph, net).stream())
            .collect(Collectors.toSet());
    List<Constraints.PortDelay> delays = new ArrayList<>();
    Map<List<Object>, Double> stated =
        given.portDelays().stream()
            .collect(
                Collectors.toMap(
                    own -> List.of(own.port(), own.input(), own.edge(), own.earlyLate()),
                    Constraints.PortDelay::delay,
                    (first, last) -> last));
    for (Edge edge : Edge.values()) {
      for (EarlyLate earlyLate : EarlyLate.values()) {
        for (boolean input : List.of(true, false)) {
          (input ? block.inputs() : block.outputs())
              .stream()
                  .filter(port -> !input || !nets.contains(port.net()))
                  .forEach(
                      port ->
                          delays.add(
                              new Constraints.PortDelay(
                                  port,
                                  input,
                                  edge,
                                  earlyLate,
                                  NAME,
                                  Edge.RISE,
                                  stated.getOrDefault(
                                      List.of(port, input, edge, earlyLate), 0.0))));
        }
      }
    }
    return new Constraints(
        List.of(new Constraints.Clock(NAME, period, 0, period / 2, nets)),
        delays,
        given.values(),
        given.drivers(),
        given.constants(),
        given.rules(),
        given.disabled(),
        given.unapplied());
  }

  /**
   * The one input behind a clock pin or, where gates join several, those that are named like a
   * clock.
   */
  private static List<Integer> sources(TimingGraph graph, int clockNet) {
    Set<Integer> behind = new HashSet<>(Set.of(clockNet));
    Deque<Integer> open = new ArrayDeque<>(behind);
    while (!open.isEmpty()) {
      graph.into(open.pop()).stream()
          .filter(graph::carriesClock)
          .map(Link::from)
          .filter(behind::add)
          .forEach(open::push);
    }
    List<Pin> inputs =
        graph.block().inputs().stream().filter(port -> behind.contains(port.net())).toList();
    return inputs.stream()
        .filter(port -> inputs.size() == 1 || NAMED_SO.matcher(port.name()).matches())
        .map(Pin::net)
        .toList();
  }
}
