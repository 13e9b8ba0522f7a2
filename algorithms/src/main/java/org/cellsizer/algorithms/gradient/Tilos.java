package org.cellsizer.algorithms.gradient;

import java.util.Comparator;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.cellsizer.algorithms.penalty.Merit;
import org.cellsizer.algorithms.penalty.PenaltyMethod;
import org.cellsizer.core.optimization.Start;

/**
 * TILOS (Fishburn and Dunlop, 1985): bump the one variable to which the merit is most sensitive.
 * The original only widens. This one then halves the bump and narrows too, to take back overshoot.
 */
public final class Tilos extends PenaltyMethod {
  /** How many of the most sensitive variables may fail before the bump counts as too large. */
  private static final int TRIES = 3;

  @Override
  public String name() {
    return "tilos";
  }

  @Override
  public Start usualStart() {
    return Start.MIN;
  }

  @Override
  protected void descend(Merit merit, double step) {
    bump(merit, step, slope -> slope);
    for (double length = step / 2; length >= merit.shortestStep(); length /= 2) {
      bump(merit, length, Math::abs);
    }
  }

  private static void bump(Merit merit, double length, DoubleUnaryOperator sensitivity) {
    double before;
    do {
      before = merit.value();
      int bumps = 0;
      while (bumps < merit.dimension() && bumpOne(merit, length, sensitivity)) {
        bumps++;
      }
    } while (merit.gainedSince(before));
  }

  private static boolean bumpOne(Merit merit, double length, DoubleUnaryOperator sensitivity) {
    double[] downhill = merit.downhill();
    return IntStream.range(0, downhill.length)
        .filter(i -> sensitivity.applyAsDouble(downhill[i]) > 0)
        .boxed()
        .sorted(Comparator.comparingDouble(i -> -sensitivity.applyAsDouble(downhill[i])))
        .limit(TRIES)
        .anyMatch(i -> merit.step(merit.axis(i), Math.copySign(length, downhill[i])));
  }
}
