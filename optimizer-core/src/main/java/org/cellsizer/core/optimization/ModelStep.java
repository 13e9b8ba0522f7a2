package org.cellsizer.core.optimization;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.cellsizer.core.Reading;

/**
 * The minimum of a local model within a trust region. Each group of the objective gets an unknown
 * that bounds its terms from above, and the limits share one that takes up their excess at a price.
 */
public final class ModelStep {
  /** Gives the added unknowns the curvature that the solver needs; it fades as the steps do. */
  private static final double SLIGHT_CURVATURE = 0.05;

  private final double[] move;

  private final double[] multipliers;

  private final double cost;

  private final double violation;

  private ModelStep(double[] move, double[] multipliers, double cost, double violation) {
    this.move = move;
    this.multipliers = multipliers;
    this.cost = cost;
    this.violation = violation;
  }

  /** The move stays between {@code least} and {@code most}; {@code model} has gradients. */
  public static Optional<ModelStep> of(
      Sample model, RealMatrix curvature, double[] least, double[] most, double penalty) {
    int count = least.length;
    int slack = count + model.objective().size();
    RealMatrix hessian =
        MatrixUtils.createRealIdentityMatrix(slack + 1).scalarMultiply(SLIGHT_CURVATURE);
    hessian.setSubMatrix(curvature.getData(), 0, 0);
    hessian.multiplyEntry(slack, slack, penalty);
    double[] prices = new double[slack + 1];
    Arrays.fill(prices, count, slack, 1);
    prices[slack] = penalty;
    QuadraticProgram program = new QuadraticProgram(hessian, prices);
    for (int group = 0; group < model.objective().size(); group++) {
      double largest = Reading.max(model.objective().get(group)).value();
      for (Reading term : model.objective().get(group)) {
        program.constrain(
            normal(term.gradient(), count + group, -1, slack), largest - term.value());
      }
    }
    for (Reading limit : model.limits()) {
      program.constrain(
          normal(limit.gradient(), slack, -1, slack), model.violation() - limit.value());
    }
    program.constrain(normal(new double[0], slack, -1, slack), model.violation());
    for (int i = 0; i < count; i++) {
      program.constrain(normal(new double[0], i, 1, slack), most[i]);
      program.constrain(normal(new double[0], i, -1, slack), -least[i]);
    }
    return program
        .solve()
        .map(
            solution -> {
              double[] move = Arrays.copyOf(solution, count);
              double bend =
                  new ArrayRealVector(move).dotProduct(new ArrayRealVector(curvature.operate(move)))
                      / 2;
              return new ModelStep(
                  move,
                  IntStream.range(
                          0,
                          model.objective().stream().mapToInt(List::size).sum()
                              + model.limits().size())
                      .mapToDouble(program::multiplier)
                      .toArray(),
                  model.cost() + Arrays.stream(solution, count, slack).sum() + bend,
                  Math.max(0, model.violation() + solution[slack]));
            });
  }

  private static double[] normal(double[] gradient, int index, double entry, int last) {
    double[] normal = Arrays.copyOf(gradient, last + 1);
    normal[index] = entry;
    return normal;
  }

  public double[] move() {
    return move.clone();
  }

  /** The multiplier of each term of the objective, and then of each limit. */
  public double[] multipliers() {
    return multipliers.clone();
  }

  /** The cost that the model predicts, curvature included. */
  public double cost() {
    return cost;
  }

  /** By how much the linearised limits stay broken. */
  public double violation() {
    return violation;
  }

  public double longestMove() {
    return Arrays.stream(move).map(Math::abs).max().orElse(0);
  }
}
