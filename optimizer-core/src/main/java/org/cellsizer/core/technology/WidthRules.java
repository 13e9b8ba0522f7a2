package org.cellsizer.core.technology;

import java.util.List;
import org.cellsizer.core.Glob;
import org.cellsizer.core.circuit.Interval;

/**
 * The finger widths that a process allows.
 *
 * @param grid the step of exported widths, but for fins
 * @param maxFinger a wider finger is folded; may be infinite
 * @param fixedModels the models whose devices must keep their size
 */
public record WidthRules(
    Interval bounds, double grid, double maxFinger, List<Glob> fixedModels, FinRules fins) {
  /** Rules under which fins have the bounds of all widths. */
  public WidthRules(Interval bounds, double grid, double maxFinger, List<Glob> fixedModels) {
    this(bounds, grid, maxFinger, fixedModels, new FinRules(1, FinRules.MOST_FINS, bounds));
  }
}
