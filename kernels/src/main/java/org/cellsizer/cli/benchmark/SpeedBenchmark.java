package org.cellsizer.cli.benchmark;

import java.util.List;
import org.cellsizer.cli.output.Table;
import org.cellsizer.core.Progress;
import org.cellsizer.core.evaluation.EvaluationAlgorithm;
import org.cellsizer.core.evaluation.Request;
import org.cellsizer.delay.ngspice.NgspiceEvaluator;

/**
 * The time for all arcs of a cell on one thread, against ngspice's time in its analyses: on the
 * leanest deck that is accurate, and on the verifier's.
 */
public final class SpeedBenchmark {
  private SpeedBenchmark() {}

  /** A row for each cell, and one with the geometric means. */
  public static Table run(
      EvaluationAlgorithm evaluator,
      NgspiceEvaluator ngspice,
      List<Request> cells,
      Progress progress) {
    Stopwatch.warmUp(evaluator, cells);
    Table table =
        new Table(
            "cell",
            "arcs",
            "ngspice_ms",
            "evaluation_us",
            "speed_ratio",
            "with_gradients_us",
            "gradient_ratio",
            "verifier_ratio",
            "in_a_batch_us",
            "batch_ratio");
    double logSpeed = 0;
    double logGradient = 0;
    double logVerifier = 0;
    double logBatch = 0;
    for (int i = 0; i < cells.size(); i++) {
      Request request = cells.get(i);
      double accurate = Stopwatch.seconds(ngspice, request);
      double reference = ngspice.leanAnalysisSeconds(request, Stopwatch.repeats(accurate / 2));
      double plain = Stopwatch.seconds(evaluator, request);
      double withGradients =
          Stopwatch.median(Stopwatch.prepare(evaluator, request)::measureWithGradients, request);
      double inABatch = Stopwatch.secondsInABatch(evaluator, request);
      table.add(
          request.cell().name(),
          request.cell().logic().arcCount(),
          reference * 1e3,
          plain * 1e6,
          reference / plain,
          withGradients * 1e6,
          withGradients / plain,
          accurate / plain,
          inABatch * 1e6,
          reference / inABatch);
      logBatch += Math.log(reference / inABatch) / cells.size();
      logVerifier += Math.log(accurate / plain) / cells.size();
      logSpeed += Math.log(reference / plain) / cells.size();
      logGradient += Math.log(withGradients / plain) / cells.size();
      progress.update("Timing", i + 1, cells.size());
    }
    table.add(
        "geometric mean",
        "",
        "",
        "",
        Math.exp(logSpeed),
        "",
        Math.exp(logGradient),
        Math.exp(logVerifier),
        "",
        Math.exp(logBatch));
    return table;
  }
}
