package org.cellsizer.algorithms.grid;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.NavigableSet;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.IntStream;
import org.cellsizer.algorithms.Terms;
import org.cellsizer.core.optimization.Problem;
import org.cellsizer.core.optimization.Sample;
import org.cellsizer.core.optimization.Variable;

/**
 * A problem near one point of its grid, as a sum of one curve for each variable. The curves are
 * probed at the variable's kinks, so they show the ripple that a gradient cannot.
 */
final class SeparableModel {
  /** How far to look around a variable that has kinks nearby, and around one that has none. */
  private static final double RIPPLED_REACH = 0.25;

  private static final double SMOOTH_REACH = 0.08;
  private static final double LONGEST_GAP = 0.13;
  private static final double INNER_SHARE = 0.5;

  /** The lowest level of each variable's window. */
  final int[] first;

  /** By variable and level within its window: the change in each term. */
  final double[][][] changes;

  /** The level at which each variable was last probed; -1 before the first time. */
  private final int[] centres;

  private final Problem problem;
  private boolean mayEstimate = true;
  private boolean isEstimated;

  SeparableModel(Problem problem) {
    this.problem = problem;
    int count = problem.variables().size();
    first = new int[count];
    changes = new double[count][][];
    centres = new int[count];
    Arrays.fill(centres, -1);
  }

  /** A curve serves, nearly, while its variable stays within the inner part of its window. */
  private boolean holds(int index, int level) {
    if (centres[index] < 0) {
      return false;
    }
    int edge = level < centres[index] ? first[index] : first[index] + changes[index].length - 1;
    return Math.abs(level - centres[index]) <= INNER_SHARE * Math.abs(edge - centres[index]);
  }

  /** Has all curves sampled from now on; false if none was an estimate. */
  boolean dropEstimates() {
    boolean had = isEstimated;
    if (had) {
      Arrays.fill(centres, -1);
    }
    mayEstimate = false;
    isEstimated = false;
    return had;
  }

  /** Probes the variables that have left their curves. */
  void moveTo(int[] centre, Sample here) {
    List<Variable> variables = problem.variables();
    int[] moved = IntStream.range(0, centre.length).filter(i -> !holds(i, centre[i])).toArray();
    List<double[]> points = new ArrayList<>();
    for (int i : moved) {
      for (int level : levelsToProbe(variables.get(i), centre[i])) {
        int[] levels = centre.clone();
        levels[i] = level;
        if (level != centre[i]) {
          points.add(GridSearch.pointAt(variables, levels));
        }
      }
    }
    Optional<List<Sample>> estimates =
        points.isEmpty() || !mayEstimate
            ? Optional.empty()
            : problem.estimate(GridSearch.pointAt(variables, centre), points);
    isEstimated |= estimates.isPresent();
    Iterator<Sample> samples = estimates.orElseGet(() -> problem.sampleAll(points)).iterator();
    double[] base = Terms.values(here);
    for (int i : moved) {
      NavigableMap<Integer, double[]> known = new TreeMap<>();
      for (int level : levelsToProbe(variables.get(i), centre[i])) {
        Sample sample = level == centre[i] ? here : samples.next();
        if (!sample.failed()) {
          known.put(level, Terms.values(sample));
        }
      }
      centres[i] = centre[i];
      first[i] = known.firstKey();
      changes[i] =
          IntStream.rangeClosed(first[i], known.lastKey())
              .mapToObj(level -> change(known, level, base))
              .toArray(double[][]::new);
    }
  }

  private static int[] levelsToProbe(Variable variable, int centre) {
    double value = variable.level(centre);
    int[] kinks =
        Arrays.stream(variable.kinks())
            .filter(
                kink ->
                    Math.abs(kink - value) <= RIPPLED_REACH
                        && kink > variable.lower()
                        && kink < variable.upper())
            .mapToInt(variable::nearestLevel)
            .toArray();
    double reach = kinks.length > 0 ? RIPPLED_REACH : SMOOTH_REACH;
    NavigableSet<Integer> levels =
        new TreeSet<>(
            List.of(
                centre,
                Math.max(0, Math.min(centre - 1, variable.nearestLevel(value - reach))),
                Math.min(
                    variable.levelCount() - 1,
                    Math.max(centre + 1, variable.nearestLevel(value + reach)))));
    Arrays.stream(kinks).forEach(levels::add);
    List<Integer> sparse = List.copyOf(levels);
    for (int i = 1; i < sparse.size(); i++) {
      if (variable.level(sparse.get(i)) - variable.level(sparse.get(i - 1)) > LONGEST_GAP) {
        levels.add((sparse.get(i) + sparse.get(i - 1)) / 2);
      }
    }
    return levels.stream().mapToInt(Integer::intValue).toArray();
  }

  /** Interpolates by the level's index, which is exact for a term that is linear in the grid. */
  private static double[] change(NavigableMap<Integer, double[]> known, int level, double[] base) {
    Map.Entry<Integer, double[]> below = Objects.requireNonNull(known.floorEntry(level));
    Map.Entry<Integer, double[]> above = Objects.requireNonNull(known.ceilingEntry(level));
    double share = (level - below.getKey()) / Math.max(1.0, above.getKey() - below.getKey());
    double[] change = new double[base.length];
    Arrays.setAll(
        change,
        term -> (1 - share) * below.getValue()[term] + share * above.getValue()[term] - base[term]);
    return change;
  }
}
