package org.cellsizer.core.logic;

import java.util.Locale;

/** The kinds of cell that result files name. */
public enum CellKind {
  COMBINATIONAL,
  TRISTATE,
  LATCH,
  FLIP_FLOP,
  CLOCK_GATE,
  DYNAMIC,
  PASSIVE,
  UNKNOWN;

  /** The name in result files. */
  public String label() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }
}
