package org.cellsizer.core.optimization;

import java.util.List;
import java.util.Optional;

/** A minimax problem with bounds and limits. It is for one thread at a time. */
public interface Problem {
  List<Variable> variables();

  /** The functions at a point within the bounds. */
  Sample sample(double[] point);

  /** The functions at several points, together where that is cheaper. */
  default List<Sample> sampleAll(List<double[]> points) {
    return points.stream().map(this::sample).toList();
  }

  /** Whether {@link #sampleWithGradients} gives gradients. */
  default boolean hasGradients() {
    return false;
  }

  /** As {@link #sample}, with the gradient of every term if {@link #hasGradients}. */
  default Sample sampleWithGradients(double[] point) {
    return sample(point);
  }

  /**
   * Estimates of the functions at points that each differ from a centre in one variable, for the
   * price of a few samples in all; empty if there is no such short cut.
   */
  default Optional<List<Sample>> estimate(double[] centre, List<double[]> neighbours) {
    return Optional.empty();
  }

  /** A problem of the same shape without the ripple that traps local methods, if there is one. */
  default Optional<Problem> smoothed() {
    return Optional.empty();
  }

  /** The step for finite differences: above the functions' noise, and small beside their bends. */
  default double differenceStep() {
    return 1e-6;
  }
}
