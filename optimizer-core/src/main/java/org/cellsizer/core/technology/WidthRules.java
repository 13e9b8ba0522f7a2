package org.cellsizer.core.technology;

import java.util.List;
import org.cellsizer.core.Glob;
import org.cellsizer.core.circuit.Interval;

/**
 * The finger widths that a process allows.
 *
 * @param grid the step of exported widths
 * @param maxFinger a wider finger is folded; may be infinite
 * @param fixedModels the models whose devices must keep their size
 */
public record WidthRules(Interval bounds, double grid, double maxFinger, List<Glob> fixedModels) {}
