package org.cellsizer.algorithms.stochastic;

import java.util.List;
import java.util.SplittableRandom;

/** A genetic algorithm on Jenetics, in which the better half of each generation survives. */
public final class Genetic extends RandomMethod {
  @Override
  public String name() {
    return "genetic";
  }

  @Override
  void explore(Landscape landscape, SplittableRandom random) {
    new Evolution(
            landscape,
            (points, samples) -> {
              double progress = landscape.progress();
              return samples.stream()
                  .mapToDouble(each -> Landscape.height(each, progress))
                  .toArray();
            })
        .run(List.of(landscape.search().best()), random);
  }
}
