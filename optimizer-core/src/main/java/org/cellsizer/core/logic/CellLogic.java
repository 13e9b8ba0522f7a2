package org.cellsizer.core.logic;

import java.util.List;
import org.cellsizer.core.circuit.Pin;

/**
 * What a cell is and does, worked out from its transistors.
 *
 * @param roles the role of each net
 * @param stages the channel-connected components, each a list of transistor indices
 * @param transitions those that switch an output come first
 * @param note why the cell has no arcs, or what was assumed to find them; may be empty
 */
public record CellLogic(
    CellKind kind,
    List<NetRole> roles,
    List<Pin> inputs,
    List<Output> outputs,
    List<List<Integer>> stages,
    List<CellState> states,
    List<Transition> transitions,
    Sequencing sequencing,
    String note) {

  /** The index, among all arcs, of a transition's first. */
  public int firstArc(Transition transition) {
    return transitions.subList(0, transitions.indexOf(transition)).stream()
        .mapToInt(earlier -> earlier.arcs().size())
        .sum();
  }

  public int arcCount() {
    return transitions.stream().mapToInt(transition -> transition.arcs().size()).sum();
  }
}
