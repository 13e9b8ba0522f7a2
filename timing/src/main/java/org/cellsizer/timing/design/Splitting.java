package org.cellsizer.timing.design;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.cellsizer.core.Workers;

/**
 * Adds a variant to a cell by parting the sites of one of its variants into the two groups that
 * pull its widths most differently: two-means clustering on their costs. The new one starts with
 * the same widths, so the merit does not jump.
 */
final class Splitting {
  private static final double REACH = 1.5;
  private static final int SEEDS = 5;
  private static final int ITERATIONS = 4;
  private static final double LEAST_GAIN = 2e-5;

  private record Split(Variant variant, List<Site> leaving, double gain) {}

  private final Variant variant;
  private final List<Site> sites;
  private final List<WidthCosts> costs;

  private Splitting(Variant variant, Merit merit) {
    this.variant = variant.isFixed ? variant.copy() : variant;
    sites = variant.sites().stream().filter(site -> !site.isPinned).toList();
    Lookup lookup = new Lookup();
    costs =
        sites.stream()
            .map(
                site -> {
                  double[][] prices = new double[variant.prices.length][variant.prices[0].length];
                  merit.addPrices(site, prices, lookup);
                  return variant.costs(prices);
                })
            .toList();
  }

  /**
   * Gives each cell that has room for it one more variant, where that promises a gain. The merit
   * has to be priced.
   */
  static void run(ModelledDesigns designs, Merit merit, DesignMethod method) {
    List<Family> open =
        designs.families.stream()
            .filter(
                family ->
                    family.fixedBecause.isEmpty() && family.variants.size() < method.variants())
            .toList();
    List<Optional<Split>> best =
        Workers.map(
            open,
            method.jobs(),
            family ->
                family.variants.stream()
                    .flatMap(variant -> new Splitting(variant, merit).splits(variant))
                    .max(Comparator.comparingDouble(Split::gain)));
    for (Split split :
        best.stream()
            .flatMap(Optional::stream)
            .filter(split -> split.gain() > LEAST_GAIN)
            .toList()) {
      Variant added = split.variant().copy();
      added.family.variants.add(added);
      split.leaving().forEach(site -> site.variant = added);
    }
  }

  /** One split from each of the sites that lose most by sharing their widths. */
  private Stream<Split> splits(Variant origin) {
    List<Integer> all = IntStream.range(0, sites.size()).boxed().toList();
    double[] shared = origin.isFixed ? unchanged() : bestRatios(all);
    double[] regrets =
        all.stream()
            .mapToDouble(i -> costs.get(i).at(shared) - costs.get(i).at(bestRatios(List.of(i))))
            .toArray();
    double together = pooled(all).at(shared);
    return all.stream()
        .sorted(Comparator.comparingDouble(i -> -regrets[i]))
        .limit(SEEDS)
        .map(
            seed -> {
              double[] kept = shared;
              double[] other = bestRatios(List.of(seed));
              List<Integer> leaving = List.of();
              List<Integer> staying = all;
              for (int iteration = 0; iteration < ITERATIONS; iteration++) {
                Map<Boolean, List<Integer>> groups = parted(all, kept, other);
                leaving = groups.getOrDefault(true, List.of());
                staying = groups.getOrDefault(false, List.of());
                kept = origin.isFixed ? shared : bestRatios(staying);
                other = bestRatios(leaving);
              }
              return new Split(
                  origin,
                  leaving.stream().map(sites::get).toList(),
                  together - pooled(staying).at(kept) - pooled(leaving).at(other));
            });
  }

  private Map<Boolean, List<Integer>> parted(List<Integer> all, double[] kept, double[] other) {
    return all.stream()
        .collect(Collectors.partitioningBy(i -> costs.get(i).at(other) < costs.get(i).at(kept)));
  }

  private double[] unchanged() {
    return Arrays.stream(variant.widths).map(unused -> 1).toArray();
  }

  private WidthCosts pooled(List<Integer> members) {
    WidthCosts sum = new WidthCosts(variant.widths.length);
    members.forEach(i -> sum.add(costs.get(i)));
    return sum;
  }

  private double[] bestRatios(List<Integer> members) {
    WidthCosts sum = pooled(members);
    double[] ratios = new double[variant.widths.length];
    Arrays.setAll(
        ratios,
        i ->
            sum.best(
                i,
                Math.max(1 / REACH, variant.least[i] / variant.widths[i]),
                Math.min(REACH, variant.most[i] / variant.widths[i])));
    return ratios;
  }
}
