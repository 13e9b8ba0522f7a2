package org.cellsizer.core.sizing;

import java.util.Locale;

/** How the sizing of a cell ended. */
public enum Status {
  SIZED,
  /** Nothing better was found. */
  UNCHANGED,
  /** There is nothing to size. */
  SKIPPED,
  /** The limits cannot be met. */
  INFEASIBLE,
  FAILED;

  /** The name in result files. */
  public String label() {
    return name().toLowerCase(Locale.ROOT);
  }
}
