package org.cellsizer.delay.engine;

import java.util.Arrays;

/**
 * The rows that the way back needs, from each round of an integrator. A thread has one, and reuses
 * it.
 */
final class Tape {
  /** A tape that has grown beyond this many numbers is not kept for the next time. */
  private static final int MOST_KEPT = 1 << 22;

  private static final ThreadLocal<double[]> STORE = ThreadLocal.withInitial(() -> new double[0]);

  private final StepEquations equations;
  private final int length;
  private double[] kept;

  private Tape(StepEquations equations) {
    this.equations = equations;
    length = equations.tapeEnd - equations.tapeStart;
    kept = STORE.get();
  }

  /** It takes the place of this thread's last one. */
  static Tape blank(StepEquations equations) {
    return new Tape(equations);
  }

  void keep(int round) {
    int end = Math.multiplyExact(round + 1, length);
    if (end > kept.length) {
      kept = Arrays.copyOf(kept, Math.addExact(end, end / 2));
      if (kept.length <= MOST_KEPT) {
        STORE.set(kept);
      }
    }
    System.arraycopy(equations.rows.values(), equations.tapeStart, kept, round * length, length);
  }

  void restore(int round) {
    System.arraycopy(kept, round * length, equations.rows.values(), equations.tapeStart, length);
  }
}
