package org.cellsizer.cells.logic;

import java.util.List;
import org.cellsizer.core.Glob;

/** The nets that the user declares to be supplies or grounds, whatever they look like. */
public record RailNames(List<Glob> supplies, List<Glob> grounds) {
  /** No declaration: names and connectivity decide. */
  public static final RailNames NONE = new RailNames(List.of(), List.of());
}
