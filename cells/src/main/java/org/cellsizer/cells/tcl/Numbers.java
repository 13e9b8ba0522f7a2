package org.cellsizer.cells.tcl;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Tcl's numbers as text. A number is a {@link BigInteger} or a {@link Double}. */
final class Numbers {
  static final int MOST_BITS = 4096;
  static final String UNSIGNED =
      "(?i:0x[0-9a-f]++|0b[01]++|0o[0-7]++|(?:\\d++\\.?\\d*+|\\.\\d++)(?:e[+-]?\\d++)?|inf(?:inity)?)";
  private static final Pattern NUMBER = Pattern.compile("\\s*+([+-]?)(" + UNSIGNED + ")\\s*+");
  private static final Pattern INDEX =
      Pattern.compile("\\s*+(end|[+-]?\\w++)([+-])([+-]?\\w++)\\s*+");
  private static final BigInteger LARGEST_INDEX = BigInteger.valueOf(Integer.MAX_VALUE);

  private Numbers() {}

  static @Nullable Number parse(String text) {
    Matcher matcher = NUMBER.matcher(text);
    if (!matcher.matches()) {
      return null;
    }
    String sign = matcher.group(1);
    String digits = matcher.group(2).toLowerCase(Locale.ROOT);
    if (digits.length() > MOST_BITS) {
      throw tooLarge();
    }
    int prefix = digits.length() > 2 ? "box".indexOf(digits.charAt(1)) : -1;
    if (prefix >= 0) {
      return new BigInteger(sign + digits.substring(2), Math.max(2, 8 * prefix));
    } else if (digits.startsWith("inf")) {
      return Double.valueOf(sign + "Infinity");
    } else if (digits.contains(".") || digits.contains("e")) {
      return Double.valueOf(sign + digits);
    } else if (!digits.startsWith("0")) {
      return new BigInteger(sign + digits);
    }
    return digits.contains("8") || digits.contains("9") ? null : new BigInteger(sign + digits, 8);
  }

  static Number checked(Number number) {
    if (number instanceof BigInteger whole && whole.bitLength() > MOST_BITS) {
      throw tooLarge();
    } else if (number instanceof Double real && real.isNaN()) {
      throw new TclError("the result is not a number; check the arguments and the divisors");
    }
    return number;
  }

  static TclError tooLarge() {
    return TclError.fatal(
        "a number has more than " + MOST_BITS + " bits; use a floating-point number");
  }

  static Number number(Value value) {
    Number number = value.number();
    if (number == null) {
      throw new TclError(
          TclError.quote(value.text())
              + " is not a number; write one with no unit and no leading zero");
    }
    return number;
  }

  static BigInteger whole(Value value) {
    if (value.number() instanceof BigInteger whole) {
      return whole;
    }
    throw notWhole(value.text());
  }

  private static TclError notWhole(String text) {
    return new TclError(
        TclError.quote(text) + " is not an integer; write one with no point and no leading zero");
  }

  static int integer(String text) {
    if (!(parse(text) instanceof BigInteger whole)) {
      throw notWhole(text);
    } else if (whole.abs().compareTo(LARGEST_INDEX) > 0) {
      throw new TclError(TclError.quote(text) + " is too large here; use a smaller number");
    }
    return whole.intValue();
  }

  /** A position, which is -1 if it is before the first and the length if it is after the last. */
  static int index(String text, int length) {
    return (int) Math.max(-1, Math.min(length, position(text, length)));
  }

  static long position(String text, int length) {
    if (text.equals("end")) {
      return length - 1L;
    }
    Matcher sum = INDEX.matcher(text);
    if (!sum.matches()) {
      return integer(text);
    }
    long base = sum.group(1).equals("end") ? length - 1L : integer(sum.group(1));
    return base + (sum.group(2).equals("+") ? 1L : -1L) * integer(sum.group(3));
  }

  /** The truth of a word like {@code yes} or {@code off}. */
  static Optional<Boolean> truthWord(String text) {
    String word = text.toLowerCase(Locale.ROOT);
    if (word.isEmpty() || word.equals("o")) {
      return Optional.empty();
    } else if ("true".startsWith(word) || "yes".startsWith(word) || word.equals("on")) {
      return Optional.of(true);
    }
    return "false".startsWith(word) || "no".startsWith(word) || "off".startsWith(word)
        ? Optional.of(false)
        : Optional.empty();
  }

  static boolean truth(Value value) {
    Number number = value.number();
    return number != null
        ? number.doubleValue() != 0
        : truthWord(value.text())
            .orElseThrow(
                () ->
                    new TclError(
                        TclError.quote(value.text())
                            + " is neither true nor false; compare it with eq or ne"));
  }

  static int compare(Number a, Number b) {
    if (a instanceof BigInteger left && b instanceof BigInteger right) {
      return left.compareTo(right);
    }
    double x = a.doubleValue();
    double y = b.doubleValue();
    if (x != y || Double.isInfinite(x) || (a instanceof Double && b instanceof Double)) {
      return x < y ? -1 : x > y ? 1 : 0;
    }
    return truncated(a).compareTo(truncated(b));
  }

  static BigInteger truncated(Number number) {
    if (number instanceof BigInteger whole) {
      return whole;
    } else if (Double.isInfinite(number.doubleValue())) {
      throw new TclError("an infinite number has no integer; check the divisors");
    }
    return new BigDecimal(number.doubleValue()).toBigInteger();
  }

  /** A double has the fewest digits that read back as itself, and never looks like an integer. */
  static String text(Number number) {
    if (number instanceof BigInteger) {
      return number.toString();
    }
    double size = Math.abs(number.doubleValue());
    String sign = Math.copySign(1, number.doubleValue()) < 0 ? "-" : "";
    if (Double.isInfinite(size)) {
      return sign + "Inf";
    }
    BigDecimal exact = new BigDecimal(size);
    int precision = size < Double.MIN_NORMAL ? 1 : 15;
    BigDecimal shortest;
    do {
      shortest =
          exact.round(new MathContext(precision++, RoundingMode.HALF_EVEN)).stripTrailingZeros();
    } while (Double.parseDouble(shortest.toString()) != size);
    int exponent = shortest.precision() - shortest.scale() - 1;
    if (exponent < -4 || exponent > 16) {
      return sign
          + shortest.scaleByPowerOfTen(-exponent).toPlainString()
          + (exponent < 0 ? "e" : "e+")
          + exponent;
    }
    return sign + shortest.toPlainString() + (shortest.scale() > 0 ? "" : ".0");
  }
}
