package org.cellsizer.cli.benchmark;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Consumer;
import java.util.function.DoubleSupplier;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.cellsizer.core.evaluation.EvaluationAlgorithm;
import org.cellsizer.core.evaluation.Measurement;
import org.cellsizer.core.evaluation.Outcome;
import org.cellsizer.core.evaluation.PreparedCell;
import org.cellsizer.core.evaluation.Request;
import org.cellsizer.core.logic.CellLogic;
import org.cellsizer.delay.external.ExternalEvaluator;
import org.cellsizer.delay.ngspice.NgspiceEvaluator;

/** Times evaluators on one thread. */
final class Stopwatch {
  static final double WARM_UP_SECONDS = 3;
  private static final double SECONDS_IN_A_ROUND = 0.1;
  private static final int ROUNDS = 5;

  /** ngspice counts in milliseconds, so a small cell is repeated until it fills this time. */
  private static final double NGSPICE_SECONDS = 0.3;

  private static final int MOST_REPEATS = 100;

  /** The widths differ from call to call, as in a search, so that no answer is known beforehand. */
  private static final double JITTER = 0.1;

  /** A batch with this many transitions keeps the engine's lanes full. */
  private static final int TRANSITIONS_IN_A_BATCH = 128;

  private Stopwatch() {}

  /** Has the compiler work on an evaluator first. */
  static void warmUp(EvaluationAlgorithm evaluator, List<Request> requests) {
    for (Request request : evaluator instanceof ExternalEvaluator ? List.<Request>of() : requests) {
      PreparedCell prepared = prepare(evaluator, request);
      secondsEach(prepared::measure, request, WARM_UP_SECONDS / requests.size());
      secondsEach(
          prepared::measureAll, batchSize(request), request, WARM_UP_SECONDS / requests.size());
      if (prepared.hasGradients()) {
        secondsEach(prepared::measureWithGradients, request, WARM_UP_SECONDS / requests.size());
      }
    }
  }

  /** One measurement of a prepared cell; for ngspice, its own count of its analyses alone. */
  static double seconds(EvaluationAlgorithm evaluator, Request request) {
    if (evaluator instanceof NgspiceEvaluator ngspice) {
      double once = ngspice.analysisSeconds(request, 1);
      return once > NGSPICE_SECONDS ? once : ngspice.analysisSeconds(request, repeats(once));
    }
    PreparedCell prepared = prepare(evaluator, request);
    return evaluator instanceof ExternalEvaluator
        ? secondsEach(prepared::measure, request, 0)
        : median(prepared::measure, request);
  }

  static int repeats(double once) {
    return (int) Math.min(MOST_REPEATS, Math.ceil(NGSPICE_SECONDS / once));
  }

  /** Without the timing checks, which ngspice's count leaves out too. */
  static PreparedCell prepare(EvaluationAlgorithm evaluator, Request request) {
    CellLogic logic = request.cell().logic();
    return evaluator.prepare(
        request.cell().with(logic.withOnly(logic.transitions())), request.bench());
  }

  static double median(Function<double[], Measurement> measure, Request request) {
    return median(() -> secondsEach(measure, request, SECONDS_IN_A_ROUND));
  }

  /** One measurement among many that are asked for together. */
  static double secondsInABatch(EvaluationAlgorithm evaluator, Request request) {
    PreparedCell prepared = prepare(evaluator, request);
    return median(
        () -> secondsEach(prepared::measureAll, batchSize(request), request, SECONDS_IN_A_ROUND));
  }

  private static int batchSize(Request request) {
    return Math.max(1, TRANSITIONS_IN_A_BATCH / request.cell().logic().transitions().size());
  }

  private static double median(DoubleSupplier round) {
    return DoubleStream.generate(round).limit(ROUNDS).sorted().toArray()[ROUNDS / 2];
  }

  private static double secondsEach(
      Function<double[], Measurement> measure, Request request, double seconds) {
    // Widths at which the cell fails take their time too.
    return secondsEach(batch -> Outcome.of(() -> measure.apply(batch.get(0))), 1, request, seconds);
  }

  private static double secondsEach(
      Consumer<List<double[]>> measure, int batchSize, Request request, double seconds) {
    SplittableRandom random = new SplittableRandom(1);
    double[] given = request.widthVector();
    List<double[]> batch = Stream.generate(given::clone).limit(batchSize).toList();
    long start = System.nanoTime();
    int calls = 0;
    do {
      batch.forEach(
          widths -> Arrays.setAll(widths, i -> given[i] * random.nextDouble(1, 1 + JITTER)));
      measure.accept(batch);
      calls += batchSize;
    } while ((System.nanoTime() - start) * 1e-9 < seconds);
    return (System.nanoTime() - start) * 1e-9 / calls;
  }
}
