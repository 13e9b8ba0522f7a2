package org.cellsizer.timing.design;

import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.cellsizer.core.circuit.Pin;
import org.cellsizer.core.technology.SizableCell;

/**
 * The variants and the sites as the search has left them, under the names that they are exported
 * with.
 */
final class Candidate {
  /** The most used variant of a cell has the cell's name, unless the original has to keep that. */
  final Map<Variant, String> names = new LinkedHashMap<>();

  /** By design and then by site; only those that have changed. */
  final List<Map<Integer, Design.Choice>> choices;

  /** The designs on the exported netlist, as it reads back. */
  final List<Design> designs;

  Candidate(ModelledDesigns modelled, DesignLibrary library) {
    for (Family family : modelled.families) {
      List<Variant> ordered =
          family.variants.stream()
              .sorted(
                  Comparator.<Variant, Boolean>comparing(variant -> !variant.isFixed)
                      .thenComparingInt(variant -> -instances(variant)))
              .toList();
      for (int i = 0; i < ordered.size(); i++) {
        names.put(
            ordered.get(i),
            i == 0 ? family.cell.name() : library.variantName(family.cell.name(), i + 1));
      }
    }
    Function<String, SizableCell> types =
        library.export(
            names.entrySet().stream()
                .filter(entry -> isNew(entry.getKey()))
                .map(
                    entry ->
                        new DesignLibrary.Sizing(
                            entry.getValue(), entry.getKey().cell(), widths(entry.getKey())))
                .toList());
    List<Map<Integer, Design.Choice>> all =
        Stream.<Map<Integer, Design.Choice>>generate(TreeMap::new)
            .limit(modelled.designs.size())
            .toList();
    choices = Stream.<Map<Integer, Design.Choice>>generate(TreeMap::new).limit(all.size()).toList();
    for (Site site : modelled.sites) {
      Design.Choice choice = choice(site);
      all.get(site.design).put(site.number, choice);
      if (site.permutation != 0 || !choice.cell().equals(site.variant.family.cell.name())) {
        choices.get(site.design).put(site.number, choice);
      }
    }
    designs =
        IntStream.range(0, all.size())
            .mapToObj(i -> modelled.designs.get(i).with(all.get(i), types))
            .toList();
  }

  private Design.Choice choice(Site site) {
    List<Pin> inputs = site.variant.family.cell.logic().inputs();
    int[] order = site.variant.family.permutations.get(site.permutation);
    return new Design.Choice(
        name(site.variant),
        IntStream.range(0, order.length)
            .filter(i -> order[i] != i)
            .boxed()
            .collect(
                Collectors.toMap(i -> inputs.get(i).name(), i -> inputs.get(order[i]).name())));
  }

  String name(Variant variant) {
    return Objects.requireNonNull(names.get(variant));
  }

  /** Whether the netlist has to be edited for it. */
  boolean isNew(Variant variant) {
    return !name(variant).equals(variant.family.cell.name()) || !variant.isOriginal();
  }

  static int instances(Variant variant) {
    return variant.sites().stream().mapToInt(site -> site.units.length).sum();
  }

  static List<Double> widths(Variant variant) {
    return SearchState.boxed(variant.family.groupWidths(variant.widths));
  }
}
