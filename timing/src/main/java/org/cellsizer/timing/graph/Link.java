package org.cellsizer.timing.graph;

import java.util.List;
import org.cellsizer.core.logic.Edge;

/**
 * One edge of a net, through a unit, to one edge of another.
 *
 * @param arcs those of the unit's type that do it, under the states of its other inputs
 */
public record Link(
    int index, int unit, int from, Edge fromEdge, int to, Edge toEdge, List<Integer> arcs) {
  /** The number of an edge of a net, among all. */
  public static int vertex(int net, Edge edge) {
    return 2 * net + edge.index();
  }

  public int start() {
    return vertex(from, fromEdge);
  }

  public int end() {
    return vertex(to, toEdge);
  }
}
