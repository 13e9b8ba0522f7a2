package org.cellsizer.timing.design;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.cellsizer.core.Workers;

/**
 * Adam steps on the logarithms of the variants' widths, within a reach of where they were measured.
 */
final class Descent {
  private static final double MEAN_DECAY = 0.8;
  private static final double SQUARE_DECAY = 0.95;

  /** The running moments of one variant's gradient. */
  private static final class Moments {
    final double[] mean;
    final double[] square;
    int steps;

    Moments(int widths) {
      mean = new double[widths];
      square = new double[widths];
    }
  }

  private final Map<Variant, Moments> moments = new HashMap<>();
  private final double reach;

  Descent(double reach) {
    this.reach = reach;
  }

  /**
   * The variants' entries have to be priced. A width changes by about {@code length} in its
   * logarithm.
   */
  void step(List<Variant> variants, double length, int jobs) {
    List<Variant> free = variants.stream().filter(variant -> !variant.isFixed).toList();
    free.forEach(
        variant -> moments.computeIfAbsent(variant, unused -> new Moments(variant.widths.length)));
    Workers.forEach(
        Workers.batches(free, 64),
        jobs,
        batch ->
            batch.forEach(
                variant -> step(variant, Objects.requireNonNull(moments.get(variant)), length)));
  }

  private void step(Variant variant, Moments own, double length) {
    WidthCosts costs = variant.costs(variant.prices);
    own.steps++;
    double meanBias = 1 - Math.pow(MEAN_DECAY, own.steps);
    double squareBias = 1 - Math.pow(SQUARE_DECAY, own.steps);
    double radius = Math.pow(reach, variant.trust);
    for (int i = 0; i < variant.widths.length; i++) {
      double slope = costs.slope(i);
      own.mean[i] += (1 - MEAN_DECAY) * (slope - own.mean[i]);
      own.square[i] += (1 - SQUARE_DECAY) * (slope * slope - own.square[i]);
      double direction = own.mean[i] / meanBias / (Math.sqrt(own.square[i] / squareBias) + 1e-12);
      double near =
          Math.max(
              variant.anchor[i] / radius,
              Math.min(
                  variant.anchor[i] * radius, variant.widths[i] * Math.exp(-length * direction)));
      variant.widths[i] = Math.max(variant.least[i], Math.min(variant.most[i], near));
    }
    variant.predict();
  }
}
