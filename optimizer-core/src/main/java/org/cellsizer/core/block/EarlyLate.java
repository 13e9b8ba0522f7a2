package org.cellsizer.core.block;

/** The two analyses of static timing, which SDC calls {@code -max} and {@code -min}. */
public enum EarlyLate {
  /** The latest arrivals, for setup and recovery checks. */
  LATE,
  /** The earliest arrivals, for hold and removal checks. */
  EARLY;

  /** Converts the boolean that the deprecated methods take. */
  public static EarlyLate of(boolean late) {
    return late ? LATE : EARLY;
  }

  public EarlyLate opposite() {
    return this == LATE ? EARLY : LATE;
  }

  /** 1 where a longer time is worse, and -1 where a shorter one is. */
  public int sign() {
    return this == LATE ? 1 : -1;
  }
}
