package org.cellsizer.delay.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.Function;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.LUDecomposition;
import org.apache.commons.math3.linear.RealMatrix;
import org.cellsizer.delay.lanes.LaneProgram;
import org.cellsizer.delay.lanes.Lanes;
import org.cellsizer.delay.lanes.Rows;
import org.cellsizer.delay.lanes.Sum;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The sparse solver against dense algebra, on random matrices that are not symmetric. */
class SparsePatternTest {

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

  /** Has a program factor a matrix and solve with it. */
  private static double[] byProgram(Matrix matrix, double[] rightSide, boolean transposed) {
    SparsePattern pattern = matrix.pattern();
    Rows rows = new Rows(Lanes.portable());
    Function<double[], Sum[]> sums =
        values ->
            Arrays.stream(values)
                .mapToObj(value -> Sum.of(rows.constant(value)))
                .toArray(Sum[]::new);
    int[] factors = rows.add(pattern.square);
    int[] solution = rows.add(pattern.unknowns);
    LaneProgram program = new LaneProgram(rows);
    pattern.factor(program, sums.apply(matrix.sparse()), factors);
    if (transposed) {
      pattern.solveTransposed(program, factors, sums.apply(rightSide), solution);
    } else {
      pattern.solve(program, factors, sums.apply(rightSide), solution);
    }
    program.run();
    return Arrays.stream(solution).mapToDouble(row -> rows.values()[row]).toArray();
  }

  @ParameterizedTest
  @CsvSource({"1, 0", "2, 1", "7, 0", "12, 8", "25, 200", "60, 50"})
  void solvesAsADenseFactorisationDoes(int unknowns, int loops) {
    Random random = new Random(unknowns);
    Matrix matrix = Matrix.random(unknowns, loops, random);
    double[] rightSide = random.doubles(unknowns, -1, 1).toArray();
    double[] solution = rightSide.clone();
    matrix.pattern().solve(matrix.factors(), solution);
    double[] expected = solve(matrix.square(), rightSide);
    assertThat(solution).containsExactly(expected, within(1e-12));
    assertThat(byProgram(matrix, rightSide, false)).containsExactly(expected, within(1e-12));
  }

  @ParameterizedTest
  @CsvSource({"1, 0", "2, 1", "7, 0", "12, 8", "25, 200", "60, 50"})
  void solvesTheTranspose(int unknowns, int loops) {
    Random random = new Random(unknowns);
    Matrix matrix = Matrix.random(unknowns, loops, random);
    double[] rightSide = random.doubles(unknowns, -1, 1).toArray();
    double[] solution = rightSide.clone();
    matrix.pattern().solveTransposed(matrix.factors(), solution);
    double[] expected = solve(matrix.square().transpose(), rightSide);
    assertThat(solution).containsExactly(expected, within(1e-12));
    assertThat(byProgram(matrix, rightSide, true)).containsExactly(expected, within(1e-12));
  }

  @Test
  void aTreeIsFactoredWithoutFillIn() {
    // The diagonal, and two entries for each of the 39 branches.
    assertThat(Matrix.random(40, 0, new Random(3)).pattern().square).isEqualTo(40 + 2 * 39);
  }
}
