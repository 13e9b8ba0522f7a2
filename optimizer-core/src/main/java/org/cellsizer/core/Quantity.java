package org.cellsizer.core;

import java.math.BigDecimal;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The physical quantities that users type, each with its unit and its plausible range. */
public enum Quantity {
  TIME("s", 1e-15, 1e-3, "ps"),
  CAPACITANCE("F", 1e-20, 1e-8, "fF"),
  LENGTH("m", 1e-10, 2e-3, "um"),
  AREA("m2", 1e-18, 1e-6, "um2"),
  ENERGY("J", 1e-21, 1e-7, "fJ"),
  POWER("W", 1e-18, 5e-2, "uW"),
  VOLTAGE("V", 0.1, 100, "V"),
  FREQUENCY("Hz", 1e3, 1e12, "MHz"),
  RESISTANCE("ohm", 1, 1e8, "kohm");

  private static final Pattern FORM =
      Pattern.compile("([-+]?(?:\\d+\\.?\\d*|\\.\\d+)(?:[eE][-+]?\\d{1,3})?)\\s*(\\S*)");

  private static final Map<String, Integer> EXPONENTS =
      Map.of(
          "a", -18, "f", -15, "p", -12, "n", -9, "u", -6, "m", -3, "", 0, "k", 3, "meg", 6, "g", 9);

  private final String unit;
  private final double min;
  private final double max;
  private final String usualUnit;

  Quantity(String unit, double min, double max, String usualUnit) {
    this.unit = unit;
    this.min = min;
    this.max = max;
    this.usualUnit = usualUnit;
  }

  /**
   * Reads text like {@code 5fF}, {@code 5f} or {@code 5e-15} into SI units.
   *
   * @param what the option or key that the text was given for, for messages
   * @throws InputException if it is not such a quantity, or not a plausible one
   */
  public double parse(String text, String what) {
    Matcher form = FORM.matcher(Decimals.withPoint(text.strip(), what));
    Integer exponent = form.matches() ? exponent(form.group(2)) : null;
    if (exponent == null) {
      throw new InputException(
          what + ": cannot read '" + text + "'; give a number and a unit, like 5" + usualUnit);
    }
    double value = new BigDecimal(form.group(1)).scaleByPowerOfTen(exponent).doubleValue();
    if ((value >= min && value <= max) || (value == 0 && this == CAPACITANCE)) {
      return value;
    }
    if (value <= 0) {
      throw new InputException(what + ": '" + text + "' must be above zero");
    }
    String meant = form.group(1) + (this == VOLTAGE && value > max ? "mV" : usualUnit);
    throw new InputException(
        what
            + ": '"
            + text
            + "' is "
            + Decimals.plain(value, 6)
            + " "
            + unit
            + ", which is not plausible"
            + (meant.equalsIgnoreCase(text.strip()) ? "" : "; did you mean " + meant + "?"));
  }

  private @Nullable Integer exponent(String suffix) {
    String text =
        suffix
            .toLowerCase(Locale.ROOT)
            .replace('µ', 'u')
            .replace('μ', 'u')
            .replace("ω", "ohm")
            .replace("²", "2")
            .replace("^", "");
    String ownUnit = unit.toLowerCase(Locale.ROOT);
    boolean withUnit = text.endsWith(ownUnit) && !EXPONENTS.containsKey(text);
    String prefix = withUnit ? text.substring(0, text.length() - ownUnit.length()) : text;
    // Nobody clocks a cell in millihertz, and none drives with milliohms.
    boolean mega = (this == FREQUENCY || this == RESISTANCE) && prefix.equals("m");
    Integer exponent = EXPONENTS.get(mega ? "meg" : prefix);
    return exponent != null && this == AREA && withUnit ? Integer.valueOf(2 * exponent) : exponent;
  }

  /** A value in SI units as text in the unit that is usual for cells. */
  public String format(double value) {
    return Decimals.plain(value / Math.pow(10, Objects.requireNonNull(exponent(usualUnit))), 6)
        + " "
        + usualUnit;
  }
}
