package org.cellsizer.cli;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.cellsizer.core.Decimals;
import org.cellsizer.core.InputException;
import org.cellsizer.core.Quantity;
import org.cellsizer.core.evaluation.Metric;
import org.cellsizer.core.sizing.Goal;
import org.cellsizer.core.sizing.Limit;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that say what to minimise and under which limits. */
final class GoalOptions {
  private static final Pattern NUMBER =
      Pattern.compile("[-+]?(?:\\d+\\.?\\d*|\\.\\d+)(?:[eE][-+]?\\d{1,2})?");

  @Option(
      names = "--minimize",
      paramLabel = "METRIC",
      description =
          "delay, mean-delay, slew, energy, leakage, power, area, input-cap, imbalance, setup,"
              + " hold, min-pulse, clock-energy or droop.")
  private @Nullable String minimize;

  @Option(
      names = "--weights",
      paramLabel = "METRIC=W,...",
      description = "Minimise a weighted sum of metrics, each over its value before sizing.")
  private List<String> weights = new ArrayList<>();

  @Option(
      names = "--max",
      paramLabel = "METRIC=VALUE",
      description = "A limit, like delay=80ps or energy=1.1x; repeatable.")
  private List<String> limits = new ArrayList<>();

  @Option(
      names = "--min",
      paramLabel = "noise-margin=VALUE",
      description = "A lower limit, like noise-margin=0.4V or noise-margin=1x.")
  private List<String> floors = new ArrayList<>();

  Goal goal() {
    if (minimize == null && weights.isEmpty() && limits.isEmpty() && floors.isEmpty()) {
      return Goal.DEFAULT;
    }
    if (minimize != null && !weights.isEmpty()) {
      throw new InputException("--minimize and --weights both give the objective; keep one");
    }
    List<Limit> parsed =
        Stream.concat(
                assignments(limits, "--max", "delay=80ps or energy=1.1x")
                    .map(given -> limit(given, "--max")),
                assignments(floors, "--min", "noise-margin=0.4V")
                    .map(given -> limit(given, "--min")))
            .toList();
    if (weights.isEmpty()) {
      Metric metric = minimize == null ? Metric.DELAY : Metric.named(minimize);
      if (metric.sign() < 0) {
        throw new InputException(
            "--minimize "
                + metric.label()
                + ": more of it is better; give it a limit with --min, or reward it with"
                + " --weights");
      }
      return Goal.minimize(metric, parsed);
    }
    Map<Metric, Double> shares = new EnumMap<>(Metric.class);
    for (Assignment weight : assignments(weights, "--weights", "delay=0.7,power=0.3").toList()) {
      if (shares.put(
              Metric.named(weight.name()), number(weight.value(), "--weights " + weight.name()))
          != null) {
        throw new InputException("--weights names " + weight.name() + " twice; keep one");
      }
    }
    return new Goal(shares, parsed);
  }

  private static Stream<Assignment> assignments(
      List<String> values, String option, String example) {
    return values.stream()
        .flatMap(value -> Arrays.stream(value.split(",", -1)))
        .map(text -> Assignment.parse(text, option, example));
  }

  private static Limit limit(Assignment given, String option) {
    Metric metric = Metric.named(given.name());
    String what = option + " " + metric.label();
    if (!option.equals(optionFor(metric))) {
      throw new InputException(
          what
              + ": "
              + (metric.sign() < 0 ? "more" : "less")
              + " of it is better; use "
              + optionFor(metric));
    }
    String text = given.value();
    if (text.toLowerCase(Locale.ROOT).endsWith("x")) {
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

  private static String optionFor(Metric metric) {
    return metric.sign() < 0 ? "--min" : "--max";
  }

  private static double positive(double value, String what) {
    if (!(value > 0)) {
      throw new InputException(what + ": a limit must be above zero");
    }
    return value;
  }

  private static double number(String text, String what) {
    if (!NUMBER.matcher(text.strip()).matches()) {
      throw new InputException(what + ": '" + text + "' is not a number; write one like 1.1");
    }
    return Double.parseDouble(text);
  }

  /** The goal in words. */
  static String describe(Goal goal) {
    String objective =
        goal.weights().entrySet().stream()
            .map(
                weight ->
                    (goal.weights().size() == 1 ? "" : Decimals.plain(weight.getValue(), 3) + " ")
                        + weight.getKey().label())
            .collect(Collectors.joining(" + "));
    String bounds =
        goal.limits().stream()
            .filter(limit -> limit.basis() != Limit.Basis.GROWTH_IN_DELAYS)
            .map(
                limit ->
                    limit.metric().label()
                        + (limit.metric().sign() < 0 ? " >= " : " <= ")
                        + amount(limit))
            .collect(Collectors.joining(", "));
    return "least " + objective + (bounds.isEmpty() ? ", no limits" : " with " + bounds);
  }

  private static String amount(Limit limit) {
    String plain = Decimals.plain(limit.value(), 6);
    return limit.basis() == Limit.Basis.RELATIVE
        ? plain + "x"
        : limit.metric().quantity().map(quantity -> quantity.format(limit.value())).orElse(plain);
  }
}
