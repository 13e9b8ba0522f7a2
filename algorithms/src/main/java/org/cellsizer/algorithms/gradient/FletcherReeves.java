package org.cellsizer.algorithms.gradient;

import org.apache.commons.math3.util.MathArrays;
import org.cellsizer.algorithms.penalty.Merit;
import org.cellsizer.algorithms.penalty.PenaltyMethod;

/**
 * Conjugate gradients: d = -g + (|g|^2 / |last g|^2) last d. commons-math3 has the method, but
 * without bounds.
 */
public final class FletcherReeves extends PenaltyMethod {
  @Override
  public String name() {
    return "fletcher-reeves";
  }

  @Override
  protected void descend(Merit merit, double step) {
    double[] guess = {step};
    iterate(merit, () -> guess[0] = cycle(merit, guess[0]));
  }

  /** Starts downhill, and goes on for as long as the directions can be conjugate. */
  private static double cycle(Merit merit, double step) {
    double guess = step;
    double[] direction = new double[merit.dimension()];
    double lastSquare = 1;
    for (int i = 0; i <= direction.length; i++) {
      double[] downhill = merit.downhill();
      double square = MathArrays.linearCombination(downhill, downhill);
      direction =
          merit.inward(
              MathArrays.ebeAdd(downhill, MathArrays.scale(square / lastSquare, direction)));
      lastSquare = square;
      if (!(MathArrays.linearCombination(direction, downhill) > 0)) {
        break;
      }
      double before = merit.value();
      guess = merit.minimizeAlong(direction, guess, false);
      if (merit.value() >= before) {
        break;
      }
    }
    return guess;
  }
}
