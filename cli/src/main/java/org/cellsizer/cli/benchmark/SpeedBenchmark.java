package org.cellsizer.cli.benchmark;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Consumer;
import java.util.function.DoubleSupplier;
import java.util.stream.DoubleStream;
import org.cellsizer.cli.output.Table;
import org.cellsizer.core.Progress;
import org.cellsizer.core.evaluation.Bench;
import org.cellsizer.core.evaluation.EvaluationAlgorithm;
import org.cellsizer.core.evaluation.PreparedCell;
import org.cellsizer.core.evaluation.Request;
import org.cellsizer.core.technology.SizableCell;
import org.cellsizer.delay.ngspice.NgspiceEvaluator;

/**
 * The time for all arcs of a cell on one thread, against the time that ngspice spends in its
 * analyses.
 */
public final class SpeedBenchmark {
  private static final double WARM_UP_SECONDS = 3;
  private static final double SECONDS_IN_A_ROUND = 0.1;
  private static final int ROUNDS = 5;

  /** ngspice counts in milliseconds, so a small cell is repeated until it fills this time. */
  private static final double NGSPICE_SECONDS = 0.3;

  private static final int MOST_REPEATS = 100;

  private final EvaluationAlgorithm evaluator;
  private final NgspiceEvaluator ngspice;

  public SpeedBenchmark(EvaluationAlgorithm evaluator, NgspiceEvaluator ngspice) {
    this.evaluator = evaluator;
    this.ngspice = ngspice;
  }

  /** A row for each cell, and one with the geometric means. */
  public Table run(List<SizableCell> cells, Bench bench, Progress progress) {
    for (SizableCell cell : cells) {
      PreparedCell prepared = evaluator.prepare(cell, bench);
      secondsEach(prepared::measure, cell, WARM_UP_SECONDS / cells.size());
      secondsEach(prepared::measureWithGradients, cell, WARM_UP_SECONDS / cells.size());
    }
    Table table =
        new Table(
            "cell",
            "arcs",
            "ngspice_ms",
            "evaluation_us",
            "speed_ratio",
            "with_gradients_us",
            "gradient_ratio");
    double logSpeed = 0;
    double logGradient = 0;
    for (int i = 0; i < cells.size(); i++) {
      SizableCell cell = cells.get(i);
      Request request = Request.of(cell, bench, cell.originalWidths());
      double once = ngspice.analysisSeconds(request, 1);
      double reference =
          ngspice.analysisSeconds(
              request, (int) Math.min(MOST_REPEATS, Math.ceil(NGSPICE_SECONDS / once)));
      PreparedCell prepared = evaluator.prepare(cell, bench);
      double plain = median(() -> secondsEach(prepared::measure, cell, SECONDS_IN_A_ROUND));
      double withGradients =
          median(() -> secondsEach(prepared::measureWithGradients, cell, SECONDS_IN_A_ROUND));
      table.add(
          cell.name(),
          cell.logic().arcCount(),
          reference * 1e3,
          plain * 1e6,
          reference / plain,
          withGradients * 1e6,
          withGradients / plain);
      logSpeed += Math.log(reference / plain) / cells.size();
      logGradient += Math.log(withGradients / plain) / cells.size();
      progress.update("Timing", i + 1, cells.size());
    }
    table.add("geometric mean", "", "", "", Math.exp(logSpeed), "", Math.exp(logGradient));
    return table;
  }

  private static double median(DoubleSupplier round) {
    return DoubleStream.generate(round).limit(ROUNDS).sorted().toArray()[ROUNDS / 2];
  }

  /**
   * The widths differ from call to call, as in a search, so that no DC state is known beforehand.
   */
  private static double secondsEach(Consumer<double[]> measure, SizableCell cell, double seconds) {
    SplittableRandom random = new SplittableRandom(1);
    double[] original = cell.originalWidths();
    double[] widths = new double[original.length];
    long start = System.nanoTime();
    int calls = 0;
    do {
      Arrays.setAll(widths, i -> original[i] * random.nextDouble(1, 1.1));
      measure.accept(widths);
      calls++;
    } while ((System.nanoTime() - start) * 1e-9 < seconds);
    return (System.nanoTime() - start) * 1e-9 / calls;
  }
}
