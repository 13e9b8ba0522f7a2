package org.cellsizer.core;

import java.math.BigDecimal;
import java.math.MathContext;

/** Writes numbers without binary noise and without regard to the locale. */
public final class Decimals {
  private Decimals() {}

  /** The value to so many significant digits, with no exponent and no trailing zeros. */
  public static String plain(double value, int digits) {
    return BigDecimal.valueOf(value)
        .round(new MathContext(digits))
        .stripTrailingZeros()
        .toPlainString();
  }

  /** The value to so many significant digits. */
  public static double rounded(double value, int digits) {
    return Double.parseDouble(plain(value, digits));
  }

  /**
   * Text with its decimal comma, if it starts with a number that has one, made a point.
   *
   * @param what where the text is from, for messages
   * @throws InputException if the comma could as well part thousands
   */
  public static String withPoint(String text, String what) {
    String stripped = text.replaceAll("^\\h+|\\h+$", "").replaceAll("\\h", " ");
    if (stripped.matches("[-+]?[1-9]\\d{0,2},\\d{3}(?:\\D.*)?")) {
      throw new InputException(
          what
              + ": the comma in '"
              + text
              + "' could be a decimal one or part thousands; write a point, or leave it out");
    }
    return stripped.replaceFirst("^([-+]?\\d+),(?=\\d)", "$1.");
  }

  /** A number for a simulator: twelve digits, with an exponent if it is very large or small. */
  public static String forDeck(double value) {
    return BigDecimal.valueOf(value).round(new MathContext(12)).stripTrailingZeros().toString();
  }
}
