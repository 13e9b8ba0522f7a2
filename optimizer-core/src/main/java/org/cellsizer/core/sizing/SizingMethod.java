package org.cellsizer.core.sizing;

import java.util.Optional;
import org.cellsizer.core.evaluation.EvaluationAlgorithm;
import org.cellsizer.core.evaluation.WithTripPoints;
import org.cellsizer.core.optimization.OptimizationAlgorithm;

/**
 * How cells are sized.
 *
 * @param evaluator what the search runs on
 * @param verifier what confirms each result, and whose figures are then reported
 */
public record SizingMethod(
    EvaluationAlgorithm evaluator,
    OptimizationAlgorithm algorithm,
    Optional<EvaluationAlgorithm> verifier,
    long seed) {
  /** The same, with noise margins measured. */
  public SizingMethod withTripPoints() {
    return new SizingMethod(
        new WithTripPoints(evaluator), algorithm, verifier.map(WithTripPoints::new), seed);
  }
}
