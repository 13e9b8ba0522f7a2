package org.cellsizer.timing.design;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.cellsizer.core.Progress;
import org.cellsizer.core.evaluation.Bench;
import org.cellsizer.core.evaluation.EvaluationAlgorithm;
import org.cellsizer.core.technology.DeviceChoices;
import org.cellsizer.core.technology.DeviceOptions;
import org.cellsizer.core.technology.SizableCell;

/**
 * How designs are sized.
 *
 * @param benches one for each corner
 * @param usualPeriod that of a clock that no constraints give
 * @param inputToggles how often an input toggles in a cycle, unless a simulation has recorded it
 * @param variants the most sizings of one cell
 * @param devices the models and lengths that the transistors of a cell may take
 */
public record DesignMethod(
    EvaluationAlgorithm evaluator,
    Optional<EvaluationAlgorithm> verifier,
    List<Bench> benches,
    double usualPeriod,
    double inputToggles,
    int variants,
    boolean swapsPins,
    int jobs,
    Progress progress,
    Function<SizableCell, DeviceOptions> devices) {
  /** With models and lengths that stay. */
  public DesignMethod(
      EvaluationAlgorithm evaluator,
      Optional<EvaluationAlgorithm> verifier,
      List<Bench> benches,
      double usualPeriod,
      double inputToggles,
      int variants,
      boolean swapsPins,
      int jobs,
      Progress progress) {
    this(
        evaluator,
        verifier,
        benches,
        usualPeriod,
        inputToggles,
        variants,
        swapsPins,
        jobs,
        progress,
        DeviceChoices.NONE::of);
  }
}
