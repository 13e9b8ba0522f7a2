package org.cellsizer.delay.fast;

/**
 * Newton's method on a few equations. The slopes are differences after a long step, and Broyden's
 * update of the last ones after a short step.
 */
final class SmallNewton {
  private static final int MAX_ROUNDS = 40;
  private static final double DIFFERENCE = 1e-5;

  /** A step below this share of the longest keeps the slopes. */
  private static final double SHORT = 0.8;

  /** As many residuals as unknowns. */
  interface Equations {
    void residuals(double[] unknowns, double[] into);
  }

  private final int size;
  private final double[] slopes;
  private final double[] rows;
  private final double[] residuals;
  private final double[] earlier;
  private final double[] step;
  private boolean keepsSlopes;
  private int rounds;

  SmallNewton(int size) {
    this.size = size;
    slopes = new double[size * size];
    rows = new double[size * size];
    residuals = new double[size];
    earlier = new double[size];
    step = new double[size];
  }

  void restart() {
    keepsSlopes = false;
    rounds = 0;
  }

  boolean isExhausted() {
    return rounds >= MAX_ROUNDS;
  }

  /** Takes one step, and returns the size that it would have had without a limit. */
  double step(Equations equations, double[] unknowns, double longestStep) {
    System.arraycopy(residuals, 0, earlier, 0, size);
    equations.residuals(unknowns, residuals);
    if (keepsSlopes) {
      update();
    } else {
      differentiate(equations, unknowns);
    }
    solve();
    double largest = 0;
    for (double part : step) {
      largest = Math.max(largest, Math.abs(part));
    }
    // A step that keeps jumping over the root has to shrink.
    double limit = longestStep / (1 + rounds * rounds / 50.0);
    for (int i = 0; i < size && Double.isFinite(largest); i++) {
      step[i] *= largest > limit ? limit / largest : 1;
      unknowns[i] += step[i];
    }
    rounds++;
    keepsSlopes = largest < SHORT * limit && rounds % 4 != 0;
    return largest;
  }

  private void differentiate(Equations equations, double[] unknowns) {
    for (int column = 0; column < size; column++) {
      double kept = unknowns[column];
      unknowns[column] += DIFFERENCE;
      equations.residuals(unknowns, earlier);
      unknowns[column] = kept;
      for (int row = 0; row < size; row++) {
        slopes[row * size + column] = (earlier[row] - residuals[row]) * (1 / DIFFERENCE);
      }
    }
  }

  private void update() {
    double square = 0;
    for (double part : step) {
      square += part * part;
    }
    for (int row = 0; row < size; row++) {
      double miss = residuals[row] - earlier[row];
      for (int column = 0; column < size; column++) {
        miss -= slopes[row * size + column] * step[column];
      }
      for (int column = 0; column < size; column++) {
        slopes[row * size + column] += miss / square * step[column];
      }
    }
  }

  /** Gauss-Jordan, with the largest pivot of each column. */
  private void solve() {
    System.arraycopy(slopes, 0, rows, 0, rows.length);
    System.arraycopy(residuals, 0, step, 0, size);
    for (int column = 0; column < size; column++) {
      for (int row = column + 1; row < size; row++) {
        if (Math.abs(rows[row * size + column]) > Math.abs(rows[column * size + column])) {
          swap(step, row, column);
          for (int k = column; k < size; k++) {
            swap(rows, row * size + k, column * size + k);
          }
        }
      }
      for (int row = 0; row < size; row++) {
        if (row != column) {
          double factor = rows[row * size + column] / rows[column * size + column];
          step[row] -= factor * step[column];
          for (int k = column; k < size; k++) {
            rows[row * size + k] -= factor * rows[column * size + k];
          }
        }
      }
    }
    for (int i = 0; i < size; i++) {
      step[i] /= -rows[i * size + i];
    }
  }

  private static void swap(double[] values, int first, int second) {
    double kept = values[first];
    values[first] = values[second];
    values[second] = kept;
  }
}
