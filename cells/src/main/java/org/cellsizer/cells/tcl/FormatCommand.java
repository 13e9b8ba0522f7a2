package org.cellsizer.cells.tcl;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The command {@code format}. It rounds the exact binary value, as C does and Java does not. */
final class FormatCommand {
  private static final Pattern FIELD =
      Pattern.compile("%([-+ 0#]*+)(\\*|\\d*+)(?:\\.(\\*|\\d*+))?(ll|l|)([diuxXobcsfeEgG])");
  private static final int MOST_DIGITS = 1000;

  private final Call call;
  private int next = 1;

  private FormatCommand(Call call) {
    this.call = call;
  }

  static Value run(Call call) {
    String format = call.atLeast(1, "format ?value ...?").text(0);
    FormatCommand command = new FormatCommand(call);
    Matcher field = FIELD.matcher(format);
    StringBuilder out = new StringBuilder();
    int at = 0;
    while (at < format.length()) {
      if (format.charAt(at) != '%' || format.startsWith("%%", at)) {
        out.append(format.charAt(at));
        at += format.charAt(at) == '%' ? 2 : 1;
      } else if (field.region(at, format.length()).lookingAt()) {
        call.budget().spend(4 * Budget.STEP);
        Budget.append(out, command.field(field));
        at = field.end();
      } else {
        throw TclError.fatal(
            "format does not support "
                + TclError.quote(format.substring(at))
                + "; use a field like %s, %d or %.3f, or %% for the sign");
      }
    }
    return call.of(out.toString());
  }

  private Value argument() {
    if (next == call.size()) {
      throw new TclError("format has more fields than values; add a value");
    }
    return call.value(next++);
  }

  private int count(String text) {
    return text.isEmpty()
        ? 0
        : Numbers.integer(text.equals("*") ? argument().text() : text.replaceFirst("^0+(?=.)", ""));
  }

  private String field(Matcher field) {
    String flags = field.group(1);
    int width = count(field.group(2));
    int precision = field.group(3) == null ? -1 : Math.max(0, count(field.group(3)));
    char kind = field.group(5).charAt(0);
    boolean left = flags.contains("-") || width < 0;
    boolean zeros = flags.contains("0");
    Budget.checkLength(Math.abs(width));
    if (kind != 's' && (precision > MOST_DIGITS || flags.contains("#"))) {
      throw TclError.fatal(
          "format does not support the flag # or more than "
              + MOST_DIGITS
              + " digits; change the field");
    }
    Value value = argument();
    String sign = "";
    String body;
    if (kind == 's') {
      body = value.text();
      body = precision >= 0 && precision < body.length() ? body.substring(0, precision) : body;
    } else if (kind == 'c') {
      int code = Numbers.integer(value.text());
      body = Character.toString(Character.isBmpCodePoint(code) ? code : 0xFFFD);
    } else if ("feEgG".indexOf(kind) >= 0) {
      double real = Numbers.number(value).doubleValue();
      sign = sign(Math.copySign(1, real) < 0, flags);
      body = real(Math.abs(real), Character.toLowerCase(kind), precision < 0 ? 6 : precision);
      zeros &= !left && Double.isFinite(real);
    } else {
      BigInteger whole = Numbers.whole(value);
      boolean signed = kind == 'd' || kind == 'i';
      if (field.group(4).equals("ll")) {
        signed = true;
      } else {
        whole =
            signed
                ? BigInteger.valueOf(whole.longValue())
                : whole.mod(BigInteger.ONE.shiftLeft(Long.SIZE));
      }
      sign = signed ? sign(whole.signum() < 0, flags) : "";
      body =
          whole
              .abs()
              .toString(kind == 'b' ? 2 : kind == 'o' ? 8 : kind == 'x' || kind == 'X' ? 16 : 10);
      body = "0".repeat(Math.max(0, precision - body.length())) + body;
      zeros &= precision < 0;
      left &= !zeros;
    }
    body = Character.isUpperCase(kind) ? body.toUpperCase(Locale.ROOT) : body;
    String padding =
        (zeros ? "0" : " ").repeat(Math.max(0, Math.abs(width) - sign.length() - body.length()));
    return left ? sign + body + padding : zeros ? sign + padding + body : padding + sign + body;
  }

  private static String sign(boolean negative, String flags) {
    return negative ? "-" : flags.contains("+") ? "+" : flags.contains(" ") ? " " : "";
  }

  private String real(double size, char kind, int precision) {
    call.budget().spend((long) Budget.STEP * (4 + precision / 8));
    if (Double.isInfinite(size)) {
      return "inf";
    }
    BigDecimal exact = new BigDecimal(size);
    if (kind == 'f') {
      return exact.setScale(precision, RoundingMode.HALF_EVEN).toPlainString();
    }
    int digits = kind == 'e' ? precision + 1 : Math.max(1, precision);
    BigDecimal rounded =
        exact.round(new MathContext(digits, RoundingMode.HALF_EVEN)).stripTrailingZeros();
    int exponent = rounded.precision() - rounded.scale() - 1;
    if (kind == 'g' && exponent >= -4 && exponent < digits) {
      return rounded.toPlainString();
    }
    BigDecimal mantissa = rounded.scaleByPowerOfTen(-exponent);
    return (kind == 'e' ? mantissa.setScale(precision, RoundingMode.UNNECESSARY) : mantissa)
            .toPlainString()
        + String.format(Locale.ROOT, "e%+03d", exponent);
  }
}
