package org.cellsizer.core.logic;

import java.util.List;
import java.util.Optional;
import org.cellsizer.core.circuit.Pin;

/**
 * What a cell with memory has beyond its arcs.
 *
 * @param walk states that follow each other by one edge, for a test of the cell's function
 */
public record Sequencing(Optional<Pin> clock, List<TimingCheck> checks, List<Integer> walk) {
  /** That of a cell without memory. */
  public static final Sequencing NONE = new Sequencing(Optional.empty(), List.of(), List.of());
}
