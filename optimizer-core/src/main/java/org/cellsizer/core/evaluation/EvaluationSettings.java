package org.cellsizer.core.evaluation;

import java.nio.file.Path;
import java.util.Optional;
import org.cellsizer.core.Progress;

/**
 * What evaluators need from their surroundings.
 *
 * @param cache the folder that holds calibrations
 * @param simulator the external simulator's program, if it is not to be looked up on the PATH
 * @param keptDecks the folder in which to keep simulator decks, if they are to be kept
 * @param jobs how many threads or processes a calibration may use
 */
public record EvaluationSettings(
    Path cache, Optional<Path> simulator, Optional<Path> keptDecks, int jobs, Progress progress) {}
