package org.cellsizer.algorithms.line;

import java.util.function.DoubleUnaryOperator;

/** An interval of a line that holds a minimum. */
public record Bracket(double low, double high) {
  private static final double GROWTH = 2;

  /**
   * Walks downhill from zero in growing steps until the function rises or the line ends.
   *
   * @param atZero the function's value at zero
   * @param least where the line ends below zero; zero to look forward only
   * @param most where it ends above zero
   */
  public static Bracket around(
      DoubleUnaryOperator function, double atZero, double step, double least, double most) {
    for (double end : new double[] {most, least}) {
      double behind = 0;
      double here = 0;
      double value = atZero;
      double ahead = Math.copySign(Math.min(step, Math.abs(end)), end);
      while (Math.abs(ahead - here) > 0) {
        double next = function.applyAsDouble(ahead);
        if (next >= value) {
          break;
        }
        behind = here;
        here = ahead;
        value = next;
        ahead =
            Math.copySign(Math.min(Math.abs(here + GROWTH * (here - behind)), Math.abs(end)), end);
      }
      if (here != 0) {
        return new Bracket(Math.min(behind, ahead), Math.max(behind, ahead));
      }
    }
    return new Bracket(Math.max(least, -step), Math.min(most, step));
  }

  public double width() {
    return high - low;
  }
}
