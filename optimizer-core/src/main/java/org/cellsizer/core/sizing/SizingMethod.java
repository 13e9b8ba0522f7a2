package org.cellsizer.core.sizing;

import java.util.List;
import java.util.Optional;
import org.cellsizer.core.evaluation.EvaluationAlgorithm;
import org.cellsizer.core.optimization.Budget;
import org.cellsizer.core.optimization.OptimizationAlgorithm;
import org.cellsizer.core.optimization.SearchOptions;
import org.cellsizer.core.optimization.Start;

/**
 * How a cell is sized.
 *
 * @param evaluator what the search runs on
 * @param openers what it runs on before that, in turn, each from where the last one ended
 * @param verifier what confirms each result, and whose figures are then reported
 * @param options its budget is for all the searches of one cell together
 */
public record SizingMethod(
    EvaluationAlgorithm evaluator,
    List<EvaluationAlgorithm> openers,
    OptimizationAlgorithm algorithm,
    Optional<EvaluationAlgorithm> verifier,
    SearchOptions options,
    Start start) {
  /** Whose figures count. */
  public EvaluationAlgorithm reference() {
    return verifier.orElse(evaluator);
  }

  SizingMethod withBudget(Budget budget) {
    return new SizingMethod(
        evaluator, openers, algorithm, verifier, options.withBudget(budget), start);
  }

  SizingMethod unverified() {
    return new SizingMethod(evaluator, openers, algorithm, Optional.empty(), options, start);
  }
}
