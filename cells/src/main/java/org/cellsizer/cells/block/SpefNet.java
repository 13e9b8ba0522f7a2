package org.cellsizer.cells.block;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.cellsizer.core.block.Wire;

/** One net of a SPEF file, detailed or reduced, with its nodes by their names. */
final class SpefNet {
  /** A capacitor from one of its nodes to a node of another net. */
  private record Coupled(int node, String other, double capacitance) {}

  /** A node of a net's wire. */
  private record Place(int net, int node) {}

  final String name;
  final List<Wire.Segment> segments = new ArrayList<>();
  final Map<Integer, Double> capacitances = new HashMap<>();
  final Map<Integer, Integer> taps = new HashMap<>();
  final Map<Integer, Double> elmores = new HashMap<>();
  int driver;
  private final double total;
  private final Map<String, Integer> nodes = new HashMap<>();
  private final List<Coupled> coupled = new ArrayList<>();
  private List<Wire.Node> pi = List.of();

  SpefNet(String name, double total) {
    this.name = name;
    this.total = total;
  }

  boolean has(String node) {
    return nodes.containsKey(node);
  }

  int node(String node) {
    return nodes.computeIfAbsent(node, unused -> nodes.size());
  }

  void couple(String own, String other, double capacitance) {
    capacitances.merge(node(own), capacitance, Double::sum);
    coupled.add(new Coupled(node(own), other, capacitance));
  }

  /** Of several drivers' models, that which shields the least is kept. */
  void addPi(double near, double resistance, double far) {
    if (pi.isEmpty() || resistance * far < pi.get(1).resistance() * pi.get(1).capacitance()) {
      pi = List.of(new Wire.Node(0, 0, near), new Wire.Node(0, resistance, far));
    }
  }

  /** Its taps give the place of each of the net's nodes. */
  private Wire tree() {
    return pi.isEmpty()
        ? Wire.of(
            driver,
            segments,
            capacitances.isEmpty() ? Map.of(driver, total) : capacitances,
            nodes.values().stream().collect(Collectors.toMap(node -> node, node -> node)))
        : new Wire(pi, Map.of());
  }

  boolean isTree() {
    return tree().nodes().size() > segments.size();
  }

  /** The wire of each net, with the couplings between them. */
  static Map<Integer, Wire> wires(Map<Integer, SpefNet> nets) {
    Map<Integer, Wire> trees = new HashMap<>();
    Map<String, Place> places = new HashMap<>();
    nets.forEach(
        (net, own) -> {
          Wire tree = own.tree();
          trees.put(net, tree);
          own.nodes.forEach((node, number) -> places.put(node, new Place(net, tree.tap(number))));
        });
    Map<Integer, Wire> wires = new HashMap<>();
    nets.forEach(
        (net, own) -> {
          Wire tree = Objects.requireNonNull(trees.get(net));
          List<Wire.Coupling> couplings =
              own.coupled.stream()
                  .flatMap(
                      each ->
                          Stream.ofNullable(places.get(each.other()))
                              .filter(place -> place.net() != net && each.capacitance() > 0)
                              .map(
                                  place ->
                                      new Wire.Coupling(
                                          tree.tap(each.node()),
                                          place.net(),
                                          place.node(),
                                          each.capacitance())))
                  .toList();
          wires.put(
              net,
              new Wire(
                  tree.nodes(),
                  own.taps.entrySet().stream()
                      .collect(
                          Collectors.toMap(Map.Entry::getKey, tap -> tree.tap(tap.getValue()))),
                  own.elmores,
                  couplings));
        });
    return wires;
  }
}
