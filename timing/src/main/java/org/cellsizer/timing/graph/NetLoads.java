package org.cellsizer.timing.graph;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.cellsizer.core.Workers;
import org.cellsizer.core.block.Constraints;
import org.cellsizer.core.block.EarlyLate;
import org.cellsizer.core.block.Unit;
import org.cellsizer.core.block.Wire;
import org.cellsizer.core.circuit.Pin;
import org.cellsizer.core.logic.Edge;
import org.cellsizer.core.technology.SizableCell;

/** The capacitance on each net of a block, and what its wire does to an edge. */
public final class NetLoads {
  /** A resistor delays nothing without a capacitor behind it. */
  private static final double LEAST_LOAD = 1e-16;

  private final TimingGraph graph;
  private final TableStore tables;
  private final EarlyLate earlyLate;

  /** For a pin that no arc can measure, and for the nets within units. */
  private final double perGateArea;

  /** By the edge of a net. */
  private final Map<Integer, Double> portLoads = new HashMap<>();

  private final Map<Integer, RcTree> trees = new HashMap<>();

  /** Constraints can state one load for the late analysis and another for the early one. */
  NetLoads(TimingGraph graph, TableStore tables, EarlyLate earlyLate, int jobs) {
    this.earlyLate = earlyLate;
    this.graph = graph;
    this.tables = tables;
    List<SizableCell> types =
        graph.block().types().stream().filter(type -> type.logic().arcCount() > 0).toList();
    List<UnitTables> own = types.stream().map(tables::of).toList();
    perGateArea =
        Workers.map(
                IntStream.range(0, types.size()).boxed().toList(),
                jobs,
                i -> {
                  Pin pin = types.get(i).logic().transitions().get(0).pin();
                  return own.get(i)
                          .capacitance(pin, types.get(i).logic().transitions().get(0).edge())
                      / gateArea(types.get(i), pin.net());
                })
            .stream()
            .mapToDouble(Double::doubleValue)
            .filter(Double::isFinite)
            .average()
            .orElse(0);
    graph.block().inputs().forEach(port -> addLoad(port, 0));
    graph.block().outputs().forEach(port -> addLoad(port, tables.bench().load()));
  }

  private void addLoad(Pin port, double usual) {
    for (Edge edge : Edge.values()) {
      portLoads.merge(
          Link.vertex(port.net(), edge),
          graph
              .constraints()
              .value(Constraints.Kind.LOAD, port.name(), edge, earlyLate)
              .orElse(usual),
          Double::sum);
    }
  }

  private static double gateArea(SizableCell type, int net) {
    return type.cell().transistors().stream()
        .filter(each -> each.gate() == net)
        .mapToDouble(each -> each.width() * each.fingerCount() * each.kind().length())
        .sum();
  }

  /** The gates on a net of a unit's type, by their area. */
  public double gates(SizableCell type, int net) {
    return perGateArea * gateArea(type, net);
  }

  /** What a unit's input takes. */
  public double pin(int unit, int net, Edge edge) {
    Unit own = graph.unit(unit);
    Pin pin =
        own.type().logic().inputs().stream()
            .filter(each -> own.net(each) == net)
            .findFirst()
            .orElseThrow();
    double measured =
        own.type().logic().arcCount() == 0
            ? Double.NaN
            : tables.of(own.type()).capacitance(pin, edge);
    return Double.isNaN(measured) ? gates(own.type(), pin.net()) : measured;
  }

  /**
   * A net's wire with all that hangs on it, but for one unit; {@link Wire#PORT} leaves none out.
   */
  public RcTree tree(int net, Edge edge, int leftOut) {
    OptionalDouble stated =
        graph.constraints().values().isEmpty()
            ? OptionalDouble.empty()
            : graph
                .constraints()
                .value(Constraints.Kind.NET_LOAD, graph.block().netName(net), edge, earlyLate);
    Wire wire = stated.isPresent() ? Wire.lumped(stated.getAsDouble()) : graph.block().wire(net);
    double[] capacitances = wire.nodes().stream().mapToDouble(Wire.Node::capacitance).toArray();
    capacitances[wire.tap(Wire.PORT)] += portLoads.getOrDefault(Link.vertex(net, edge), 0.0);
    for (int unit : graph.sinks(net)) {
      capacitances[wire.tap(unit)] += unit == leftOut ? 0 : pin(unit, net, edge);
    }
    if (!wire.otherDrivers().isEmpty()) {
      return ofAnyDriver(wire, capacitances, net, edge, leftOut);
    }
    return wire.elmores().isEmpty()
        ? new RcTree(wire, capacitances)
        : unreduced(wire, net, edge, leftOut);
  }

  /**
   * A net with several drivers, on the safe side for each. Late, nothing is shielded and each sink
   * is as far as from any driver. Early, the most is shielded and the sinks are at the driver.
   */
  private RcTree ofAnyDriver(Wire wire, double[] capacitances, int net, Edge edge, int leftOut) {
    List<RcTree> all =
        Stream.concat(Stream.of(0), wire.otherDrivers().stream())
            .map(root -> wire.rootedAt(root, capacitances))
            .map(NetLoads::loaded)
            .toList();
    List<Wire.Coupling> couplings =
        wire.couplings().stream()
            .map(own -> new Wire.Coupling(0, own.net(), own.otherNode(), own.capacitance()))
            .toList();
    if (earlyLate == EarlyLate.EARLY) {
      RcTree shielded =
          Collections.min(
              all, Comparator.comparingDouble(own -> own.effective(tables.bench().slew())));
      return loaded(new Wire(shielded.wire().nodes(), Map.of()));
    }
    Map<Integer, Double> elmores =
        wire.taps().keySet().stream()
            .collect(
                Collectors.toMap(
                    unit -> unit,
                    unit ->
                        all.stream()
                            .mapToDouble(own -> own.delay(unit, Double.POSITIVE_INFINITY))
                            .max()
                            .orElseThrow()));
    return unreduced(
        new Wire(Wire.lumped(wire.capacitance()).nodes(), Map.of(), elmores, couplings, List.of()),
        net,
        edge,
        leftOut);
  }

  /** Each load of a pi gets the resistor that gives it its stated delay. */
  private RcTree unreduced(Wire wire, int net, Edge edge, int leftOut) {
    Map<Integer, Double> loads =
        new TreeMap<>(Map.of(Wire.PORT, portLoads.getOrDefault(Link.vertex(net, edge), 0.0)));
    graph.sinks(net).forEach(unit -> loads.merge(unit, pin(unit, net, edge), Double::sum));
    int far = wire.nodes().size() - 1;
    double farDelay =
        wire.nodes().get(far).resistance()
            * (wire.nodes().get(far).capacitance()
                + loads.values().stream().mapToDouble(Double::doubleValue).sum());
    List<Wire.Node> nodes = new ArrayList<>(wire.nodes());
    Map<Integer, Integer> taps = new HashMap<>();
    loads.forEach(
        (unit, stated) -> {
          double delay = wire.elmores().getOrDefault(unit, 0.0);
          double load = delay > 0 ? Math.max(LEAST_LOAD, stated) : stated;
          boolean isFar = delay >= farDelay;
          taps.put(unit, nodes.size());
          nodes.add(
              new Wire.Node(
                  isFar ? far : 0,
                  delay > 0 ? (delay - (isFar ? farDelay : 0)) / load : 0,
                  unit == leftOut && unit != Wire.PORT ? 0 : load));
        });
    return loaded(new Wire(nodes, taps, Map.of(), wire.couplings(), List.of()));
  }

  /** Of a wire whose nodes already have their loads. */
  private static RcTree loaded(Wire wire) {
    return new RcTree(wire, wire.nodes().stream().mapToDouble(Wire.Node::capacitance).toArray());
  }

  public RcTree tree(int net, Edge edge) {
    return trees.computeIfAbsent(Link.vertex(net, edge), unused -> tree(net, edge, Wire.PORT));
  }

  /** The mean of the two edges. */
  public double total(int net) {
    return (tree(net, Edge.RISE).total() + tree(net, Edge.FALL).total()) / 2;
  }
}
