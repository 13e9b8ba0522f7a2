package org.cellsizer.delay.rwq;

import java.util.Arrays;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.stream.DoubleStream;
import org.cellsizer.core.evaluation.EvaluationException;
import org.cellsizer.core.evaluation.FitSettings;

/**
 * Chooses the lines between the regions: one slope, and an intercept for each line but the first.
 */
final class PartitionSearch {
  private static final int TRIES = 240;
  private static final double LEAST_SLOPE = 0.08;
  private static final double GREATEST_SLOPE = 1.6;
  private static final double FIRST_REACH = 0.4;
  private static final double LAST_REACH = 0.01;
  private static final double FIRST_TEMPERATURE = 0.5;

  /** The fit must not depend on the seed of a run, for a cell's figures would. */
  private final SplittableRandom random = new SplittableRandom(1);

  private final RegionFit fit;
  private Optional<RegionFit.Result> best = Optional.empty();

  private PartitionSearch(RegionFit fit) {
    this.fit = fit;
  }

  static QuadraticModel best(RegionFit fit, int regions, FitSettings.Search kind) {
    PartitionSearch search = new PartitionSearch(fit);
    search.run(regions, kind);
    return search
        .best
        .orElseThrow(
            () ->
                new EvaluationException(
                    "no regionwise quadratic fits these currents; use another evaluator"))
        .model();
  }

  /** A point has each parameter as a share of its range. */
  private void run(int regions, FitSettings.Search kind) {
    double[] here = random.doubles(regions - 1L).toArray();
    double cost = cost(here);
    for (int attempt = 1; attempt < TRIES; attempt++) {
      double cooling = Math.pow(LAST_REACH / FIRST_REACH, (double) attempt / TRIES);
      double[] trial =
          kind == FitSettings.Search.RANDOM || Double.isInfinite(cost)
              ? random.doubles(here.length).toArray()
              : Arrays.stream(here)
                  .map(
                      share ->
                          Math.max(
                              0,
                              Math.min(1, share + FIRST_REACH * cooling * random.nextGaussian())))
                  .toArray();
      double own = cost(trial);
      double allowance =
          kind == FitSettings.Search.ANNEALING
              ? -FIRST_TEMPERATURE * cooling * Math.log(1 - random.nextDouble())
              : 0;
      if (own <= cost * (1 + allowance)) {
        here = trial;
        cost = own;
      }
    }
  }

  private double cost(double[] shares) {
    double[] intercepts =
        DoubleStream.concat(
                DoubleStream.of(0),
                Arrays.stream(shares).skip(1).map(share -> (0.02 + 0.8 * share) * fit.mostVds))
            .sorted()
            .toArray();
    Optional<RegionFit.Result> result =
        fit.fit(LEAST_SLOPE + shares[0] * (GREATEST_SLOPE - LEAST_SLOPE), intercepts);
    double cost = result.map(RegionFit.Result::cost).orElse(Double.POSITIVE_INFINITY);
    if (cost < best.map(RegionFit.Result::cost).orElse(Double.POSITIVE_INFINITY)) {
      best = result;
    }
    return cost;
  }
}
