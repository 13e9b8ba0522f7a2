package org.cellsizer.algorithms.grid;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.Set;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.MathArrays;
import org.cellsizer.algorithms.Search;
import org.cellsizer.algorithms.Terms;
import org.cellsizer.core.Reading;
import org.cellsizer.core.optimization.Sample;
import org.cellsizer.core.optimization.Variable;

/**
 * A best-first search among levels that are far apart, such as whole fins. There a step in one
 * variable changes what a step in another does, so no model around one point holds for long. Each
 * sampled point offers its steps in one variable and in two, priced by the last that was seen of
 * those steps, and the cheapest offer of all is sampled next.
 */
public final class CoarseSearch {
  /** Levels of a logarithm that are this far apart are coarse. */
  private static final double COARSE = 0.07;

  /** It ends after so many offers in a row, for each variable, that gain nothing. */
  private static final int PATIENCE = 15;

  /** Or when the cheapest offer is this share above the best cost. */
  private static final double HOPELESS = 0.15;

  private static final int OFFERS_OF_A_POINT = 40;

  /** One level up or down from a level of a variable. */
  private record Step(int variable, int from, int to) {}

  private record Offer(List<Integer> levels, double merit) {}

  private final Search search;
  private final List<Variable> variables;
  private final Map<List<Integer>, Sample> seen = new HashMap<>();

  /** The change in each term. */
  private final Map<Step, double[]> effects = new HashMap<>();

  private final Queue<Offer> offers = new PriorityQueue<>(Comparator.comparingDouble(Offer::merit));

  private CoarseSearch(Search search) {
    this.search = search;
    variables = search.variables();
  }

  /** Goes on from the search's best point, if most of its levels there are coarse. */
  public static void ifCoarse(Search search) {
    double[] best = search.best();
    List<Integer> levels =
        IntStream.range(0, best.length)
            .mapToObj(i -> search.variables().get(i).nearestLevel(best[i]))
            .toList();
    long coarse =
        IntStream.range(0, best.length)
            .filter(i -> gap(search.variables().get(i), levels.get(i)) > COARSE)
            .count();
    if (2 * coarse > best.length && !search.bestSample().failed()) {
      new CoarseSearch(search).from(levels);
    }
  }

  private static double gap(Variable variable, int level) {
    return IntStream.of(level - 1, level + 1)
        .filter(next -> next >= 0 && next < variable.levelCount())
        .mapToDouble(next -> Math.abs(variable.level(next) - variable.level(level)))
        .min()
        .orElse(0);
  }

  private void from(List<Integer> start) {
    Set<List<Integer>> visited = new HashSet<>();
    offers.add(new Offer(start, Double.NEGATIVE_INFINITY));
    for (int idle = 0; idle < PATIENCE * variables.size() && !offers.isEmpty(); ) {
      Offer next = offers.remove();
      Sample best = search.bestSample();
      if (best.feasible() && next.merit() > best.cost() + HOPELESS * Math.abs(best.cost())) {
        return;
      } else if (visited.add(next.levels())) {
        visit(next.levels());
        idle = search.bestSample().betterThan(best) ? 0 : idle + 1;
      }
    }
  }

  private void visit(List<Integer> levels) {
    sampleAll(List.of(levels));
    Sample here = Objects.requireNonNull(seen.get(levels));
    if (here.failed()) {
      return;
    }
    List<Step> steps = new ArrayList<>();
    for (int i = 0; i < levels.size(); i++) {
      for (int to : new int[] {levels.get(i) - 1, levels.get(i) + 1}) {
        if (to >= 0 && to < variables.get(i).levelCount()) {
          steps.add(new Step(i, levels.get(i), to));
        }
      }
    }
    sampleAll(
        steps.stream()
            .filter(step -> !effects.containsKey(step))
            .map(step -> after(levels, step))
            .toList());
    double[] terms = Terms.values(here);
    for (Step step : steps) {
      Sample there = seen.getOrDefault(after(levels, step), Sample.FAILED);
      if (!there.failed()) {
        effects.put(step, MathArrays.ebeSubtract(Terms.values(there), terms));
      }
    }
    steps.removeIf(step -> !effects.containsKey(step));
    offer(levels, here, steps);
  }

  private void offer(List<Integer> levels, Sample here, List<Step> steps) {
    List<Offer> own = new ArrayList<>();
    double[] terms = Terms.values(here);
    for (Step first : steps) {
      double[] once = MathArrays.ebeAdd(terms, effects.get(first));
      List<Integer> between = after(levels, first);
      own.add(new Offer(between, merit(here, once)));
      for (Step second : steps) {
        if (second.variable() > first.variable()) {
          own.add(
              new Offer(
                  after(between, second),
                  merit(here, MathArrays.ebeAdd(once, effects.get(second)))));
        }
      }
    }
    own.stream()
        .sorted(Comparator.comparingDouble(Offer::merit))
        .limit(OFFERS_OF_A_POINT)
        .forEach(offers::add);
  }

  /** The cost of terms in the shape of a sample, with a penalty on the worst limit. */
  private static double merit(Sample shape, double[] terms) {
    double cost = 0;
    int next = 0;
    for (List<Reading> group : shape.objective()) {
      cost += Arrays.stream(terms, next, next + group.size()).max().orElseThrow();
      next += group.size();
    }
    return cost
        + GridSearch.USUAL_PENALTY
            * Math.max(0, Arrays.stream(terms, next, terms.length).max().orElse(0));
  }

  private static List<Integer> after(List<Integer> levels, Step step) {
    List<Integer> moved = new ArrayList<>(levels);
    moved.set(step.variable(), step.to());
    return moved;
  }

  private void sampleAll(List<List<Integer>> points) {
    List<List<Integer>> fresh =
        points.stream().filter(levels -> !seen.containsKey(levels)).toList();
    if (!fresh.isEmpty()) {
      List<Sample> samples =
          search.sampleAll(
              fresh.stream()
                  .map(
                      levels ->
                          GridSearch.pointAt(
                              variables, levels.stream().mapToInt(Integer::intValue).toArray()))
                  .toList());
      IntStream.range(0, fresh.size()).forEach(i -> seen.put(fresh.get(i), samples.get(i)));
    }
  }
}
