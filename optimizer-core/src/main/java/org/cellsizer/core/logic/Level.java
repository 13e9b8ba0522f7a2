package org.cellsizer.core.logic;

/** What a net settles to. */
public enum Level {
  LOW,
  HIGH,
  /** No conducting path joins it to a rail or an input. */
  FLOATING
}
