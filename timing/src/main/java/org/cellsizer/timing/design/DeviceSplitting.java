package org.cellsizer.timing.design;

import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.cellsizer.core.Workers;

/**
 * Adds a variant with one kind of device throughout, for the sites that would gain by it: most
 * often long gates for those with slack. Sites move to it in the next sweep.
 */
final class DeviceSplitting {
  private static final double LEAST_GAIN = 2e-5;

  private DeviceSplitting() {}

  /** Gives each cell that has room for it at most one more variant. The merit has to be priced. */
  static void run(ModelledDesigns designs, Merit merit, DesignMethod method, Sampler sampler) {
    List<Family> open =
        designs.families.stream()
            .filter(
                family -> !family.devices.isEmpty() && family.variants.size() < method.variants())
            .toList();
    Workers.map(open, method.jobs(), family -> best(family, merit, sampler))
        .forEach(best -> best.ifPresent(variant -> variant.family.variants.add(variant)));
  }

  private static Optional<Variant> best(Family family, Merit merit, Sampler sampler) {
    Variant origin =
        Collections.max(family.variants, Comparator.comparingInt(Candidate::instances));
    return family
        .devices
        .uniforms()
        .filter(
            picks -> family.variants.stream().noneMatch(variant -> variant.picks().equals(picks)))
        .map(
            picks -> {
              Variant other = origin.copy();
              other.pick(picks);
              sampler.measure(other, Sampler.Mode.SMOOTH, false);
              return Map.entry(other, gain(other, merit));
            })
        .filter(trial -> trial.getValue() > LEAST_GAIN)
        .max(Map.Entry.comparingByValue())
        .map(Map.Entry::getKey);
  }

  private static double gain(Variant other, Merit merit) {
    Lookup lookup = new Lookup();
    return other.family.sites.stream()
        .filter(site -> !site.isPinned)
        .mapToDouble(
            site ->
                merit.cost(site, site.variant.entries, site.permutation, lookup)
                    - merit.cost(site, other.entries, site.permutation, lookup))
        .filter(gain -> gain > 0)
        .sum();
  }
}
