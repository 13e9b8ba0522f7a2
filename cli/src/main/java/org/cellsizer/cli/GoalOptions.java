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
          "delay, mean-delay, slew, energy, leakage, power, area, input-cap or imbalance.")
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

  Goal goal() {
    if (minimize == null && weights.isEmpty() && limits.isEmpty()) {
      return Goal.DEFAULT;
    }
    if (minimize != null && !weights.isEmpty()) {
      throw new InputException("--minimize and --weights both give the objective; keep one");
    }
    List<Limit> parsed =
        assignments(limits, "--max", "delay=80ps or energy=1.1x").map(GoalOptions::limit).toList();
    if (weights.isEmpty()) {
      return Goal.minimize(minimize == null ? Metric.DELAY : Metric.named(minimize), parsed);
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

  private static Limit limit(Assignment given) {
    Metric metric = Metric.named(given.name());
    String what = "--max " + metric.label();
    boolean relative = given.value().toLowerCase(Locale.ROOT).endsWith("x");
    if (!relative && metric.quantity().isPresent()) {
      return Limit.absolute(
          metric, positive(metric.quantity().get().parse(given.value(), what), what));
    }
    return new Limit(
        metric,
        positive(
            number(given.value().substring(0, given.value().length() - (relative ? 1 : 0)), what),
            what),
        relative);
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
            .map(limit -> limit.metric().label() + " <= " + amount(limit))
            .collect(Collectors.joining(", "));
    return "least " + objective + (bounds.isEmpty() ? ", no limits" : " with " + bounds);
  }

  private static String amount(Limit limit) {
    String plain = Decimals.plain(limit.value(), 6);
    return limit.relative()
        ? plain + "x"
        : limit.metric().quantity().map(quantity -> quantity.format(limit.value())).orElse(plain);
  }
}
