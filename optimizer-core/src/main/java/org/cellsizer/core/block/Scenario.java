package org.cellsizer.core.block;

import java.util.List;
import java.util.Map;
import org.cellsizer.core.evaluation.Bench;
import org.cellsizer.core.logic.CellState;

/**
 * What a block is driven with in a simulation.
 *
 * @param start the level of every net at time zero, as far as it is known, by unit and the type's
 *     net
 * @param inputs the edges of each input, by its net
 * @param loads the capacitance on each net, beyond that of the transistors
 * @param bench the corner, and the slew of the inputs
 */
public record Scenario(
    PartitionedBlock block,
    List<CellState> start,
    Map<Integer, Trace> inputs,
    Map<Integer, Double> loads,
    Bench bench,
    double duration) {
  /** A signal: its first level, and each time at which it passes half the supply. */
  public record Trace(boolean startsHigh, List<Double> edges) {
    public boolean isHighAt(double time) {
      return startsHigh != (edges.stream().filter(edge -> edge <= time).count() % 2 == 1);
    }
  }

  /** The nets that units drive. */
  public List<Integer> drivenNets() {
    return block.units().stream()
        .flatMap(
            unit -> unit.type().logic().outputs().stream().map(output -> unit.net(output.pin())))
        .distinct()
        .toList();
  }
}
