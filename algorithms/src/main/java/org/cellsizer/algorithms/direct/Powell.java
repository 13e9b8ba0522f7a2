package org.cellsizer.algorithms.direct;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.MathArrays;
import org.cellsizer.algorithms.penalty.Merit;
import org.cellsizer.algorithms.penalty.PenaltyMethod;

/**
 * Powell's conjugate directions: after a sweep, the net move replaces the direction that gained
 * most. commons-math3 has the method, but without bounds.
 */
public final class Powell extends PenaltyMethod {
  @Override
  public String name() {
    return "powell";
  }

  @Override
  protected void descend(Merit merit, double step) {
    // Directions collapse onto a bound, so the search goes on from the axes until that is no use.
    double before;
    do {
      before = merit.value();
      fromAxes(merit, step);
    } while (merit.gainedSince(before));
  }

  private static void fromAxes(Merit merit, double step) {
    int count = merit.dimension();
    double[][] directions =
        IntStream.range(0, count).mapToObj(merit::axis).toArray(double[][]::new);
    double[] steps = new double[count];
    Arrays.fill(steps, step);
    iterate(
        merit,
        () -> {
          double[] origin = merit.point();
          int best = 0;
          double bestGain = 0;
          for (int i = 0; i < count; i++) {
            double before = merit.value();
            steps[i] = merit.minimizeAlong(directions[i], steps[i], true);
            if (before - merit.value() > bestGain) {
              best = i;
              bestGain = before - merit.value();
            }
          }
          if (bestGain > 0) {
            double[] net = MathArrays.ebeSubtract(merit.point(), origin);
            directions[best] = directions[count - 1];
            steps[best] = steps[count - 1];
            directions[count - 1] = net;
            steps[count - 1] = merit.minimizeAlong(net, MathArrays.safeNorm(net), true);
          }
        });
  }
}
