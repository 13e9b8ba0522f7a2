package org.cellsizer.delay.engine;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;

/**
 * Where the entries of a cell's matrices lie in a flat array, and their LU factorisation. A matrix
 * has a row for every node and a column for every unknown. The square part comes first.
 */
final class SparsePattern {
  /** The adjoint solves for this many right-hand sides at once. */
  static final int LANES = 4;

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

  /** The slot and the column of each entry in the columns of the unknowns, row after row. */
  private final int[] byRow;

  private final int[] rowStarts;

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
    rowStarts = new int[nodes.count + 1];
    byRow = new int[2 * size];
    for (int slot = 0; slot < size; slot++) {
      rowStarts[rows[slot] + 1] += 2;
    }
    for (int row = 0; row < nodes.count; row++) {
      rowStarts[row + 1] += rowStarts[row];
    }
    int[] next = rowStarts.clone();
    for (int slot = 0; slot < size; slot++) {
      byRow[next[rows[slot]]++] = slot;
      byRow[next[rows[slot]]++] = columns[slot];
    }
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

  /** Sets a vector to some offsets plus the matrix times the unknown voltages. */
  void apply(double[] offsets, double[] matrix, double[] voltage, double[] result) {
    for (int row = 0; row < result.length; row++) {
      double sum = offsets[row];
      for (int k = rowStarts[row]; k < rowStarts[row + 1]; k += 2) {
        sum += matrix[byRow[k]] * voltage[byRow[k + 1]];
      }
      result[row] = sum;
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

  /** Solves with the transposed matrix, in place, for all lanes. */
  void solveTransposed(double[] factors, double[] lanes) {
    for (int k = 0; k < unknowns; k++) {
      for (int lane = 0; lane < LANES; lane++) {
        lanes[k * LANES + lane] *= factors[k];
      }
      for (int upper = firstPair[k] + 1; upper < firstPair[k + 1]; upper += 2) {
        addLanes(lanes, columns[upper], -factors[upper], lanes, k);
      }
    }
    for (int lower = square - 2; lower >= unknowns; lower -= 2) {
      addLanes(lanes, columns[lower], -factors[lower], lanes, rows[lower]);
    }
  }

  /** Adds {@code factor} times the transposed matrix times {@code lanes} to {@code sum}. */
  void addTransposed(double[] sum, double factor, double[] matrix, double[] lanes) {
    for (int slot = 0; slot < size; slot++) {
      addLanes(sum, columns[slot], factor * matrix[slot], lanes, rows[slot]);
    }
  }

  static void addLanes(double[] sum, int to, double factor, double[] lanes, int from) {
    int target = to * LANES;
    int source = from * LANES;
    sum[target + 3] += factor * lanes[source + 3];
    sum[target + 2] += factor * lanes[source + 2];
    sum[target + 1] += factor * lanes[source + 1];
    sum[target] += factor * lanes[source];
  }
}
