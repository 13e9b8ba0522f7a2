package org.cellsizer.delay.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.LUDecomposition;
import org.apache.commons.math3.linear.RealMatrix;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The sparse solver against dense algebra, on random matrices that are not symmetric. */
class SparsePatternTest {
  private static final int LANES = SparsePattern.LANES;

  /** One matrix in both forms. The dense one has a row for every node. */
  private record Matrix(SparsePattern pattern, double[] sparse, RealMatrix dense) {
    /** A random tree of resistors from the input, with some more that close loops. */
    static Matrix random(int unknowns, int loops, Random random) {
      StringBuilder text = new StringBuilder("Rin A n0 1k\nRout n0 VSS 1k\n");
      for (int node = 1; node < unknowns; node++) {
        text.append("Rt" + node + " n" + node + " n" + random.nextInt(node) + " 1k\n");
      }
      for (int loop = 0; loop < loops; loop++) {
        int node = random.nextInt(1, unknowns);
        text.append("Rl" + loop + " n" + node + " n" + random.nextInt(node) + " 1k\n");
      }
      PassiveNetwork network = PassiveNetwork.of(text.toString());
      Nodes nodes = new Nodes(network.cell(), network.logic());
      List<int[]> elements =
          network.cell().passives().stream()
              .map(each -> new int[] {nodes.of(each.first()), nodes.of(each.second())})
              .toList();
      SparsePattern pattern = new SparsePattern(nodes, elements, false);
      Matrix matrix =
          new Matrix(
              pattern,
              new double[pattern.total + 1],
              new Array2DRowRealMatrix(nodes.count, unknowns));
      for (int[] element : elements) {
        for (int row : element) {
          for (int column : element) {
            // The diagonal dominates, as in a nodal matrix.
            matrix.add(row, column, random.nextDouble(-1, 1) + (row == column ? 2.5 : 0));
          }
        }
      }
      return matrix;
    }

    private void add(int row, int column, double value) {
      sparse[pattern.slot(row, column)] += value;
      if (column < pattern.unknowns) {
        dense.addToEntry(row, column, value);
      }
    }

    RealMatrix square() {
      return dense.getSubMatrix(0, pattern.unknowns - 1, 0, pattern.unknowns - 1);
    }

    double[] factors() {
      double[] factors = Arrays.copyOf(sparse, pattern.square);
      pattern.factor(factors);
      return factors;
    }
  }

  private static double[] solve(RealMatrix matrix, double[] rightSide) {
    return new LUDecomposition(matrix).getSolver().solve(new ArrayRealVector(rightSide)).toArray();
  }

  private static double[] lane(double[] lanes, int lane) {
    return IntStream.range(0, lanes.length / LANES)
        .mapToDouble(node -> lanes[node * LANES + lane])
        .toArray();
  }

  @ParameterizedTest
  @CsvSource({"1, 0", "2, 1", "7, 0", "12, 8", "25, 200", "60, 50"})
  void solvesAsADenseFactorisationDoes(int unknowns, int loops) {
    Random random = new Random(unknowns);
    Matrix matrix = Matrix.random(unknowns, loops, random);
    double[] rightSide = random.doubles(unknowns, -1, 1).toArray();
    double[] solution = rightSide.clone();
    matrix.pattern().solve(matrix.factors(), solution);
    assertThat(solution).containsExactly(solve(matrix.square(), rightSide), within(1e-12));
  }

  @ParameterizedTest
  @CsvSource({"1, 0", "2, 1", "7, 0", "12, 8", "25, 200", "60, 50"})
  void solvesTheTransposeInEveryLane(int unknowns, int loops) {
    Random random = new Random(unknowns);
    Matrix matrix = Matrix.random(unknowns, loops, random);
    double[] rightSides = random.doubles(unknowns * LANES, -1, 1).toArray();
    double[] solutions = rightSides.clone();
    matrix.pattern().solveTransposed(matrix.factors(), solutions);
    for (int lane = 0; lane < LANES; lane++) {
      assertThat(lane(solutions, lane))
          .containsExactly(
              solve(matrix.square().transpose(), lane(rightSides, lane)), within(1e-12));
    }
  }

  @Test
  void aProductIncludesTheRowsOfTheSources() {
    Random random = new Random(1);
    Matrix matrix = Matrix.random(15, 10, random);
    int nodes = matrix.dense().getRowDimension();
    double[] offsets = random.doubles(nodes).toArray();
    double[] voltages = random.doubles(nodes).toArray();
    double[] product = new double[nodes];
    matrix.pattern().apply(offsets, matrix.sparse(), voltages, product);
    double[] expected = matrix.dense().operate(Arrays.copyOf(voltages, 15));
    Arrays.setAll(expected, row -> expected[row] + offsets[row]);
    assertThat(product).containsExactly(expected, within(1e-12));
  }

  @Test
  void aTransposedProductIsAddedInEveryLane() {
    Random random = new Random(2);
    Matrix matrix = Matrix.random(15, 10, random);
    double[] lanes = random.doubles(matrix.dense().getRowDimension() * LANES).toArray();
    double[] sum = new double[15 * LANES];
    Arrays.fill(sum, 1);
    matrix.pattern().addTransposed(sum, -3, matrix.sparse(), lanes);
    for (int lane = 0; lane < LANES; lane++) {
      double[] product = matrix.dense().preMultiply(lane(lanes, lane));
      assertThat(lane(sum, lane))
          .containsExactly(Arrays.stream(product).map(x -> 1 - 3 * x).toArray(), within(1e-12));
    }
  }

  @Test
  void aTreeIsFactoredWithoutFillIn() {
    // The diagonal, and two entries for each of the 39 branches.
    assertThat(Matrix.random(40, 0, new Random(3)).pattern().square).isEqualTo(40 + 2 * 39);
  }
}
