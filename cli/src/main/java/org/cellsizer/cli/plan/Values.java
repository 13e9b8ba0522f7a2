package org.cellsizer.cli.plan;

import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.cellsizer.core.Decimals;
import org.cellsizer.core.InputException;
import org.cellsizer.core.Quantity;
import org.cellsizer.core.evaluation.Metric;
import org.cellsizer.core.sizing.Cost;
import org.cellsizer.core.sizing.Limit;

/** Reads the values of settings. {@code what} names the flag, or the file, the line and the key. */
public final class Values {
  private static final Pattern NUMBER =
      Pattern.compile("[-+]?(?:\\d+\\.?\\d*|\\.\\d+)(?:[eE][-+]?\\d{1,2})?");
  private static final Pattern DURATION = Pattern.compile("(" + NUMBER + ")\\s*(\\p{Alpha}*)");
  private static final Map<String, Double> SECONDS =
      Map.of("", 1.0, "ms", 1e-3, "s", 1.0, "sec", 1.0, "m", 60.0, "min", 60.0, "h", 3600.0);

  private Values() {}

  /** Does some reading, and puts {@code what} before a complaint that does not start with it. */
  static <T> T at(String what, Supplier<T> reading) {
    try {
      return reading.get();
    } catch (InputException e) {
      String message = String.valueOf(e.getMessage());
      // Code that knows no files names a setting by its flag.
      throw message.startsWith(what)
          ? e
          : new InputException(
              what + ": " + message.replaceFirst("^--(algorithm|evaluator) ", ""), e);
    }
  }

  public static Metric metric(String text, String what) {
    return at(what, () -> Metric.named(text));
  }

  static double number(String text, String what) {
    String number = Decimals.withPoint(text.strip(), what);
    if (!NUMBER.matcher(number).matches()) {
      throw new InputException(what + ": '" + text + "' is not a number; write one like 1.1");
    }
    return Double.parseDouble(number);
  }

  public static int count(String text, String what) {
    double number = NUMBER.matcher(text.strip()).matches() ? Double.parseDouble(text) : 0;
    if (number < 1
        || number >= Integer.MAX_VALUE
        || number != Math.rint(number)
        || text.matches(".*\\.\\d{3}")) {
      throw new InputException(what + ": '" + text + "' is not a count; write one like 500");
    }
    return (int) number;
  }

  public static double seconds(String text, String what) {
    Matcher form =
        DURATION.matcher(Decimals.withPoint(text.strip(), what).toLowerCase(Locale.ROOT));
    double seconds =
        form.matches()
            ? Double.parseDouble(form.group(1)) * SECONDS.getOrDefault(form.group(2), 0.0)
            : 0;
    if (!(seconds > 0)) {
      throw new InputException(
          what + ": cannot read '" + text + "'; write a time above zero, like 30s, 5min or 2h");
    }
    return seconds;
  }

  /** The items of an option that is repeatable and takes lists with commas. */
  public static Stream<String> items(List<String> values) {
    return values.stream().flatMap(text -> Arrays.stream(text.split(",", -1)));
  }

  /** The number in a load like {@code fo4}. */
  public static Optional<Double> fanOut(String load) {
    return Optional.of(load.strip())
        .filter(text -> text.matches("(?i)fo[1-9]\\d{0,2}"))
        .map(text -> Double.parseDouble(text.substring(2)));
  }

  static Cost.Norm norm(String text, String what) {
    return switch (text.strip().toLowerCase(Locale.ROOT).replaceFirst("\\.0+$", "")) {
      case "1" -> Cost.Norm.ONE;
      case "2" -> Cost.Norm.TWO;
      case "inf", "infinity" -> Cost.Norm.INFINITY;
      default -> throw new InputException(what + ": '" + text + "' is not known; use 1, 2 or inf");
    };
  }

  /** One metric, or a product like {@code energy*delay^2}, as the exponent of each metric. */
  static Map<Metric, Double> exponents(String text, String what) {
    Map<Metric, Double> exponents = new EnumMap<>(Metric.class);
    for (String factor : text.split("\\*", -1)) {
      String[] parts = factor.split("\\^", 2);
      Metric metric = metric(parts[0], what);
      double exponent = parts.length == 1 ? 1 : number(parts[1], what);
      if (metric.sign() < 0) {
        throw new InputException(
            what
                + " "
                + metric.label()
                + ": more of it is better; give it a limit with --min, or reward it with"
                + " --weights");
      }
      if (!(exponent > 0)) {
        throw new InputException(what + ": an exponent must be above zero");
      }
      exponents.merge(metric, exponent, Double::sum);
    }
    return exponents;
  }

  /** A bound like {@code 80ps} or {@code 1.1x}. */
  static Limit limit(Metric metric, String text, String what) {
    if (text.toLowerCase(Locale.ROOT).matches(".*[x×]")) {
      return Limit.times(
          metric, positive(number(text.substring(0, text.length() - 1), what), what));
    }
    if ((metric == Metric.SETUP || metric == Metric.HOLD)
        && text.matches("-.*|0+\\.?0*\\p{Alpha}*")) {
      return Limit.absolute(
          metric, text.startsWith("-") ? -Quantity.TIME.parse(text.substring(1), what) : 0);
    }
    return Limit.absolute(
        metric,
        positive(
            metric
                .quantity()
                .map(quantity -> quantity.parse(text, what))
                .orElseGet(() -> number(text, what)),
            what));
  }

  static double positive(double value, String what) {
    if (!(value > 0)) {
      throw new InputException(what + ": a limit must be above zero");
    }
    return value;
  }
}
