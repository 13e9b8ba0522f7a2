package org.cellsizer.timing.analysis;

import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.cellsizer.core.block.Constraints;
import org.cellsizer.core.block.EarlyLate;
import org.cellsizer.core.logic.Edge;
import org.cellsizer.timing.graph.Delays;
import org.cellsizer.timing.graph.TimingGraph;

/**
 * The limits that {@code set_max_transition} and {@code set_max_capacitance} put on a block's nets.
 */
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
    return limits;
  }

  /** The late slew at the driver, or the load, of an edge of a net. */
  public static double value(Delays delays, Constraints.Kind kind, int net, Edge edge) {
    return kind == Constraints.Kind.MAX_SLEW
        ? delays.side(EarlyLate.LATE).slew(net, edge)
        : delays.loads().tree(net, edge).total();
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
