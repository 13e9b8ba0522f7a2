package org.cellsizer.core.evaluation;

/** Which widths a run is going to ask an evaluator for. */
public enum WidthScope {
  /** Only those that the cells came with. */
  ORIGINAL,
  /** Any within the bounds. */
  BOUNDS
}
