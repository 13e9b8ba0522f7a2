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

  /** 0 for a rise and 1 for a fall, for arrays that hold both edges side by side. */
  public int index() {
    return this == RISE ? 0 : 1;
  }

  /** The edge at a place in such an array. */
  public static Edge at(int index) {
    return index % 2 == 0 ? RISE : FALL;
  }
}
