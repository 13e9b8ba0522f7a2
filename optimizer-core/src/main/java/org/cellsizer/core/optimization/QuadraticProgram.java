package org.cellsizer.core.optimization;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.CholeskyDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;

/**
 * Minimises x'Hx / 2 + c'x under n'x &lt;= b, for a positive definite H, by the dual active-set
 * method of Goldfarb and Idnani. It suits a few unknowns under hundreds of mostly idle constraints.
 */
public final class QuadraticProgram {
  private static final double SATISFIED = 1e-10;
  private static final double DEPENDENT = 1e-14;

  private final int size;
  private final RealMatrix inverseRoot;
  private final List<double[]> normals = new ArrayList<>();
  private final List<Double> bounds = new ArrayList<>();
  private final double[] point;

  private final List<Integer> active = new ArrayList<>();
  private double[] multipliers = {};

  /** The QR factors of the active normals, in coordinates in which H is the identity. */
  private final List<RealVector> basis = new ArrayList<>();

  private final List<double[]> triangle = new ArrayList<>();

  public QuadraticProgram(RealMatrix hessian, double[] linear) {
    size = linear.length;
    RealMatrix root = new CholeskyDecomposition(hessian, 1e-6, 0).getL();
    inverseRoot = new Array2DRowRealMatrix(size, size);
    for (int i = 0; i < size; i++) {
      RealVector column = new ArrayRealVector(size);
      column.setEntry(i, 1);
      MatrixUtils.solveLowerTriangularSystem(root, column);
      inverseRoot.setColumnVector(i, column);
    }
    point =
        Arrays.stream(inverseRoot.preMultiply(inverseRoot.operate(linear))).map(x -> -x).toArray();
  }

  /** Requires normal . x &lt;= bound. */
  public void constrain(double[] normal, double bound) {
    normals.add(normal);
    bounds.add(bound);
  }

  /**
   * The minimum, unless the constraints contradict each other or rounding makes the method cycle.
   */
  public Optional<double[]> solve() {
    multipliers = new double[normals.size()];
    for (int round = 0; round < 20 * size; round++) {
      int worst = -1;
      double largest = SATISFIED;
      for (int i = 0; i < normals.size(); i++) {
        double excess = excess(i);
        if (excess > largest && !active.contains(i)) {
          worst = i;
          largest = excess;
        }
      }
      if (worst < 0) {
        return Optional.of(point);
      }
      if (!activate(worst)) {
        break;
      }
    }
    return Optional.empty();
  }

  public double multiplier(int constraint) {
    return multipliers[constraint];
  }

  private double excess(int constraint) {
    double[] normal = normals.get(constraint);
    double sum = -bounds.get(constraint);
    for (int i = 0; i < size; i++) {
      sum += normal[i] * point[i];
    }
    return sum;
  }

  /** Moves until a broken constraint holds, dropping those whose multipliers reach zero. */
  private boolean activate(int constraint) {
    while (true) {
      double[] along = new double[active.size() + 1];
      RealVector free = project(constraint, along);
      double[] trade = backSubstitute(along);
      double room = free.dotProduct(free);
      double whole = room > DEPENDENT ? excess(constraint) / room : Double.POSITIVE_INFINITY;
      double length = whole;
      int blocking = -1;
      for (int j = 0; j < trade.length; j++) {
        if (trade[j] > DEPENDENT && multipliers[active.get(j)] / trade[j] < length) {
          length = multipliers[active.get(j)] / trade[j];
          blocking = j;
        }
      }
      if (!Double.isFinite(length)) {
        return false;
      }
      double[] direction = inverseRoot.preMultiply(free.toArray());
      for (int i = 0; i < size; i++) {
        point[i] -= length * direction[i];
      }
      for (int j = 0; j < trade.length; j++) {
        multipliers[active.get(j)] -= length * trade[j];
      }
      multipliers[constraint] += length;
      if (blocking < 0) {
        append(constraint);
        return true;
      }
      drop(blocking);
    }
  }

  /** The part of a normal that the active ones do not span; {@code along} takes the rest. */
  private RealVector project(int constraint, double[] along) {
    RealVector rest = new ArrayRealVector(inverseRoot.operate(normals.get(constraint)), false);
    for (int j = 0; j < basis.size(); j++) {
      along[j] = rest.dotProduct(basis.get(j));
      rest.combineToSelf(1, -along[j], basis.get(j));
    }
    return rest;
  }

  private double[] backSubstitute(double[] along) {
    double[] solution = Arrays.copyOf(along, active.size());
    for (int j = solution.length - 1; j >= 0; j--) {
      double[] column = triangle.get(j);
      solution[j] /= column[j];
      for (int i = 0; i < j; i++) {
        solution[i] -= column[i] * solution[j];
      }
    }
    return solution;
  }

  private void append(int constraint) {
    double[] column = new double[active.size() + 1];
    RealVector free = project(constraint, column);
    column[active.size()] = free.getNorm();
    basis.add(free.mapDivideToSelf(column[active.size()]));
    triangle.add(column);
    active.add(constraint);
  }

  private void drop(int position) {
    multipliers[active.get(position)] = 0;
    List<Integer> later = List.copyOf(active.subList(position + 1, active.size()));
    Stream.of(active, basis, triangle).forEach(list -> list.subList(position, list.size()).clear());
    later.forEach(this::append);
  }
}
