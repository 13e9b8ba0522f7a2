package org.cellsizer.algorithms.direct;

import org.cellsizer.algorithms.penalty.Merit;
import org.cellsizer.algorithms.penalty.PenaltyMethod;
import org.cellsizer.core.optimization.Start;

/**
 * A reconstruction of SLOP: widen each variable in turn by a fixed step for as long as that pays,
 * sweep until nothing does, and then halve the step and try both directions.
 */
public final class Slop extends PenaltyMethod {
  @Override
  public String name() {
    return "slop";
  }

  @Override
  public Start usualStart() {
    return Start.MIN;
  }

  @Override
  protected void descend(Merit merit, double step) {
    sweep(merit, step);
    for (double length = step / 2; length >= merit.shortestStep(); length /= 2) {
      sweep(merit, length, -length);
    }
  }

  private static void sweep(Merit merit, double... steps) {
    double before;
    do {
      before = merit.value();
      for (int i = 0; i < merit.dimension(); i++) {
        for (double step : steps) {
          if (walk(merit, i, step)) {
            break;
          }
        }
      }
    } while (merit.gainedSince(before));
  }

  private static boolean walk(Merit merit, int variable, double step) {
    boolean moved = false;
    while (merit.step(merit.axis(variable), step)) {
      moved = true;
    }
    return moved;
  }
}
