package org.cellsizer.core.evaluation;

import java.util.List;
import org.cellsizer.core.Reading;

/**
 * What an evaluator finds for one cell on one bench. Gradients are by the width of each group.
 *
 * @param delays one for each arc, in the order of the transitions
 * @param slews one for each arc
 * @param energies one for each transition
 * @param pinCapacitances for each transition, the charge through its pin over Vdd
 * @param leakage static power, the mean over the states
 */
public record Measurement(
    List<Reading> delays,
    List<Reading> slews,
    List<Reading> energies,
    List<Reading> pinCapacitances,
    Reading leakage) {}
