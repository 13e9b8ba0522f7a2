package org.cellsizer.core.sizing;

import java.util.Arrays;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Points of a front, with each criterion scaled to run from 0 to 1 over them. */
final class FrontSpace {
  /** Two neighbours on the front, by their indices. */
  record Gap(int first, int second) {}

  private final List<double[]> points;

  FrontSpace(List<double[]> criteria) {
    points = criteria.stream().map(double[]::clone).toList();
    for (int axis = 0; !points.isEmpty() && axis < points.get(0).length; axis++) {
      int own = axis;
      DoubleSummaryStatistics range =
          criteria.stream().mapToDouble(point -> point[own]).summaryStatistics();
      double span = range.getMax() - range.getMin();
      points.forEach(point -> point[own] = span > 0 ? (point[own] - range.getMin()) / span : 0);
    }
  }

  int knee() {
    return least(indices(), i -> Arrays.stream(points.get(i)).sum());
  }

  /** The pairs with no other point in the ball between them, the widest first. */
  List<Gap> gaps() {
    return indices()
        .flatMap(i -> indices().filter(k -> k > i).map(k -> new Gap(i, k)))
        .filter(gap -> indices().noneMatch(other -> liesIn(gap, other)))
        .sorted(Comparator.comparingDouble(gap -> -squareOfDistance(gap.first(), gap.second())))
        .toList();
  }

  private boolean liesIn(Gap gap, int other) {
    return squareOfDistance(gap.first(), other) + squareOfDistance(other, gap.second())
        < squareOfDistance(gap.first(), gap.second());
  }

  /** The criterion in which a gap's ends differ least. */
  int flattest(Gap gap) {
    double[] first = points.get(gap.first());
    double[] second = points.get(gap.second());
    return least(
        IntStream.range(0, first.length).boxed(), axis -> Math.abs(first[axis] - second[axis]));
  }

  /** Up to {@code count} points: the best in each criterion, then each time the loneliest. */
  List<Integer> spread(int count) {
    Set<Integer> chosen = new LinkedHashSet<>();
    for (int axis = 0; !points.isEmpty() && axis < points.get(0).length; axis++) {
      int own = axis;
      chosen.add(least(indices(), i -> points.get(i)[own]));
    }
    while (chosen.size() < Math.min(count, points.size())) {
      chosen.add(
          least(
              indices().filter(i -> !chosen.contains(i)),
              i -> -chosen.stream().mapToDouble(k -> squareOfDistance(i, k)).min().orElseThrow()));
    }
    return List.copyOf(chosen);
  }

  private Stream<Integer> indices() {
    return IntStream.range(0, points.size()).boxed();
  }

  private static int least(Stream<Integer> among, ToDoubleFunction<Integer> measure) {
    return among.min(Comparator.comparingDouble(measure)).orElseThrow();
  }

  private double squareOfDistance(int first, int second) {
    return IntStream.range(0, points.get(first).length)
        .mapToDouble(axis -> Math.pow(points.get(first)[axis] - points.get(second)[axis], 2))
        .sum();
  }
}
