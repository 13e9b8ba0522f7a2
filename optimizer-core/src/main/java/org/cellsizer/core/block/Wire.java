package org.cellsizer.core.block;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The resistances and capacitances of a net, as a tree whose root, node 0, is at the driver.
 *
 * @param nodes each after its parent
 * @param taps the node at which each unit is connected, and under {@link #PORT} the block's output
 * @param elmores of a reduced net, which is a pi: the Elmore delay to each unit
 * @param couplings the parts of its nodes' capacitances that lead to other nets
 * @param otherDrivers the nodes besides the root from which it can be driven
 */
public record Wire(
    List<Node> nodes,
    Map<Integer, Integer> taps,
    Map<Integer, Double> elmores,
    List<Coupling> couplings,
    List<Integer> otherDrivers) {
  /** Stands in for a unit where a port of the block is meant. */
  public static final int PORT = -1;

  /** A node, with the resistance to its parent and its own capacitance to ground. */
  public record Node(int parent, double resistance, double capacitance) {}

  /** A resistor between two nodes, by any numbers. */
  public record Segment(int first, int second, double resistance) {}

  /** A capacitor from one of its nodes to a node of another net's wire. */
  public record Coupling(int node, int net, int otherNode, double capacitance) {}

  /** A whole tree, with all its capacitance to ground. */
  public Wire(List<Node> nodes, Map<Integer, Integer> taps) {
    this(nodes, taps, Map.of(), List.of(), List.of());
  }

  public static Wire lumped(double capacitance) {
    return new Wire(List.of(new Node(0, 0, capacitance)), Map.of());
  }

  /**
   * Roots a network at its driver. A resistor that would close a loop is left out, and a node that
   * none reaches counts as being at the root.
   */
  public static Wire of(
      int driver,
      List<Segment> segments,
      Map<Integer, Double> capacitances,
      Map<Integer, Integer> taps) {
    Map<Integer, List<Segment>> touching = new HashMap<>();
    segments.forEach(
        segment ->
            Stream.of(segment.first(), segment.second())
                .forEach(
                    end ->
                        touching.computeIfAbsent(end, unused -> new ArrayList<>()).add(segment)));
    List<Integer> order = new ArrayList<>(List.of(driver));
    Map<Integer, Integer> index = new HashMap<>(Map.of(driver, 0));
    List<Node> nodes = new ArrayList<>(List.of(new Node(0, 0, 0)));
    for (int parent = 0; parent < order.size(); parent++) {
      for (Segment segment : touching.getOrDefault(order.get(parent), List.of())) {
        int child = segment.first() + segment.second() - order.get(parent);
        if (index.putIfAbsent(child, order.size()) == null) {
          order.add(child);
          nodes.add(new Node(parent, segment.resistance(), capacitances.getOrDefault(child, 0.0)));
        }
      }
    }
    nodes.set(
        0,
        new Node(
            0,
            0,
            capacitances.entrySet().stream()
                .filter(node -> index.getOrDefault(node.getKey(), 0) == 0)
                .mapToDouble(Map.Entry::getValue)
                .sum()));
    Map<Integer, Integer> placed = new HashMap<>();
    taps.forEach((unit, node) -> placed.put(unit, index.getOrDefault(node, 0)));
    return new Wire(nodes, placed);
  }

  public int tap(int unit) {
    return taps.getOrDefault(unit, 0);
  }

  public double capacitance() {
    return nodes.stream().mapToDouble(Node::capacitance).sum();
  }

  /** The same with more capacitance at its driver. */
  public Wire plus(double capacitance) {
    List<Node> all = new ArrayList<>(nodes);
    all.set(0, new Node(0, 0, nodes.get(0).capacitance() + capacitance));
    return new Wire(all, taps, elmores, couplings, otherDrivers);
  }

  /** The same tree from another of its nodes, with these capacitances and no couplings. */
  public Wire rootedAt(int root, double[] capacitances) {
    return of(
        root,
        IntStream.range(1, nodes.size())
            .mapToObj(
                node -> new Segment(nodes.get(node).parent(), node, nodes.get(node).resistance()))
            .toList(),
        IntStream.range(0, nodes.size())
            .boxed()
            .collect(Collectors.toMap(node -> node, node -> capacitances[node])),
        taps);
  }
}
