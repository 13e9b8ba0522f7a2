package org.cellsizer.delay.engine;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.cellsizer.delay.lanes.LaneProgram;
import org.cellsizer.delay.lanes.Sum;

/**
 * Where the entries of a cell's matrices lie in a flat array, and their LU factorisation. A matrix
 * has a row for every node and a column for every unknown. The square part comes first.
 */
final class SparsePattern {
  /** The number of entries in the square part, fill-in included. */
  final int square;

  /** The number of entries in the columns of the unknowns. */
  final int size;

  /** With those in the columns of the inputs. One more place takes what is stamped elsewhere. */
  final int total;

  /** The unknowns, and the inputs if they have columns. */
  final int columnCount;

  final int[] rows;
  final int[] columns;

  final int unknowns;
  private final int[][] slots;

  /** Pivot k owns the pairs of entries (j, k), (k, j) from {@code firstPair[k]} on. */
  private final int[] firstPair;

  /** The entry that each product of the elimination is taken from, in order. */
  private final int[] targets;

  /**
   * Each of {@code elements} lists the nodes that one element touches. Columns for the inputs tell
   * how a result moves with their timing.
   */
  SparsePattern(Nodes nodes, List<int[]> elements, boolean withInputs) {
    unknowns = nodes.unknowns;
    List<int[]> entries = new ArrayList<>();
    IntStream.range(0, unknowns).forEach(k -> entries.add(new int[] {k, k}));
    firstPair = new int[unknowns + 1];
    for (int k = 0; k < unknowns; k++) {
      firstPair[k] = entries.size();
      for (int j : nodes.later[k]) {
        entries.add(new int[] {j, k});
        entries.add(new int[] {k, j});
      }
    }
    square = entries.size();
    firstPair[unknowns] = square;
    addEntries(entries, elements, unknowns, 0, unknowns);
    size = entries.size();
    columnCount = withInputs ? nodes.supply : unknowns;
    addEntries(entries, elements, 0, unknowns, columnCount);
    total = entries.size();
    rows = entries.stream().mapToInt(entry -> entry[0]).toArray();
    columns = entries.stream().mapToInt(entry -> entry[1]).toArray();
    slots = new int[nodes.count][nodes.count];
    Arrays.stream(slots).forEach(row -> Arrays.fill(row, total));
    IntStream.range(0, total).forEach(slot -> slots[rows[slot]][columns[slot]] = slot);
    targets =
        Arrays.stream(nodes.later)
            .flatMapToInt(
                later ->
                    Arrays.stream(later).flatMap(i -> Arrays.stream(later).map(j -> slots[i][j])))
            .toArray();
  }

  private static void addEntries(
      List<int[]> entries, List<int[]> elements, int firstRow, int firstColumn, int columnEnd) {
    Set<List<Integer>> listed = new HashSet<>();
    for (int[] element : elements) {
      for (int row : element) {
        for (int column : element) {
          if (row >= firstRow
              && column >= firstColumn
              && column < columnEnd
              && listed.add(List.of(row, column))) {
            entries.add(new int[] {row, column});
          }
        }
      }
    }
  }

  int slot(int row, int column) {
    return slots[row][column];
  }

  /** Factors in place, leaving the inverse of each pivot. Nodal matrices need no pivoting. */
  void factor(double[] matrix) {
    int next = 0;
    for (int k = 0; k < unknowns; k++) {
      double inverse = 1 / matrix[k];
      matrix[k] = inverse;
      int start = firstPair[k];
      int end = firstPair[k + 1];
      for (int lower = start; lower < end; lower += 2) {
        double multiplier = matrix[lower] * inverse;
        matrix[lower] = multiplier;
        for (int upper = start + 1; upper < end; upper += 2) {
          matrix[targets[next++]] -= multiplier * matrix[upper];
        }
      }
    }
  }

  /** Solves in place. */
  void solve(double[] factors, double[] x) {
    for (int lower = unknowns; lower < square; lower += 2) {
      x[rows[lower]] -= factors[lower] * x[columns[lower]];
    }
    for (int k = unknowns - 1; k >= 0; k--) {
      double sum = x[k];
      for (int upper = firstPair[k] + 1; upper < firstPair[k + 1]; upper += 2) {
        sum -= factors[upper] * x[columns[upper]];
      }
      x[k] = sum * factors[k];
    }
  }

  /** Solves with the transposed matrix, in place. */
  void solveTransposed(double[] factors, double[] x) {
    for (int k = 0; k < unknowns; k++) {
      x[k] *= factors[k];
      for (int upper = firstPair[k] + 1; upper < firstPair[k + 1]; upper += 2) {
        x[columns[upper]] -= factors[upper] * x[k];
      }
    }
    for (int lower = square - 2; lower >= unknowns; lower -= 2) {
      x[columns[lower]] -= factors[lower] * x[rows[lower]];
    }
  }

  /** Has a program factor a matrix into some rows. The sums are used up, here and below. */
  void factor(LaneProgram program, Sum[] matrix, int[] factors) {
    int next = 0;
    for (int k = 0; k < unknowns; k++) {
      program.setReciprocal(factors[k], matrix[k]);
      for (int lower = firstPair[k]; lower < firstPair[k + 1]; lower += 2) {
        program.set(factors[lower + 1], matrix[lower + 1]);
      }
      for (int lower = firstPair[k]; lower < firstPair[k + 1]; lower += 2) {
        program.setProduct(factors[lower], matrix[lower], factors[k]);
        for (int upper = firstPair[k] + 1; upper < firstPair[k + 1]; upper += 2) {
          matrix[targets[next++]].minus(factors[lower], factors[upper]);
        }
      }
    }
  }

  /** Has a program solve into some rows. */
  void solve(LaneProgram program, int[] factors, Sum[] rightSide, int[] x) {
    for (int k = 0; k < unknowns; k++) {
      if (firstPair[k] < firstPair[k + 1]) {
        program.set(x[k], rightSide[k]);
        rightSide[k] = Sum.of(x[k]);
      }
      for (int lower = firstPair[k]; lower < firstPair[k + 1]; lower += 2) {
        rightSide[rows[lower]].minus(factors[lower], x[k]);
      }
    }
    for (int k = unknowns - 1; k >= 0; k--) {
      for (int upper = firstPair[k] + 1; upper < firstPair[k + 1]; upper += 2) {
        rightSide[k].minus(factors[upper], x[columns[upper]]);
      }
      program.setProduct(x[k], rightSide[k], factors[k]);
    }
  }

  /** The same with the transposed matrix. */
  void solveTransposed(LaneProgram program, int[] factors, Sum[] rightSide, int[] x) {
    for (int k = 0; k < unknowns; k++) {
      program.setProduct(x[k], rightSide[k], factors[k]);
      for (int upper = firstPair[k] + 1; upper < firstPair[k + 1]; upper += 2) {
        rightSide[columns[upper]].minus(factors[upper], x[k]);
      }
    }
    for (int k = unknowns - 1; k >= 0; k--) {
      if (firstPair[k] < firstPair[k + 1]) {
        Sum sum = Sum.of(x[k]);
        for (int lower = firstPair[k]; lower < firstPair[k + 1]; lower += 2) {
          sum.minus(factors[lower], x[rows[lower]]);
        }
        program.set(x[k], sum);
      }
    }
  }
}
