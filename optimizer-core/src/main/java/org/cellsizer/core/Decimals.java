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
}
