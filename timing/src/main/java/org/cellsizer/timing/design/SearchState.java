package org.cellsizer.timing.design;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;

/**
 * A search for designs between two rounds, from which it can go on as if it had not stopped. The
 * names of the components are a stored format.
 *
 * @param rounds how many are done
 * @param cells the variants of each cell, with the cells in the order of their names
 * @param variants for each site, the number of its variant
 * @param permutations for each site, the number of its order of pins
 */
public record SearchState(
    int rounds,
    List<List<Sizing>> cells,
    List<Integer> variants,
    List<Integer> permutations,
    List<Double> multipliers) {
  /**
   * One variant, with the widths at which it was last measured and the share of a step that it may
   * take, and its choice of devices.
   */
  public record Sizing(
      List<Double> widths,
      List<Double> anchor,
      double trust,
      boolean isFixed,
      List<Integer> picks) {
    /** A state that was stored without picks has none. */
    public Sizing {
      picks = Objects.requireNonNullElse(picks, List.of());
    }

    /** Of a cell whose devices stay. */
    public Sizing(List<Double> widths, List<Double> anchor, double trust, boolean isFixed) {
      this(widths, anchor, trust, isFixed, List.of());
    }
  }

  /** Where states are kept. */
  public interface Store {
    /** Keeps nothing. */
    Store NONE =
        new Store() {
          @Override
          public Optional<SearchState> load() {
            return Optional.empty();
          }

          @Override
          public void save(SearchState state) {}
        };

    Optional<SearchState> load();

    void save(SearchState state);
  }

  static SearchState of(int rounds, ModelledDesigns designs, Merit merit) {
    return new SearchState(
        rounds,
        designs.families.stream()
            .map(
                family ->
                    family.variants.stream()
                        .map(
                            variant ->
                                new Sizing(
                                    boxed(variant.widths),
                                    boxed(variant.anchor),
                                    variant.trust,
                                    variant.isFixed,
                                    variant.picks()))
                        .toList())
            .toList(),
        designs.sites.stream()
            .map(site -> site.variant.family.variants.indexOf(site.variant))
            .toList(),
        designs.sites.stream().map(site -> site.permutation).toList(),
        merit.terms().stream().map(term -> term.multiplier).toList());
  }

  /** Leaves the variants to be measured. */
  void restore(ModelledDesigns designs, Merit merit) {
    for (int i = 0; i < cells.size(); i++) {
      Family family = designs.families.get(i);
      family.variants.clear();
      for (Sizing sizing : cells.get(i)) {
        Variant variant = new Variant(family, unboxed(sizing.widths()), sizing.isFixed());
        variant.anchor = unboxed(sizing.anchor());
        variant.trust = sizing.trust();
        variant.pick(sizing.picks());
        variant.bound();
        family.variants.add(variant);
      }
    }
    for (int i = 0; i < variants.size(); i++) {
      Site site = designs.sites.get(i);
      site.variant = site.variant.family.variants.get(variants.get(i));
      site.permutation = permutations.get(i);
    }
    for (int i = 0; i < multipliers.size(); i++) {
      merit.terms().get(i).multiplier = multipliers.get(i);
    }
  }

  static List<Double> boxed(double[] values) {
    return Arrays.stream(values).boxed().toList();
  }

  static double[] unboxed(List<Double> values) {
    return values.stream().mapToDouble(Double::doubleValue).toArray();
  }
}
