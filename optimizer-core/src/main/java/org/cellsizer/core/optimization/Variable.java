package org.cellsizer.core.optimization;

import java.util.Arrays;

/**
 * One coordinate of a problem: continuous between its ends, with levels that a solution must use.
 */
public final class Variable {
  private final double[] levels;
  private final double[] kinks;
  private final double start;

  /**
   * Makes a variable.
   *
   * @param levels the values that a solution may take, in rising order
   * @param kinks where the functions may bend sharply, in rising order
   * @param start where a search begins
   */
  public Variable(double[] levels, double[] kinks, double start) {
    this.levels = levels.clone();
    this.kinks = kinks.clone();
    this.start = start;
  }

  public Variable startingAt(double other) {
    return new Variable(levels, kinks, other);
  }

  public double lower() {
    return levels[0];
  }

  public double upper() {
    return levels[levels.length - 1];
  }

  public double start() {
    return start;
  }

  public int levelCount() {
    return levels.length;
  }

  public double level(int index) {
    return levels[index];
  }

  public double[] kinks() {
    return kinks.clone();
  }

  public double clamp(double value) {
    return Math.max(lower(), Math.min(upper(), value));
  }

  /** The index of the level nearest to a value. */
  public int nearestLevel(double value) {
    int found = Arrays.binarySearch(levels, value);
    if (found >= 0) {
      return found;
    }
    int above = Math.min(-found - 1, levels.length - 1);
    return above > 0 && value - levels[above - 1] <= levels[above] - value ? above - 1 : above;
  }
}
