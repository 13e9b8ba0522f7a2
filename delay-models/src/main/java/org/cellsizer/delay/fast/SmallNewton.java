package org.cellsizer.delay.fast;

/** Newton's method on a few equations, with differences for slopes and a limit on each step. */
final class SmallNewton {
  private static final int MAX_ROUNDS = 40;
  private static final double DIFFERENCE = 1e-5;

  /** As many residuals as unknowns. */
  interface Equations {
    void residuals(double[] unknowns, double[] into);
  }

  private final double[][] rows;
  private final double[] base;
  private final double[] moved;

  SmallNewton(int size) {
    rows = new double[size][size + 1];
    base = new double[size];
    moved = new double[size];
  }

  /** Steps until one is below the tolerance, and says whether that came about. */
  boolean solve(Equations equations, double[] unknowns, double longestStep, double tolerance) {
    for (int round = 0; round < MAX_ROUNDS; round++) {
      // A step that keeps jumping over the root has to shrink.
      if (step(equations, unknowns, longestStep / (1 + round * round / 50.0)) < tolerance) {
        return true;
      }
    }
    return false;
  }

  /** Takes one step, and returns the size that it would have had without a limit. */
  double step(Equations equations, double[] unknowns, double longestStep) {
    int size = base.length;
    equations.residuals(unknowns, base);
    for (int column = 0; column < size; column++) {
      double kept = unknowns[column];
      unknowns[column] += DIFFERENCE;
      equations.residuals(unknowns, moved);
      unknowns[column] = kept;
      for (int row = 0; row < size; row++) {
        rows[row][column] = (moved[row] - base[row]) / DIFFERENCE;
        rows[row][size] = -base[row];
      }
    }
    eliminate();
    double largest = 0;
    for (int i = 0; i < size; i++) {
      moved[i] = rows[i][size] / rows[i][i];
      largest = Math.max(largest, Math.abs(moved[i]));
    }
    for (int i = 0; i < size && Double.isFinite(largest); i++) {
      unknowns[i] += moved[i] * Math.min(1, longestStep / largest);
    }
    return largest;
  }

  /** Gauss-Jordan, with the largest pivot of each column. */
  private void eliminate() {
    for (int column = 0; column < rows.length; column++) {
      for (int row = column + 1; row < rows.length; row++) {
        if (Math.abs(rows[row][column]) > Math.abs(rows[column][column])) {
          double[] other = rows[row];
          rows[row] = rows[column];
          rows[column] = other;
        }
      }
      for (int row = 0; row < rows.length; row++) {
        double factor = row == column ? 0 : rows[row][column] / rows[column][column];
        for (int k = column; k <= rows.length; k++) {
          rows[row][k] -= factor * rows[column][k];
        }
      }
    }
  }
}
