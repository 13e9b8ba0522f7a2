package org.cellsizer.delay.engine;

import java.util.List;
import org.cellsizer.core.evaluation.Bench;
import org.jspecify.annotations.Nullable;

/**
 * A cell at one set of widths on one bench, on its way to a measurement.
 *
 * @param drives one for each transition
 * @param by what its readings are differentiated by, if anything
 */
record Candidate(
    Circuit circuit,
    SizedCircuit sized,
    List<OperatingPoint> states,
    Bench bench,
    List<Drive> drives,
    @Nullable Perturbations by) {}
