package org.cellsizer.core.logic;

import java.util.List;
import java.util.stream.Stream;

/**
 * A settled state of a cell.
 *
 * @param levels the level of each net
 * @param remembered the nets whose level the inputs do not decide, and that feedback holds
 * @param charged the nets that hold their level as charge alone
 * @param ratioed the nets that are pulled both ways, and so stop short of their rail
 */
public record CellState(
    List<Level> levels, List<Integer> remembered, List<Integer> charged, List<Integer> ratioed) {
  /** A state that the inputs alone decide. */
  public static CellState decided(List<Level> levels) {
    return new CellState(levels, List.of(), List.of(), List.of());
  }

  public Level level(int net) {
    return levels.get(net);
  }

  /** The nets that an evaluator has to put at their level, for a DC solution would not. */
  public List<Integer> stored() {
    return charged.isEmpty()
        ? remembered
        : Stream.concat(remembered.stream(), charged.stream()).toList();
  }
}
