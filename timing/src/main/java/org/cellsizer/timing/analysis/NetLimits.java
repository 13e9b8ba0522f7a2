package org.cellsizer.timing.analysis;

import java.util.Arrays;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.cellsizer.core.block.Constraints;
import org.cellsizer.core.block.EarlyLate;
import org.cellsizer.core.logic.Edge;
import org.cellsizer.timing.graph.Delays;
import org.cellsizer.timing.graph.TimingGraph;

/** The limits that constraints put on the slews, the loads and the fan-outs of a block's nets. */
public final class NetLimits {
  private NetLimits() {}

  /** The limit of one kind on each net; infinite where there is none. */
  public static double[] of(TimingGraph graph, Constraints.Kind kind) {
    ToDoubleFunction<String> stated =
        owner ->
            graph
                .constraints()
                .value(kind, owner, Edge.RISE, EarlyLate.LATE)
                .orElse(Double.POSITIVE_INFINITY);
    double[] limits = new double[graph.block().netCount()];
    Arrays.fill(limits, stated.applyAsDouble(""));
    Stream.concat(graph.block().inputs().stream(), graph.block().outputs().stream())
        .forEach(
            port ->
                limits[port.net()] =
                    Math.min(limits[port.net()], stated.applyAsDouble(port.name())));
    IntStream.range(0, limits.length)
        .forEach(
            net ->
                limits[net] =
                    Math.min(limits[net], stated.applyAsDouble(graph.block().netName(net))));
    if (kind == Constraints.Kind.MAX_SLEW) {
      graph.constraints().clocks().forEach(clock -> addClockLimits(graph, clock, limits));
    }
    return limits;
  }

  private static void addClockLimits(TimingGraph graph, Constraints.Clock clock, double[] limits) {
    double[] stated =
        Stream.of(Constraints.Kind.MAX_CLOCK_SLEW, Constraints.Kind.MAX_DATA_SLEW)
            .mapToDouble(
                kind ->
                    graph
                        .constraints()
                        .value(kind, clock.name(), Edge.RISE, EarlyLate.LATE)
                        .orElse(Double.POSITIVE_INFINITY))
            .toArray();
    BitSet reached = new BitSet();
    graph.constraints().portDelays().stream()
        .filter(port -> port.input() && port.clock().equals(clock.name()))
        .forEach(port -> reached.set(port.port().net()));
    for (int net :
        Arrays.stream(stated).anyMatch(Double::isFinite) ? graph.order() : List.<Integer>of()) {
      reached.set(
          net,
          graph.isClock(net)
              ? graph.clocksOn(net).contains(clock)
              : reached.get(net)
                  || graph.into(net).stream().anyMatch(link -> reached.get(link.from())));
      if (reached.get(net)) {
        limits[net] = Math.min(limits[net], stated[graph.isClock(net) ? 0 : 1]);
      }
    }
  }

  /** The late slew at the driver, the load or the fan-out of an edge of a net. */
  public static double value(Delays delays, Constraints.Kind kind, int net, Edge edge) {
    TimingGraph graph = delays.graph();
    if (kind == Constraints.Kind.MAX_FANOUT) {
      return graph.sinks(net).size()
          + graph.block().outputs().stream()
              .filter(port -> port.net() == net)
              .mapToDouble(
                  port ->
                      graph
                          .constraints()
                          .value(Constraints.Kind.FANOUT_LOAD, port.name(), edge, EarlyLate.LATE)
                          .orElse(0))
              .sum();
    }
    return kind == Constraints.Kind.MAX_SLEW
        ? delays.side(EarlyLate.LATE).slew(net, edge)
        : delays.loads().tree(net, edge).total();
  }

  /** By the command that sets a limit, the nets that are beyond it, if any are. */
  static Map<String, List<String>> broken(Delays delays) {
    Map<String, List<String>> all = new LinkedHashMap<>();
    all.put("set_max_transition", broken(delays, Constraints.Kind.MAX_SLEW));
    all.put("set_max_capacitance", broken(delays, Constraints.Kind.MAX_LOAD));
    all.put("set_max_fanout", broken(delays, Constraints.Kind.MAX_FANOUT));
    all.values().removeIf(List::isEmpty);
    return all;
  }

  /** The names of the nets with a signal that are beyond a kind of limit. */
  static List<String> broken(Delays delays, Constraints.Kind kind) {
    TimingGraph graph = delays.graph();
    double[] limits = of(graph, kind);
    return IntStream.range(0, limits.length)
        .filter(net -> Double.isFinite(limits[net]) && !graph.isConstant(net))
        .filter(net -> !graph.into(net).isEmpty() || !graph.sinks(net).isEmpty())
        .filter(
            net ->
                Stream.of(Edge.values())
                    .anyMatch(edge -> value(delays, kind, net, edge) > limits[net]))
        .mapToObj(graph.block()::netName)
        .toList();
  }
}
