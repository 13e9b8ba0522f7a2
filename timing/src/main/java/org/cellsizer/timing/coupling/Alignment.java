package org.cellsizer.timing.coupling;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** Searches for the times of some aggressors at which they do the most harm. */
final class Alignment {
  private static final int HALVINGS = 5;
  private static final int MOVED_ALONE = 3;
  private static final double LEAST_GAIN = 1e-3;

  private final ToDoubleFunction<double[]> harm;
  private final double[] least;
  private final double[] most;
  private final Map<List<Double>, Double> tried = new HashMap<>();
  double[] best;
  double worst = Double.NEGATIVE_INFINITY;

  /** Each time stays within its bounds. */
  Alignment(ToDoubleFunction<double[]> harm, double[] least, double[] most) {
    this.harm = harm;
    this.least = least;
    this.most = most;
    best = least;
  }

  void attempt(IntToDoubleFunction times) {
    double[] own =
        IntStream.range(0, least.length)
            .mapToDouble(i -> Math.max(least[i], Math.min(most[i], times.applyAsDouble(i))))
            .toArray();
    double value =
        tried.computeIfAbsent(
            Arrays.stream(own).boxed().toList(), unused -> harm.applyAsDouble(own));
    if (value > worst) {
      worst = value;
      best = own;
    }
  }

  /** Moves all times together by a step that halves, and each by itself in between. */
  void refine(double firstStep) {
    for (int round = 0; round < HALVINGS; round++) {
      move(i -> true, firstStep / (1 << round));
      if (round == 1 && least.length > 1) {
        refineEach(firstStep);
      }
    }
  }

  /** Moves all times together and each by itself, until a step of this size gains nothing more. */
  void polish(double step) {
    for (double before = Double.NEGATIVE_INFINITY;
        worst > before + LEAST_GAIN * Math.abs(worst); ) {
      before = worst;
      move(i -> true, step);
      IntStream.range(0, least.length).forEach(alone -> move(i -> i == alone, step));
    }
  }

  /** Moves each of the first few times by itself. */
  void refineEach(double firstStep) {
    DoubleStream.of(firstStep, firstStep / 2)
        .forEach(
            step ->
                IntStream.range(0, Math.min(MOVED_ALONE, least.length))
                    .forEach(alone -> move(i -> i == alone, step)));
  }

  private void move(IntPredicate moves, double step) {
    double[] from = best;
    DoubleStream.of(-step, step)
        .forEach(shift -> attempt(i -> from[i] + (moves.test(i) ? shift : 0)));
  }
}
