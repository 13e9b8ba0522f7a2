package org.cellsizer.core.evaluation;

import java.nio.file.Path;
import org.cellsizer.core.Progress;

/**
 * What evaluators need from their surroundings.
 *
 * @param cache the folder that holds calibrations
 * @param jobs how many threads or processes a calibration may use
 */
public record EvaluationSettings(
    Path cache, SimulatorSettings simulator, FitSettings fit, int jobs, Progress progress) {}
