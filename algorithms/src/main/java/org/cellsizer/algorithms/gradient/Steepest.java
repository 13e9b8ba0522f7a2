package org.cellsizer.algorithms.gradient;

import org.cellsizer.algorithms.penalty.Merit;
import org.cellsizer.algorithms.penalty.PenaltyMethod;

/** Steepest descent without a line search: the step grows while it pays, and halves when not. */
public final class Steepest extends PenaltyMethod {
  private static final double GROWTH = 1.3;

  /** Steps zigzag, so the gain is judged over several. */
  private static final int STEPS_IN_AN_ITERATION = 4;

  @Override
  public String name() {
    return "steepest";
  }

  @Override
  protected void descend(Merit merit, double step) {
    double[] length = {step};
    iterate(
        merit,
        () -> {
          for (int i = 0; i < STEPS_IN_AN_ITERATION; i++) {
            length[0] = GROWTH * stepOnce(merit, length[0]);
          }
        });
  }

  private static double stepOnce(Merit merit, double first) {
    double[] downhill = merit.downhill();
    double length = first;
    while (length > merit.shortestStep() && !merit.step(downhill, length)) {
      length /= 2;
    }
    return length;
  }
}
