package org.cellsizer.timing.design;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.Collectors;
import org.cellsizer.core.Workers;

/**
 * Gives each site the variant and the order of pins that suit it, and drops the variants that earn
 * little.
 */
record Assignment(ModelledDesigns designs, Merit merit, int jobs) {
  /** A change of a site has to earn this much of the merit, over the number of sites. */
  private static final double LEAST_GAIN = 1e-4;

  /** A variant has to earn this much of the merit, for it has to be drawn and maintained. */
  private static final double LEAST_EARNING = 5e-5;

  private static final int SITES_IN_A_BATCH = 256;

  /** The merit has to be priced, and is so afterwards. */
  void sweep() {
    double least = LEAST_GAIN / designs.sites.size();
    List<Move> moves =
        Workers.map(
                Workers.batches(designs.sites, SITES_IN_A_BATCH),
                jobs,
                batch ->
                    batch.stream()
                        .flatMap(site -> best(site, variant -> true, least).stream())
                        .filter(move -> move.gain() > least)
                        .toList())
            .stream()
            .flatMap(List::stream)
            .toList();
    if (!moves.isEmpty()) {
      Move.makeBest(moves, merit);
    }
  }

  /**
   * The best choice of a site among some variants. The original order of its pins has a small
   * advantage.
   */
  private Optional<Move> best(Site site, Predicate<Variant> allowed, double swapCost) {
    Family family = site.variant.family;
    int permutations = site.maySwap ? family.permutations.size() : 1;
    if (site.isPinned || family.variants.size() * permutations == 1) {
      return Optional.empty();
    }
    Lookup lookup = new Lookup();
    ToDoubleBiFunction<Variant, Integer> cost =
        (variant, permutation) ->
            merit.cost(site, variant.entries, permutation, lookup)
                + (permutation == 0 ? 0 : swapCost)
                + merit.footprints.get(site.design).weight * site.units.length * variant.footprint;
    double now = cost.applyAsDouble(site.variant, site.permutation);
    Optional<Move> best = Optional.empty();
    for (Variant variant : family.variants) {
      for (int permutation = 0;
          permutation < permutations && allowed.test(variant);
          permutation++) {
        double gain = now - cost.applyAsDouble(variant, permutation);
        if (best.isEmpty() || gain > best.get().gain()) {
          best =
              Optional.of(
                  new Move(
                      gain,
                      setter(site, variant, permutation),
                      setter(site, site.variant, site.permutation)));
        }
      }
    }
    return best;
  }

  static Runnable setter(Site site, Variant variant, int permutation) {
    return () -> {
      site.variant = variant;
      site.permutation = permutation;
    };
  }

  /** Removes the variants that no site has. */
  void dropUnused() {
    for (Family family : designs.families) {
      Set<Variant> used =
          family.sites.stream().map(site -> site.variant).collect(Collectors.toSet());
      family.variants.removeIf(variant -> !variant.isFixed && !used.contains(variant));
    }
  }

  /**
   * Moves the sites of each cell's poorest variant to its others, if that costs little. The merit
   * has to be priced.
   */
  void dropPoor() {
    dropUnused();
    List<Move> drops = new ArrayList<>();
    for (Family family : designs.families) {
      family.variants.stream()
          .filter(variant -> !variant.isFixed && family.variants.size() > 1)
          .map(this::emptying)
          .max(Comparator.comparingDouble(Move::gain))
          .filter(move -> move.gain() > -LEAST_EARNING)
          .ifPresent(drops::add);
    }
    tryDrops(drops, 3);
    dropUnused();
    merit.evaluate();
    merit.price();
  }

  /**
   * Estimates miss sites that lie on one path, so the loss is checked, and the drops halved so many
   * times if it is too great.
   */
  private void tryDrops(List<Move> drops, int halvings) {
    double before = merit.evaluate();
    double excess = merit.excessFootprint();
    drops.forEach(move -> move.apply().run());
    if (merit.evaluate() > before + LEAST_EARNING * drops.size()
        || merit.excessFootprint() > excess) {
      drops.forEach(move -> move.undo().run());
      if (halvings > 0 && drops.size() > 1) {
        Workers.batches(drops, (drops.size() + 1) / 2)
            .forEach(half -> tryDrops(half, halvings - 1));
      }
    }
  }

  private Move emptying(Variant variant) {
    List<Move> moves =
        variant.sites().stream()
            .map(site -> best(site, other -> !other.equals(variant), 0).orElseThrow())
            .toList();
    return new Move(
        moves.stream().mapToDouble(Move::gain).sum(),
        () -> moves.forEach(move -> move.apply().run()),
        () -> moves.forEach(move -> move.undo().run()));
  }
}
