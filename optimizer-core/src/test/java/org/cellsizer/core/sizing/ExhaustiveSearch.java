package org.cellsizer.core.sizing;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.cellsizer.core.optimization.Dominance;
import org.cellsizer.core.optimization.FrontAlgorithm;
import org.cellsizer.core.optimization.OptimizationAlgorithm;
import org.cellsizer.core.optimization.Problem;
import org.cellsizer.core.optimization.Sample;
import org.cellsizer.core.optimization.SearchOptions;
import org.cellsizer.core.optimization.Solution;
import org.cellsizer.core.optimization.StopReason;
import org.cellsizer.core.optimization.Variable;
import org.cellsizer.core.optimization.Waypoint;

/** Tries the start, and then every point of the grid in turn while its budget lasts. */
final class ExhaustiveSearch implements OptimizationAlgorithm, FrontAlgorithm {
  /** What a search was given, with the start as widths in um. */
  record Call(List<Double> start, SearchOptions options) {}

  private final List<Call> calls = new CopyOnWriteArrayList<>();

  List<Call> calls() {
    return calls;
  }

  @Override
  public String name() {
    return "exhaustive";
  }

  @Override
  public Solution minimize(Problem problem, SearchOptions options) {
    List<Variable> variables = problem.variables();
    calls.add(
        new Call(
            variables.stream().map(each -> Sizings.inMicrons(Math.exp(each.start()))).toList(),
            options));
    List<Integer> start = variables.stream().map(each -> each.nearestLevel(each.start())).toList();
    List<List<Integer>> all = Stream.concat(Stream.of(start), grid(problem).stream()).toList();
    int count = Math.min(all.size(), Math.max(1, options.budget().evaluations()));
    List<Sample> samples =
        problem.sampleAll(all.stream().limit(count).map(levels -> point(problem, levels)).toList());
    List<Waypoint> trajectory = new ArrayList<>();
    int best = 0;
    for (int i = 0; i < count; i++) {
      best = samples.get(i).betterThan(samples.get(best)) ? i : best;
      if (best == i && !samples.get(i).failed()) {
        trajectory.add(Waypoint.of(i + 1, samples.get(i)));
      }
    }
    StopReason stopped = count < all.size() ? StopReason.MAX_EVALUATIONS : StopReason.COMPLETED;
    return new Solution(all.get(best), samples.get(best), stopped, trajectory);
  }

  @Override
  public Map<List<Integer>, Sample> front(
      Problem problem, List<double[]> seeds, SearchOptions options) {
    List<Map.Entry<List<Integer>, Sample>> feasible =
        grid(problem).stream()
            .map(levels -> Map.entry(levels, problem.sample(point(problem, levels))))
            .filter(each -> each.getValue().feasible())
            .toList();
    return Dominance.front(feasible, each -> each.getValue().criteria()).stream()
        .collect(Collectors.toMap(Map.Entry::getKey, Map.Entry::getValue));
  }

  private static List<List<Integer>> grid(Problem problem) {
    List<List<Integer>> points = List.of(List.of());
    for (Variable variable : problem.variables()) {
      List<List<Integer>> longer = new ArrayList<>();
      for (List<Integer> head : points) {
        for (int level = 0; level < variable.levelCount(); level++) {
          longer.add(Stream.concat(head.stream(), Stream.of(level)).toList());
        }
      }
      points = longer;
    }
    return points;
  }

  private static double[] point(Problem problem, List<Integer> levels) {
    return IntStream.range(0, levels.size())
        .mapToDouble(i -> problem.variables().get(i).level(levels.get(i)))
        .toArray();
  }
}
