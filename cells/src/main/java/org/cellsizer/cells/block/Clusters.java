package org.cellsizer.cells.block;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Collectors;
import org.cellsizer.core.circuit.NetUnion;
import org.cellsizer.core.circuit.Polarity;
import org.jspecify.annotations.Nullable;

/**
 * Joins the components of a flat netlist that make no sense apart: those of a storage loop, and
 * those whose inputs are bound to each other, as an XOR's two stages or a clock and its complement.
 */
final class Clusters {
  /** A larger cluster has too many states to enumerate. */
  static final int MAX_TRANSISTORS = 64;

  static final int MAX_INPUTS = 8;

  private final Components components;
  private final NetUnion union = new NetUnion();
  private final Map<Integer, List<Integer>> transistors = new TreeMap<>();

  private Clusters(Components components, Collection<Integer> chosen) {
    this.components = components;
    chosen.forEach(
        component ->
            transistors.put(component, new ArrayList<>(components.members.get(component))));
  }

  /** The transistors of each cluster among some components. */
  static List<List<Integer>> of(Components components, Collection<Integer> chosen) {
    Clusters clusters = new Clusters(components, chosen);
    chosen.forEach(clusters::joinLoops);
    for (int before = -1; before != clusters.transistors.size(); ) {
      before = clusters.transistors.size();
      List.copyOf(clusters.transistors.keySet()).forEach(clusters::joinBoundInputs);
    }
    return clusters.transistors.values().stream()
        .map(own -> own.stream().sorted().toList())
        .toList();
  }

  private Set<Integer> feeding(int component) {
    return components.inputsOf(components.members.get(component)).stream()
        .map(components::driver)
        .filter(other -> other >= 0)
        .collect(Collectors.toSet());
  }

  private void joinLoops(int component) {
    feeding(component).stream()
        .filter(other -> feeding(other).contains(component))
        .sorted()
        .forEach(other -> join(List.of(component, other)));
  }

  /**
   * A cluster takes in one that computes an input of it from its other inputs, with all else that
   * this feeds.
   */
  private void joinBoundInputs(int cluster) {
    List<Integer> own = transistors.get(cluster);
    Set<Integer> inputs = own == null ? Set.of() : components.inputsOf(own);
    for (int net : inputs) {
      List<Integer> maker =
          components.driver(net) < 0 ? null : transistors.get(union.root(components.driver(net)));
      if (maker != null
          && (inputs.containsAll(components.inputsOf(maker)) || floatsUnder(maker, inputs))) {
        Set<Integer> made = components.outputsOf(maker);
        Set<Integer> party =
            made.stream()
                .flatMap(each -> components.gatesOn(each).stream())
                .map(index -> union.root(components.of(index)))
                .collect(Collectors.toCollection(TreeSet::new));
        party.add(union.root(components.driver(net)));
        boolean alone = party.size() == 2 && made.stream().noneMatch(components::isOutput);
        if ((alone || (components.inverted(net).isPresent() && hasPassGate(own))) && join(party)) {
          return;
        }
      }
    }
  }

  /** Whether a stage can float, and one of some nets steers it: the clock of a dynamic chain. */
  private boolean floatsUnder(List<Integer> own, Set<Integer> nets) {
    Map<Integer, Set<Polarity>> steered =
        own.stream()
            .collect(
                Collectors.groupingBy(
                    components::gate,
                    Collectors.mapping(
                        index -> components.flat.transistors().get(index).polarity(),
                        Collectors.toSet())));
    return nets.stream().anyMatch(steered::containsKey)
        && steered.values().stream().anyMatch(kinds -> kinds.size() == 1);
  }

  /**
   * In a complementary gate each input steers both polarities, and no two of them share both ends.
   */
  private boolean hasPassGate(@Nullable List<Integer> own) {
    return own != null
        && own.stream()
            .collect(
                Collectors.groupingBy(
                    index -> components.channel(index).sorted().boxed().toList(),
                    Collectors.mapping(
                        index -> components.flat.transistors().get(index).polarity(),
                        Collectors.toSet())))
            .values()
            .stream()
            .anyMatch(kinds -> kinds.size() == 2);
  }

  /** Says whether the result was small enough. */
  private boolean join(Collection<Integer> party) {
    List<Integer> roots = party.stream().map(union::root).distinct().sorted().toList();
    if (roots.size() < 2 || !transistors.keySet().containsAll(roots)) {
      return false;
    }
    List<Integer> all =
        roots.stream().flatMap(root -> transistors.getOrDefault(root, List.of()).stream()).toList();
    if (all.size() > MAX_TRANSISTORS || components.inputsOf(all).size() > MAX_INPUTS) {
      return false;
    }
    roots.forEach(root -> union.join(root, roots.get(0)));
    transistors.keySet().removeAll(roots);
    transistors.put(roots.get(0), all);
    return true;
  }
}
