package org.cellsizer.core.sizing;

import static org.cellsizer.core.Inverter.BENCH;

import java.util.List;
import java.util.Optional;
import org.cellsizer.core.Inverter;
import org.cellsizer.core.Progress;
import org.cellsizer.core.RcModel;
import org.cellsizer.core.evaluation.EvaluationAlgorithm;
import org.cellsizer.core.evaluation.Metric;
import org.cellsizer.core.optimization.SearchOptions;
import org.cellsizer.core.optimization.Start;
import org.cellsizer.core.technology.SizableCell;

/** Tasks for the {@link Inverter}, and their results in the units of a hand calculation. */
final class Sizings {
  /** With n + p = 3 and p = 2 n the optimum is (1, 2), which takes 12 ps where it took 16. */
  static final Goal FASTEST_IN_ITS_AREA =
      Goal.minimize(Metric.DELAY, List.of(Limit.times(Metric.AREA, 1)));

  private Sizings() {}

  /** An exhaustive search on the usual model, with this verifier. */
  static SizingMethod verifiedBy(EvaluationAlgorithm verifier) {
    return new SizingMethod(
        RcModel.USUAL,
        List.of(),
        new ExhaustiveSearch(),
        Optional.of(verifier),
        SearchOptions.seeded(1),
        Start.ORIGINAL);
  }

  /** An exhaustive search that is not verified. */
  static SizingMethod method(EvaluationAlgorithm evaluator) {
    return new SizingMethod(
        evaluator,
        List.of(),
        new ExhaustiveSearch(),
        Optional.empty(),
        SearchOptions.seeded(1),
        Start.ORIGINAL);
  }

  static SizingTask task(SizableCell cell, Goal goal) {
    return new SizingTask(cell, List.of(BENCH), goal, method(RcModel.USUAL));
  }

  static SizingTask task(Goal goal, SizingMethod method) {
    return new SizingTask(Inverter.CELL, List.of(BENCH), goal, method);
  }

  static SizingTask task(Goal goal) {
    return task(Inverter.CELL, goal);
  }

  static SizingResult size(SizingTask task) {
    return new LibrarySizer(1, Progress.SILENT).size(List.of(task)).get(0);
  }

  static List<Double> widthsOf(SizingResult.Figures figures) {
    return figures.widths().stream().map(Sizings::inMicrons).toList();
  }

  static List<Double> widthsOf(SizingResult result) {
    return widthsOf(result.figures().orElseThrow());
  }

  static double costOf(SizingResult result) {
    return result.figures().orElseThrow().cost();
  }

  static double inMicrons(double width) {
    return Math.rint(width * 1e12) / 1e6;
  }
}
