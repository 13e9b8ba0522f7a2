package org.cellsizer.algorithms.stochastic;

import io.jenetics.ext.moea.Pareto;
import io.jenetics.ext.moea.Vec;
import io.jenetics.util.ISeq;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.cellsizer.algorithms.Search;
import org.cellsizer.core.optimization.Dominance;
import org.cellsizer.core.optimization.FrontAlgorithm;
import org.cellsizer.core.optimization.Problem;
import org.cellsizer.core.optimization.Sample;
import org.cellsizer.core.optimization.SearchOptions;
import org.cellsizer.core.optimization.Solution;

/**
 * NSGA-II on Jenetics. Its own selector takes crowding over the whole population, so the ranking
 * here takes it front by front.
 */
public final class GeneticFront implements FrontAlgorithm {
  /** A front takes the work of this many searches for a single point. */
  private static final int EFFORT = 3;

  @Override
  public Map<List<Integer>, Sample> front(
      Problem problem, List<double[]> seeds, SearchOptions options) {
    Map<List<Integer>, Sample> front = new LinkedHashMap<>();
    Solution last =
        Search.run(
            problem,
            options,
            search -> {
              Landscape landscape =
                  new Landscape(search, EFFORT * RandomMethod.usualEvaluations(search));
              new Evolution(
                      landscape,
                      (points, samples) -> {
                        for (int i = 0; i < points.size(); i++) {
                          admit(front, search.levelsOfAll(points.get(i)), samples.get(i));
                        }
                        return standings(samples);
                      })
                  .run(
                      seeds.stream().map(search::visible).toList(),
                      new SplittableRandom(options.seed()));
              return landscape.ending();
            });
    admit(front, last.levels(), last.sample());
    return front;
  }

  private static void admit(Map<List<Integer>, Sample> front, List<Integer> levels, Sample sample) {
    if (!sample.feasible() || front.containsKey(levels)) {
      return;
    }
    double[] own = sample.criteria();
    if (front.values().stream().noneMatch(other -> Dominance.covers(other.criteria(), own))) {
      front.values().removeIf(other -> Dominance.covers(own, other.criteria()));
      front.put(levels, sample);
    }
  }

  /** By front, within a front the least crowded first, and infeasible members last. */
  private static double[] standings(List<Sample> samples) {
    double[] standings = new double[samples.size()];
    Arrays.setAll(standings, i -> samples.size() + Math.min(1e9, samples.get(i).violation()));
    List<Integer> left =
        IntStream.range(0, samples.size())
            .filter(i -> samples.get(i).feasible())
            .boxed()
            .collect(Collectors.toCollection(ArrayList::new));
    for (int rank = 0; !left.isEmpty(); rank++) {
      List<Integer> front = Dominance.front(left, i -> samples.get(i).criteria());
      double[] room =
          Pareto.crowdingDistance(
              front.stream().map(i -> Vec.of(samples.get(i).criteria())).collect(ISeq.toISeq()));
      for (int i = 0; i < room.length; i++) {
        standings[front.get(i)] = rank + 1 / (2 + room[i]);
      }
      left.removeAll(front);
    }
    return standings;
  }
}
