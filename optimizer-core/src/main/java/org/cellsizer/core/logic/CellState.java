package org.cellsizer.core.logic;

import java.util.List;

/** A settled state of a cell: the level of each net. */
public record CellState(List<Level> levels) {
  public Level level(int net) {
    return levels.get(net);
  }
}
