package org.cellsizer.core.technology;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.cellsizer.core.Glob;
import org.cellsizer.core.InputException;
import org.cellsizer.core.circuit.Cell;
import org.cellsizer.core.circuit.Interval;

/**
 * One width that a search may choose, and the groups that follow it.
 *
 * @param groups the indices of the groups; the first leads
 * @param factors each group's width over the leader's
 * @param choices the widths of the groups at each level that may be exported, in rising order
 */
public record FreeWidth(List<Integer> groups, List<Double> factors, List<List<Double>> choices) {
  /** Joins the groups that ratios bind. A follower takes its level nearest to the ratio. */
  static List<FreeWidth> of(
      Cell cell, List<WidthGroup> groups, List<LayoutRules.Ratio> ratios, double grid) {
    int[] leaders = IntStream.range(0, groups.size()).toArray();
    double[] factors = new double[groups.size()];
    Arrays.fill(factors, 1);
    for (LayoutRules.Ratio ratio : ratios) {
      for (int leader : matching(cell, groups, ratio.leader()).limit(1).toArray()) {
        matching(cell, groups, ratio.followers())
            .forEach(follower -> bind(cell, leaders, factors, follower, leader, ratio.factor()));
      }
    }
    return Arrays.stream(leaders)
        .distinct()
        .mapToObj(
            leader -> {
              List<Integer> members =
                  IntStream.concat(
                          IntStream.of(leader),
                          IntStream.range(0, leaders.length)
                              .filter(i -> i != leader && leaders[i] == leader))
                      .boxed()
                      .toList();
              return of(
                  cell, groups, members, members.stream().map(i -> factors[i]).toList(), grid);
            })
        .toList();
  }

  private static IntStream matching(Cell cell, List<WidthGroup> groups, Glob name) {
    return IntStream.range(0, groups.size())
        .filter(
            i ->
                groups.get(i).transistors().stream()
                    .anyMatch(t -> name.matches(cell.transistors().get(t).name())));
  }

  private static void bind(
      Cell cell, int[] leaders, double[] factors, int follower, int leader, double factor) {
    double change = factor * factors[leader] / factors[follower];
    int old = leaders[follower];
    if (old == leaders[leader] && Math.abs(change - 1) > 1e-9) {
      throw new InputException(
          cell.location(),
          "the ratios given for "
              + cell.name()
              + " contradict each other, or bind parallel fingers; remove one");
    }
    for (int i = 0; i < leaders.length; i++) {
      if (leaders[i] == old) {
        leaders[i] = leaders[leader];
        factors[i] *= change;
      }
    }
  }

  private static FreeWidth of(
      Cell cell,
      List<WidthGroup> groups,
      List<Integer> members,
      List<Double> factors,
      double grid) {
    List<double[]> levels = members.stream().map(i -> groups.get(i).levels(grid)).toList();
    List<List<Double>> choices = new ArrayList<>();
    for (double width : levels.get(0)) {
      List<Double> widths = new ArrayList<>(List.of(width));
      for (int i = 1; i < members.size(); i++) {
        double wanted = width * factors.get(i);
        double step = groups.get(members.get(i)).step(grid);
        Arrays.stream(levels.get(i))
            .filter(level -> Math.abs(level - wanted) <= step / 2 + Interval.TOLERANCE)
            .findFirst()
            .ifPresent(widths::add);
      }
      if (widths.size() == members.size()) {
        choices.add(List.copyOf(widths));
      }
    }
    if (choices.isEmpty()) {
      String name = cell.transistors().get(groups.get(members.get(0)).transistors().get(0)).name();
      throw new InputException(
          cell.location(),
          "no width on the grid meets the bounds and ratios given for "
              + name
              + " in "
              + cell.name()
              + "; widen them");
    }
    return new FreeWidth(members, factors, choices);
  }
}
