package org.cellsizer.cells.block;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.cellsizer.core.block.Wire;

/** One net of a SPEF file, detailed or reduced, with its nodes by their names. */
final class SpefNet {
  /** A capacitor from one of its nodes to a node of another net. */
  private record Coupled(String own, String other, double capacitance) {}

  /** A node of a net's wire. */
  private record Place(int net, int node) {}

  final String name;
  final List<Wire.Segment> segments = new ArrayList<>();
  final Map<Integer, Double> capacitances = new HashMap<>();
  final Map<Integer, Integer> taps = new HashMap<>();
  final Map<Integer, Double> elmores = new HashMap<>();
  final List<Integer> drivers = new ArrayList<>();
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
    coupled.add(new Coupled(own, other, capacitance));
  }

  /** Of several drivers' models, that which shields the least is kept. */
  void addPi(double near, double resistance, double far) {
    if (pi.isEmpty() || resistance * far < pi.get(1).resistance() * pi.get(1).capacitance()) {
      pi = List.of(new Wire.Node(0, 0, near), new Wire.Node(0, resistance, far));
    }
  }

  /** Its taps give the place of each of the net's nodes. */
  private Wire tree() {
    int driver = drivers.isEmpty() ? 0 : drivers.get(0);
    return pi.isEmpty()
        ? Wire.of(
            driver,
            segments,
            capacitances.isEmpty() ? Map.of(driver, total) : capacitances,
            nodes.values().stream().collect(Collectors.toMap(node -> node, node -> node)))
        : new Wire(pi, Map.of());
  }

  /**
   * A file should list a coupling capacitor under both of its nets. Where it does not, this adds it
   * to the other.
   */
  private static void mirror(Collection<SpefNet> nets) {
    Map<String, SpefNet> owners = new HashMap<>();
    Set<List<String>> listed = new HashSet<>();
    for (SpefNet net : nets) {
      net.nodes.keySet().forEach(node -> owners.put(node, net));
      net.coupled.forEach(each -> listed.add(List.of(each.own(), each.other())));
    }
    for (Coupled each : nets.stream().flatMap(net -> net.coupled.stream()).toList()) {
      SpefNet other = owners.get(each.other());
      if (other != null
          && !other.has(each.own())
          && !listed.contains(List.of(each.other(), each.own()))) {
        other.couple(/* own= */ each.other(), /* other= */ each.own(), each.capacitance());
      }
    }
  }

  /**
   * The wire of each net, with the couplings between them.
   *
   * @param netOf finds the net of a node that none of these has
   */
  static Map<Integer, Wire> wires(
      Map<Integer, SpefNet> nets, Function<String, Optional<Integer>> netOf) {
    mirror(nets.values());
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
                          Optional.ofNullable(places.get(each.other()))
                              .or(() -> netOf.apply(each.other()).map(other -> new Place(other, 0)))
                              .filter(place -> place.net() != net && each.capacitance() > 0)
                              .map(
                                  place ->
                                      new Wire.Coupling(
                                          tree.tap(own.node(each.own())),
                                          place.net(),
                                          place.node(),
                                          each.capacitance()))
                              .stream())
                  .toList();
          wires.put(
              net,
              new Wire(
                  tree.nodes(),
                  own.taps.entrySet().stream()
                      .collect(
                          Collectors.toMap(Map.Entry::getKey, tap -> tree.tap(tap.getValue()))),
                  own.elmores,
                  couplings,
                  own.drivers.stream()
                      .map(tree::tap)
                      .filter(node -> node != 0)
                      .distinct()
                      .toList()));
        });
    return wires;
  }
}
