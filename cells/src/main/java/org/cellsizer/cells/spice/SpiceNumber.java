package org.cellsizer.cells.spice;

import java.math.BigDecimal;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.cellsizer.core.Decimals;

/**
 * A number as SPICE writes it.
 *
 * @param suffix the letters after the digits, as written: a scale factor and then any unit
 */
public record SpiceNumber(double value, String suffix) {
  static final Pattern FORM =
      Pattern.compile("([-+]?(?:\\d+\\.?\\d*|\\.\\d+)(?:[eE][-+]?\\d{1,3})?)([a-zA-Zµμ]*)");

  private static final String PREFIXES = "afpnuµμmkxgt";
  private static final int[] EXPONENTS = {-18, -15, -12, -9, -6, -6, -6, -3, 3, 6, 9, 12};

  /** The number that the text is, if it is nothing more. */
  public static Optional<SpiceNumber> parse(String text) {
    Matcher form = FORM.matcher(text);
    return form.matches() ? Optional.of(of(form)) : Optional.empty();
  }

  static SpiceNumber of(Matcher form) {
    return new SpiceNumber(
        new BigDecimal(form.group(1)).multiply(factor(form.group(2))).doubleValue(), form.group(2));
  }

  /** Writes a value with the given suffix. */
  public static String write(double value, String suffix) {
    double digits = value / factor(suffix).doubleValue();
    String plain = Decimals.plain(digits, 9);
    if (digits == 0 || Math.abs(digits) >= 1e-4) {
      return plain + suffix;
    }
    BigDecimal tiny = new BigDecimal(plain);
    int exponent = tiny.precision() - tiny.scale() - 1;
    return tiny.scaleByPowerOfTen(-exponent).toPlainString() + "e" + exponent + suffix;
  }

  /**
   * Writes a length or an area, given in SI units, for a file that counts in {@code unit} metres.
   */
  public static String writeSize(double value, double unit, int dimension) {
    return write(value / Math.pow(unit, dimension), unit != 1 ? "" : dimension == 1 ? "u" : "p");
  }

  private static BigDecimal factor(String suffix) {
    String lower = suffix.toLowerCase(Locale.ROOT);
    if (lower.startsWith("meg")) {
      return BigDecimal.ONE.scaleByPowerOfTen(6);
    }
    if (lower.startsWith("mil")) {
      return new BigDecimal("25.4e-6");
    }
    int index = lower.isEmpty() ? -1 : PREFIXES.indexOf(lower.charAt(0));
    return BigDecimal.ONE.scaleByPowerOfTen(index < 0 ? 0 : EXPONENTS[index]);
  }
}
