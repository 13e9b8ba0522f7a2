package org.cellsizer.delay.rwq;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.cellsizer.core.circuit.Passive;
import org.cellsizer.core.logic.Level;
import org.cellsizer.delay.stages.Link;
import org.cellsizer.delay.stages.Network;

/** A cell cut into primitives, for a transient in which only some inputs move. */
final class Primitives {
  /** A transistor that is not simulated as such, and leaves its capacitance at a node. */
  private record Parasite(int node, int group, double share) {}

  /** In the order in which a change reaches them. Nodes that none can reach are left out. */
  final Primitive[] all;

  /** By node: the indices of the primitives whose equations hold it. */
  final int[][] readers;

  /** By node: the index of its primitive, or -1. */
  final int[] indices;

  final Element[] elements;

  private final Network network;
  private final List<Parasite> parasites = new ArrayList<>();

  Primitives(Network network, List<DeviceFit> fits, int state, Set<Integer> movingInputs) {
    this.network = network;
    List<Level> levels = network.levels(state);
    List<Element> single = new ArrayList<>();
    for (Link link : network.links) {
      boolean steady = network.isSource(link.gate()) && !movingInputs.contains(link.gate());
      Element element = new Element(link, fits.get(link.group()), steady);
      if (!steady || link.conducts(levels)) {
        single.add(element);
      } else {
        addParasite(element, DeviceFit.OFF);
      }
    }
    List<Element> merged = Merging.of(single, network);
    merged.stream()
        .flatMap(Element::mergedGroups)
        .forEach(part -> addParasite(part, DeviceFit.LINEAR));
    elements = merged.toArray(Element[]::new);
    List<Primitive> waiting =
        IntStream.range(0, network.size())
            .filter(node -> network.node(node) == node && !network.isSource(node))
            .mapToObj(node -> new Primitive(node, merged, couplings(node), network))
            .collect(Collectors.toCollection(ArrayList::new));
    List<Primitive> ordered = new ArrayList<>();
    Set<Integer> reached = new HashSet<>(movingInputs);
    network.logic.states().get(state).ratioed().forEach(net -> reached.add(network.node(net)));
    for (int known = -1; known < ordered.size(); ) {
      known = ordered.size();
      List<Primitive> next =
          waiting.stream()
              .filter(each -> each.inputs().anyMatch(reached::contains))
              .sorted(Comparator.comparing(each -> network.isWatched(each.node)))
              .toList();
      ordered.addAll(next);
      waiting.removeAll(next);
      next.forEach(each -> reached.add(each.node));
    }
    all = ordered.toArray(Primitive[]::new);
    indices = new int[network.size()];
    Arrays.fill(indices, -1);
    IntStream.range(0, all.length).forEach(i -> indices[all[i].node] = i);
    List<Set<Integer>> inputs =
        ordered.stream().map(each -> each.inputs().boxed().collect(Collectors.toSet())).toList();
    readers =
        IntStream.range(0, network.size())
            .mapToObj(
                node ->
                    IntStream.range(0, all.length)
                        .filter(i -> all[i].node != node && inputs.get(i).contains(node))
                        .toArray())
            .toArray(int[][]::new);
  }

  private void addParasite(Element element, int state) {
    double share =
        element.fit.capacitances[state][DeviceFit.DRAIN * DeviceFit.TERMINALS + DeviceFit.DRAIN];
    IntStream.of(element.drain, element.source)
        .forEach(node -> parasites.add(new Parasite(node, element.group(), share)));
  }

  private List<Primitive.Coupling> couplings(int node) {
    return network.cell.cell().passives().stream()
        .filter(
            passive ->
                passive.type() == Passive.Type.CAPACITOR
                    && (network.node(passive.first()) == node)
                        != (network.node(passive.second()) == node))
        .map(
            passive ->
                new Primitive.Coupling(
                    network.node(passive.first()) + network.node(passive.second()) - node,
                    passive.value()))
        .filter(coupling -> !network.logic.roles().get(coupling.other()).isRail())
        .toList();
  }

  /** Takes what {@link DeviceFit#at} gives for each group, and each node's fixed capacitance. */
  void resize(double[][] groups, double[] capacitances, double[] scratch) {
    for (Element element : elements) {
      element.resize(groups, network.vdd);
    }
    System.arraycopy(capacitances, 0, scratch, 0, scratch.length);
    for (Parasite parasite : parasites) {
      scratch[parasite.node()] +=
          parasite.share() * groups[parasite.group()][DeviceFit.GATE_CHARGE];
    }
    for (Primitive primitive : all) {
      primitive.capacitance = scratch[primitive.node];
    }
  }
}
