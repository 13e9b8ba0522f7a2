package org.cellsizer.core.logic;

import java.util.List;
import org.cellsizer.core.circuit.Pin;

/**
 * One edge of one input, from one settled state to the next. It is what an evaluator simulates;
 * each output that it switches is an arc. An input that is bound to this one, as its complement is,
 * moves with it.
 *
 * @param from the index of the state that it starts in
 * @param to the index of the state that it ends in
 * @param when the other inputs, like {@code B=1 C=0}
 * @param arcs empty for an edge that is measured for its charge or its droop alone
 * @param disturbed the dynamic nets that have to keep their level through it
 */
public record Transition(
    Pin pin, Edge edge, int from, int to, String when, List<Arc> arcs, List<Integer> disturbed) {
  public boolean switchesOutput() {
    return !arcs.isEmpty();
  }

  /** Like "a rise of A with B=1". */
  public String describe() {
    return "a " + edge.label() + " of " + pin.name() + (when.isEmpty() ? "" : " with " + when);
  }
}
