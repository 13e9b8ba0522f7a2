package org.cellsizer.core.logic;

import java.util.Locale;

/** The direction in which a signal moves. */
public enum Edge {
  RISE,
  FALL;

  /** The edge that ends at this level. */
  public static Edge to(Level level) {
    return level == Level.HIGH ? RISE : FALL;
  }

  public Edge opposite() {
    return this == RISE ? FALL : RISE;
  }

  /** The name in result files. */
  public String label() {
    return name().toLowerCase(Locale.ROOT);
  }
}
