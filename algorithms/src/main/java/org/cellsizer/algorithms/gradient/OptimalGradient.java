package org.cellsizer.algorithms.gradient;

import org.cellsizer.algorithms.penalty.Merit;
import org.cellsizer.algorithms.penalty.PenaltyMethod;

/** Steepest descent with a line search for each step. */
public final class OptimalGradient extends PenaltyMethod {
  @Override
  public String name() {
    return "optimal-gradient";
  }

  @Override
  protected void descend(Merit merit, double step) {
    double[] guess = {step};
    iterate(merit, () -> guess[0] = merit.minimizeAlong(merit.downhill(), guess[0], false));
  }
}
