package org.cellsizer.algorithms.sqp;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;
import org.cellsizer.algorithms.ContinuousSearch;
import org.cellsizer.algorithms.FiniteDifferences;
import org.cellsizer.algorithms.Search;
import org.cellsizer.algorithms.Terms;
import org.cellsizer.core.Reading;
import org.cellsizer.core.optimization.ModelStep;
import org.cellsizer.core.optimization.Sample;
import org.cellsizer.core.optimization.StopReason;

/**
 * Sequential quadratic programming on the exact penalty function cost + penalty x violation, with a
 * trust region, damped BFGS curvature and a second-order correction.
 */
final class TrustRegionSearch implements ContinuousSearch {
  private static final int MAX_ROUNDS = 60;
  private static final double FIRST_RADIUS = 0.3;
  private static final double LARGEST_RADIUS = 0.7;

  /** In steps for finite differences. */
  private static final double SMALLEST_RADIUS = 0.15;

  private static final double FIRST_CURVATURE = 0.15;
  private static final double LEAST_GAIN = 5e-5;
  private static final double FIRST_PENALTY = 2;
  private static final double LARGEST_PENALTY = 1e3;
  private static final double ACCEPTED_SHARE = 0.1;
  private static final double GOOD_SHARE = 0.6;

  private final Search problem;
  private double[] point;
  private Sample here = Sample.FAILED;
  private RealMatrix curvature;
  private double radius = FIRST_RADIUS;
  private double penalty = FIRST_PENALTY;

  TrustRegionSearch(Search problem, double[] start) {
    this.problem = problem;
    point = start.clone();

    curvature = firstCurvature();
  }

  private RealMatrix firstCurvature() {
    return MatrixUtils.createRealIdentityMatrix(point.length).scalarMultiply(FIRST_CURVATURE);
  }

  @Override
  public StopReason run() {
    here = withGradients(point, sample(point));
    boolean hadStep = true;
    for (int round = 0; round < MAX_ROUNDS; round++) {
      if (here.failed()) {
        return StopReason.NUMERICAL_FAILURE;
      }
      if (radius <= SMALLEST_RADIUS * problem.differenceStep()) {
        return hadStep ? StopReason.CONVERGED : StopReason.NUMERICAL_FAILURE;
      }
      Optional<ModelStep> step = propose();
      hadStep = step.isPresent();
      if (step.isEmpty()) {
        curvature = firstCurvature();
        radius /= 2;
      } else if (predictedGain(step.get()) < LEAST_GAIN * Math.max(0.01, Math.abs(here.cost()))) {
        return StopReason.CONVERGED;
      } else {
        attempt(step.get());
      }
    }
    return StopReason.COMPLETED;
  }

  @Override
  public double[] point() {
    return point.clone();
  }

  @Override
  public double penalty() {
    return penalty;
  }

  /** Raises the penalty for as long as that buys feasibility. */
  private Optional<ModelStep> propose() {
    Optional<ModelStep> step = solve(here, penalty);
    while (step.isPresent() && step.get().violation() > 1e-7 && penalty < LARGEST_PENALTY) {
      Optional<ModelStep> stricter = solve(here, LARGEST_PENALTY);
      if (stricter.isEmpty()
          || here.violation() - step.get().violation()
              > 0.9 * (here.violation() - stricter.get().violation())) {
        break;
      }
      penalty *= 3;
      step = solve(here, penalty);
    }
    return step;
  }

  private Optional<ModelStep> solve(Sample model, double price) {
    double[] least = new double[point.length];
    double[] most = new double[point.length];
    Arrays.setAll(least, i -> Math.max(-radius, problem.variables().get(i).lower() - point[i]));
    Arrays.setAll(most, i -> Math.min(radius, problem.variables().get(i).upper() - point[i]));
    return ModelStep.of(model, curvature, least, most, price);
  }

  private double merit(Sample sample) {
    return sample.cost() + penalty * sample.violation();
  }

  private double predictedGain(ModelStep step) {
    return merit(here) - step.cost() - penalty * step.violation();
  }

  private void attempt(ModelStep step) {
    double[] trial = moved(step);
    Sample there = sample(trial);
    double share = (merit(here) - merit(there)) / predictedGain(step);
    if (share < GOOD_SHARE && !there.failed()) {
      // Curved limits spoil a good step. Solve again with the errors just seen built into the
      // model.
      double[] corrected = solve(shifted(there, step), penalty).map(this::moved).orElse(trial);
      Sample second = sample(corrected);
      if (merit(second) < merit(there)) {
        trial = corrected;
        there = second;
        share = (merit(here) - merit(there)) / predictedGain(step);
      }
    }
    if (share > ACCEPTED_SHARE) {
      there = withGradients(trial, there);
      learn(trial, there, step.multipliers());
      point = trial;
      here = there;
      problem.reached(here);
    }
    radius =
        share > GOOD_SHARE
            ? Math.min(LARGEST_RADIUS, Math.max(radius, 2 * step.longestMove()))
            : share > ACCEPTED_SHARE ? radius : step.longestMove() / 3;
  }

  private double[] moved(ModelStep step) {
    double[] move = step.move();
    return IntStream.range(0, point.length)
        .mapToDouble(i -> problem.variables().get(i).clamp(point[i] + move[i]))
        .toArray();
  }

  /** The linear model with this point's slopes that agrees with the sample at the step's end. */
  private Sample shifted(Sample there, ModelStep step) {
    List<Reading> terms = Terms.of(here);
    double[] values = Terms.values(there);
    RealVector move = new ArrayRealVector(step.move());
    return Terms.reshape(
        here,
        IntStream.range(0, values.length)
            .mapToObj(
                i ->
                    new Reading(
                        values[i]
                            - move.dotProduct(new ArrayRealVector(terms.get(i).gradient(), false)),
                        terms.get(i).gradient()))
            .toList());
  }

  /** Powell's damping keeps the curvature positive where the Lagrangian's is not. */
  private void learn(double[] trial, Sample there, double[] multipliers) {
    RealVector move = new ArrayRealVector(trial).subtract(new ArrayRealVector(point));
    RealVector change =
        lagrangianGradient(there, multipliers).subtract(lagrangianGradient(here, multipliers));
    RealVector expected = curvature.operate(move);
    double modelled = move.dotProduct(expected);
    double seen = move.dotProduct(change);
    if (seen < 0.2 * modelled) {
      double share = 0.8 * modelled / (modelled - seen);
      change = change.combine(share, 1 - share, expected);
    }
    if (modelled > 1e-12) {
      curvature =
          curvature
              .add(change.outerProduct(change).scalarMultiply(1 / move.dotProduct(change)))
              .subtract(expected.outerProduct(expected).scalarMultiply(1 / modelled))
              .add(firstCurvature().scalarMultiply(1e-4));
    }
  }

  private RealVector lagrangianGradient(Sample sample, double[] multipliers) {
    RealVector sum = new ArrayRealVector(point.length);
    List<Reading> terms = Terms.of(sample);
    for (int i = 0; i < multipliers.length; i++) {
      if (multipliers[i] > 0) {
        sum.combineToSelf(1, multipliers[i], new ArrayRealVector(terms.get(i).gradient(), false));
      }
    }
    return sum;
  }

  private Sample sample(double[] at) {
    return problem.hasGradients() ? problem.sampleWithGradients(at) : problem.sample(at);
  }

  private Sample withGradients(double[] at, Sample sample) {
    return FiniteDifferences.withGradients(problem, at, sample);
  }
}
