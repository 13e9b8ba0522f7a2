package org.cellsizer.timing.design;

import java.util.List;
import java.util.Optional;
import org.cellsizer.core.Progress;
import org.cellsizer.core.evaluation.Bench;
import org.cellsizer.core.evaluation.EvaluationAlgorithm;

/**
 * How designs are sized.
 *
 * @param benches one for each corner
 * @param usualPeriod that of a clock that no constraints give
 * @param inputToggles how often an input toggles in a cycle, unless a simulation has recorded it
 * @param variants the most sizings of one cell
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
    Progress progress) {}
