package org.cellsizer.algorithms.grid;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.cellsizer.algorithms.Terms;
import org.cellsizer.core.Reading;
import org.cellsizer.core.optimization.Sample;

/**
 * Finds the best levels of a {@link SeparableModel} by annealing. A move changes one variable and
 * then lets others make up for any limit that this breaks, for the best points lie on the limits.
 */
final class ModelAnnealing {
  private static final int MOVES_PER_VARIABLE = 400;
  private static final int REPAIRS = 3;
  private static final double HOT = 2e-3;
  private static final double COLD = 2e-5;

  /** A term further than this below its group's largest, or its limit, is left out. */
  private static final double OUT_OF_PLAY = 0.15;

  private final int[] first;
  private final double[][][] changes;
  private final double penalty;
  private final SplittableRandom random;

  /** Where each group of the objective ends among the terms in play; the limits follow. */
  private final int[] groupEnds;

  private final int firstLimit;

  private int[] levels;
  private double[] terms;
  private int[] trialLevels;
  private double[] trialTerms;

  /** The model is shifted to agree with the sample at the start. */
  ModelAnnealing(
      SeparableModel model, int[] start, Sample sample, double penalty, SplittableRandom random) {
    this.first = model.first;
    this.penalty = penalty;
    this.random = random;
    List<Integer> inPlay = new ArrayList<>();
    groupEnds = new int[sample.objective().size()];
    int term = 0;
    for (int group = 0; group < groupEnds.length; group++) {
      double largest = Reading.max(sample.objective().get(group)).value();
      for (Reading reading : sample.objective().get(group)) {
        if (reading.value() >= largest - OUT_OF_PLAY * Math.abs(largest)) {
          inPlay.add(term);
        }
        term++;
      }
      groupEnds[group] = inPlay.size();
    }
    firstLimit = inPlay.size();
    double[] values = Terms.values(sample);
    IntStream.range(term, values.length)
        .filter(limit -> values[limit] > -2 * OUT_OF_PLAY)
        .forEach(inPlay::add);
    int[] kept = inPlay.stream().mapToInt(Integer::intValue).toArray();
    terms = select(values, kept);
    changes =
        Arrays.stream(model.changes)
            .map(
                curve ->
                    Arrays.stream(curve)
                        .map(change -> select(change, kept))
                        .toArray(double[][]::new))
            .toArray(double[][][]::new);
    levels = IntStream.range(0, start.length).map(i -> start[i] - first[i]).toArray();
    trialLevels = levels.clone();
    trialTerms = terms.clone();
  }

  private static double[] select(double[] values, int[] kept) {
    double[] selected = new double[kept.length];
    Arrays.setAll(selected, i -> values[kept[i]]);
    return selected;
  }

  /** The best levels seen: feasible ones by cost, before the others by violation. */
  int[] run() {
    int[] best = levels.clone();
    double bestCost = cost(terms);
    double bestViolation = violation(terms);
    double merit = bestCost + penalty * bestViolation;
    int moves = MOVES_PER_VARIABLE * levels.length;
    double temperature = HOT * Math.abs(bestCost);
    double cooling = Math.pow(COLD / HOT, 1.0 / moves);
    for (int move = 0; move < moves; move++) {
      propose();
      double cost = cost(trialTerms);
      double violation = violation(trialTerms);
      if (violation < bestViolation || (violation == 0 && cost < bestCost)) {
        best = trialLevels.clone();
        bestCost = cost;
        bestViolation = violation;
      }
      double rise = cost + penalty * violation - merit;
      if (rise <= 0
          || (rise < 10 * temperature && random.nextDouble() < Math.exp(-rise / temperature))) {
        merit += rise;
        accept();
      }
      temperature *= cooling;
    }
    int[] found = best;
    return IntStream.range(0, found.length).map(i -> found[i] + first[i]).toArray();
  }

  private void propose() {
    System.arraycopy(levels, 0, trialLevels, 0, levels.length);
    System.arraycopy(terms, 0, trialTerms, 0, terms.length);
    int variable = moveAtRandom();
    if (random.nextInt(3) == 0) {
      variable = moveAtRandom();
    }
    for (int repair = 0; repair < REPAIRS && violation(trialTerms) > 0; repair++) {
      repair(variable);
    }
  }

  private int moveAtRandom() {
    int variable = random.nextInt(levels.length);
    int count = changes[variable].length;
    int level =
        random.nextBoolean()
            ? random.nextInt(count)
            : trialLevels[variable] + (random.nextBoolean() ? 1 : -1);
    set(variable, Math.max(0, Math.min(count - 1, level)));
    return variable;
  }

  /** Moves another variable, chosen by its hold on the worst limit, until that limit is met. */
  private void repair(int moved) {
    int limit = firstLimit;
    for (int term = firstLimit; term < trialTerms.length; term++) {
      limit = trialTerms[term] > trialTerms[limit] ? term : limit;
    }
    int chosen = -1;
    double total = 0;
    for (int variable = 0; variable < levels.length; variable++) {
      double[][] curve = changes[variable];
      double hold =
          curve[trialLevels[variable]][limit]
              - Math.min(curve[0][limit], curve[curve.length - 1][limit]);
      if (variable != moved && hold > 0) {
        total += hold;
        chosen = random.nextDouble() * total <= hold ? variable : chosen;
      }
    }
    if (chosen >= 0) {
      double[][] curve = changes[chosen];
      int end = curve[0][limit] < curve[curve.length - 1][limit] ? 0 : curve.length - 1;
      int level = trialLevels[chosen];
      double needed = curve[level][limit] - trialTerms[limit];
      while (level != end && curve[level][limit] > needed) {
        level += Integer.signum(end - level);
      }
      set(chosen, level);
    }
  }

  private void set(int variable, int level) {
    double[] before = changes[variable][trialLevels[variable]];
    double[] after = changes[variable][level];
    for (int term = 0; term < trialTerms.length; term++) {
      trialTerms[term] += after[term] - before[term];
    }
    trialLevels[variable] = level;
  }

  private void accept() {
    int[] oldLevels = levels;
    levels = trialLevels;
    trialLevels = oldLevels;
    double[] oldTerms = terms;
    terms = trialTerms;
    trialTerms = oldTerms;
  }

  private double cost(double[] values) {
    double cost = 0;
    int start = 0;
    for (int end : groupEnds) {
      cost += largest(values, start, end, Double.NEGATIVE_INFINITY);
      start = end;
    }
    return cost;
  }

  private double violation(double[] values) {
    return largest(values, firstLimit, values.length, 0);
  }

  private static double largest(double[] values, int start, int end, double floor) {
    double largest = floor;
    for (int i = start; i < end; i++) {
      if (values[i] > largest) {
        largest = values[i];
      }
    }
    return largest;
  }
}
