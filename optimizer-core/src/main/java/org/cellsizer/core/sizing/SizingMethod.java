package org.cellsizer.core.sizing;

import java.util.Optional;
import java.util.function.UnaryOperator;
import org.cellsizer.core.evaluation.EvaluationAlgorithm;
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
  /** The same, with the evaluator and the verifier both wrapped. */
  public SizingMethod wrapped(UnaryOperator<EvaluationAlgorithm> wrapper) {
    return new SizingMethod(wrapper.apply(evaluator), algorithm, verifier.map(wrapper), seed);
  }
}
