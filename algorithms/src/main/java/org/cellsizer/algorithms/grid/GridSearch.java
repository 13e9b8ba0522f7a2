package org.cellsizer.algorithms.grid;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.cellsizer.algorithms.Search;
import org.cellsizer.core.optimization.Sample;
import org.cellsizer.core.optimization.Variable;

/**
 * Turns a continuous optimum into a good point on the variables' levels. Rounding alone would break
 * the limits that bind, and would miss the levels that a rippled function favours.
 */
public final class GridSearch {
  /** The price of a broken limit when no continuous search has found one. */
  public static final double USUAL_PENALTY = 5;

  private static final int MAX_MODELS = 5;
  private static final int MAX_TRIES_ON_A_MODEL = 6;

  /** The share of the way back to the start that is tried first from a point that fails. */
  private static final double FIRST_RETREAT = 1.0 / 32;

  /** A model that gains less than this share is the last. */
  private static final double LEAST_GAIN = 2e-3;

  private final Search problem;
  private final SplittableRandom random;
  private final Map<List<Integer>, Sample> seen = new HashMap<>();
  private final SeparableModel model;
  private double penalty;
  private int[] best;
  private Sample bestSample = Sample.FAILED;

  /**
   * Prepares a search that will end no worse than the problem's own start.
   *
   * @param penalty the price of a broken limit, in units of cost
   */
  public GridSearch(Search problem, double penalty, long seed) {
    this.problem = problem;
    this.penalty = penalty;
    this.model = new SeparableModel(problem);
    this.random = new SplittableRandom(seed);
    best =
        problem.variables().stream()
            .mapToInt(variable -> variable.nearestLevel(variable.start()))
            .toArray();
    sample(best);
  }

  static double[] pointAt(List<Variable> variables, int[] levels) {
    return IntStream.range(0, levels.length)
        .mapToDouble(i -> variables.get(i).level(levels[i]))
        .toArray();
  }

  /** Searches around a point. The problem keeps the best that is seen. */
  public void from(double[] point) {
    int[] centre =
        IntStream.range(0, point.length)
            .map(i -> problem.variables().get(i).nearestLevel(point[i]))
            .toArray();
    if (sample(centre).failed()) {
      centre = workingNear(centre);
    } else if (!sample(centre).feasible()) {
      // Most limits ease as the variables fall, and the budget may not last for a model.
      sample(IntStream.range(0, point.length).map(i -> levelBelow(i, point[i])).toArray());
    }
    for (int round = 0; round < MAX_MODELS && !sample(centre).failed(); round++) {
      Sample before = sample(centre);
      int[] found = bestNear(centre);
      // A limit that can hardly be met may turn on less than an estimate's error.
      centre = !sample(found).feasible() && model.dropEstimates() ? bestNear(centre) : found;
      Sample after = sample(centre);
      boolean gained =
          before.feasible()
              ? after.cost() < before.cost() - LEAST_GAIN * Math.abs(before.cost())
              : after.feasible()
                  || round == 0
                  || after.violation() < before.violation() - LEAST_GAIN;
      if (!gained) {
        break;
      }
      penalty *= after.feasible() ? 1 : 10;
    }
  }

  /** A descent can end at the edge of what works, and rounding can push it over. */
  private int[] workingNear(int[] failing) {
    int[] working = best;
    for (double share = FIRST_RETREAT; share < 1; share *= 2) {
      double back = share;
      int[] levels =
          IntStream.range(0, failing.length)
              .map(i -> failing[i] + (int) Math.round(back * (working[i] - failing[i])))
              .toArray();
      if (!sample(levels).failed()) {
        return levels;
      }
    }
    return working;
  }

  private int levelBelow(int index, double value) {
    Variable variable = problem.variables().get(index);
    int nearest = variable.nearestLevel(value);
    return variable.level(nearest) > value ? Math.max(0, nearest - 1) : nearest;
  }

  /** Each try starts where the last one ended, with the model shifted to the truth there. */
  private int[] bestNear(int[] centre) {
    model.moveTo(centre, sample(centre));
    int[] found = centre;
    int[] latest = centre;
    for (int attempt = 0; attempt < MAX_TRIES_ON_A_MODEL; attempt++) {
      int[] next = new ModelAnnealing(model, latest, sample(latest), penalty, random).run();
      boolean known = seen.containsKey(listOf(next));
      if (sample(next).betterThan(sample(found))) {
        found = next;
      }
      if (known || sample(next).failed()) {
        break;
      }
      latest = next;
    }
    return found;
  }

  private Sample sample(int[] levels) {
    Sample sample =
        seen.computeIfAbsent(
            listOf(levels), unused -> problem.sample(pointAt(problem.variables(), levels)));
    if (sample.betterThan(bestSample)) {
      best = levels;
      bestSample = sample;
    }
    return sample;
  }

  private static List<Integer> listOf(int[] levels) {
    return Arrays.stream(levels).boxed().toList();
  }
}
