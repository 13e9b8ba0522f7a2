package org.cellsizer.core.optimization;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.Stream;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;
import org.junit.jupiter.api.Test;

class QuadraticProgramTest {
  /** Example 16.4 of Nocedal and Wright, Numerical Optimization, whose answer is (1.4, 1.7). */
  @Test
  void solvesATextbookProblem() {
    QuadraticProgram program =
        new QuadraticProgram(
            MatrixUtils.createRealDiagonalMatrix(new double[] {2, 2}), new double[] {-2, -5});
    program.constrain(new double[] {-1, 2}, 2);
    program.constrain(new double[] {1, 2}, 6);
    program.constrain(new double[] {1, -2}, 2);
    program.constrain(new double[] {-1, 0}, 0);
    program.constrain(new double[] {0, -1}, 0);
    assertThat(program.solve().orElseThrow())
        .containsExactly(new double[] {1.4, 1.7}, within(1e-9));
    assertThat(program.multiplier(0)).isCloseTo(0.8, within(1e-9));
  }

  @Test
  void meetsTheOptimalityConditionsOnRandomProblems() {
    Random random = new Random(1);
    for (int round = 0; round < 100; round++) {
      int size = 2 + random.nextInt(8);
      RealMatrix root = new Array2DRowRealMatrix(matrix(random, size, size));
      RealMatrix hessian =
          root.multiply(root.transpose()).add(MatrixUtils.createRealIdentityMatrix(size));
      double[] linear = random.doubles(size, -9, 9).toArray();
      double[][] normals = matrix(random, 4 * size, size);
      QuadraticProgram program = new QuadraticProgram(hessian, linear);
      Arrays.stream(normals).forEach(normal -> program.constrain(normal, 0.1));
      RealVector point = new ArrayRealVector(program.solve().orElseThrow());
      RealVector residual = hessian.operate(point).add(new ArrayRealVector(linear));
      for (int i = 0; i < normals.length; i++) {
        double slack = 0.1 - point.dotProduct(new ArrayRealVector(normals[i]));
        assertThat(Math.min(slack, program.multiplier(i))).isCloseTo(0, within(1e-8));
        residual.combineToSelf(1, program.multiplier(i), new ArrayRealVector(normals[i]));
      }
      assertThat(residual.getNorm()).isLessThan(1e-8);
    }
  }

  @Test
  void reportsContradictoryConstraints() {
    QuadraticProgram program =
        new QuadraticProgram(MatrixUtils.createRealIdentityMatrix(1), new double[1]);
    program.constrain(new double[] {1}, -1);
    program.constrain(new double[] {-1}, -1);
    assertThat(program.solve()).isEmpty();
  }

  private static double[][] matrix(Random random, int rows, int columns) {
    return Stream.generate(() -> random.doubles(columns, -1, 1).toArray())
        .limit(rows)
        .toArray(double[][]::new);
  }
}
