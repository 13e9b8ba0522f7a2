package org.cellsizer.cli.benchmark;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.UnaryOperator;
import org.cellsizer.core.circuit.Interval;
import org.cellsizer.core.evaluation.Bench;
import org.cellsizer.core.evaluation.Request;
import org.cellsizer.core.technology.SizableCell;

/** The points at which evaluators are compared. Each draw is even in the logarithm. */
public final class Draws {
  private static final Interval LOAD_FACTORS = new Interval(0.2, 8);
  private static final Interval SLEW_FACTORS = new Interval(0.25, 5);

  private Draws() {}

  /** Each cell as it came, on each bench. */
  public static List<Request> asGiven(List<SizableCell> cells, List<Bench> benches) {
    return cells.stream()
        .flatMap(
            cell -> benches.stream().map(bench -> Request.of(cell, bench, cell.originalWidths())))
        .toList();
  }

  /** Each width on its own, over its whole bounds. */
  public static List<Request> ofWidths(
      List<SizableCell> cells, List<Bench> benches, int samples, long seed) {
    return draw(cells, benches, samples, new SplittableRandom(seed), bench -> bench);
  }

  /** The load and the slew too. */
  public static List<Request> ofEverything(
      List<SizableCell> cells, List<Bench> benches, int samples, long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    return draw(
        cells,
        benches,
        samples,
        random,
        usual ->
            new Bench(
                usual.corner(),
                usual.load() * draw(LOAD_FACTORS, random),
                usual.slew() * draw(SLEW_FACTORS, random),
                usual.switchingRate()));
  }

  private static List<Request> draw(
      List<SizableCell> cells,
      List<Bench> benches,
      int samples,
      SplittableRandom random,
      UnaryOperator<Bench> vary) {
    List<Request> requests = new ArrayList<>();
    for (SizableCell cell : cells) {
      for (Bench usual : benches) {
        for (int sample = 0; sample < samples; sample++) {
          double[] widths =
              cell.groups().stream()
                  .mapToDouble(
                      group -> onGrid(group.levels(cell.grid()), draw(group.bounds(), random)))
                  .toArray();
          requests.add(Request.of(cell, vary.apply(usual), widths));
        }
      }
    }
    return requests;
  }

  private static double draw(Interval range, SplittableRandom random) {
    return range.min() * Math.pow(range.max() / range.min(), random.nextDouble());
  }

  private static double onGrid(double[] levels, double width) {
    return Arrays.stream(levels)
        .boxed()
        .min(Comparator.comparingDouble(level -> Math.abs(level - width)))
        .orElseThrow();
  }
}
