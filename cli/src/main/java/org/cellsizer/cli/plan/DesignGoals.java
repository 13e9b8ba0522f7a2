package org.cellsizer.cli.plan;

import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.cellsizer.core.InputException;
import org.cellsizer.timing.design.DesignGoal;
import org.cellsizer.timing.design.DesignMetric;
import picocli.CommandLine.ParseResult;

/** Reads the goal of a run for designs from its flags and its configuration. */
public final class DesignGoals {
  private static final Set<Key> OF_THE_GOAL = Set.of(Key.MINIMIZE, Key.WEIGHTS, Key.MAX, Key.COST);

  /** A value of a key, and where it is written. */
  record Given(Key key, String text, String what) {}

  private Map<DesignMetric, Double> weights = Map.of(DesignMetric.PERIOD, 1.0);
  private boolean isProduct;
  private final Map<DesignMetric, DesignGoal.Bound> limits = new EnumMap<>(DesignMetric.class);

  private DesignGoals() {}

  /** Empty if nothing gives an objective or a limit. The flags override the configuration. */
  public static Optional<DesignGoal> read(ParseResult command) {
    List<Given> file = ConfigFile.of(command).map(ConfigFile::given).orElse(List.of());
    List<Given> flags =
        Stream.of(Key.values())
            .filter(key -> !key.isOfTheWholeRun() && command.hasMatchedOption(key.flag()))
            .map(
                key ->
                    new Given(
                        key,
                        String.join(",", command.matchedOption(key.flag()).originalStringValues()),
                        key.flag()))
            .toList();
    DesignGoals goals = new DesignGoals();
    for (List<Given> layer : List.of(file, flags)) {
      if (layer.stream()
              .filter(given -> given.key() == Key.MINIMIZE || given.key() == Key.WEIGHTS)
              .count()
          > 1) {
        throw new InputException(
            layer.get(0).what() + " and the weights both give the objective; keep one");
      }
      layer.forEach(goals::apply);
    }
    return Optional.of(new DesignGoal(goals.weights, goals.isProduct, goals.limits))
        .filter(unused -> file.size() + flags.size() > 0);
  }

  private void apply(Given given) {
    String what = given.what();
    if (!OF_THE_GOAL.contains(given.key())) {
      throw new InputException(what + " is for cells; leave it out with --design");
    }
    if (given.key() == Key.COST) {
      Draft.Form form = Choices.parse(Draft.Form.values(), given.text(), what);
      if (form == Draft.Form.COMPROMISE) {
        throw new InputException(
            what + ": a compromise is for cells; use sum or product with --design");
      }
      isProduct = form == Draft.Form.PRODUCT;
    } else if (given.key() == Key.MINIMIZE) {
      weights = new EnumMap<>(DesignMetric.class);
      for (String factor : given.text().split("\\*", -1)) {
        String[] parts = factor.split("\\^", 2);
        weights.merge(
            metric(parts[0], what),
            parts.length == 1 ? 1 : Values.number(parts[1], what),
            Double::sum);
      }
      isProduct = weights.size() > 1;
    } else if (given.key() == Key.WEIGHTS) {
      weights = new EnumMap<>(DesignMetric.class);
      assignments(given, "period=0.7,power=0.3")
          .forEach((metric, text) -> weights.put(metric, Values.number(text, what)));
      isProduct = false;
    } else {
      assignments(given, "period=2ns or power=1x")
          .forEach((metric, text) -> limit(metric, text, what + " " + metric.label()));
    }
  }

  private static Map<DesignMetric, String> assignments(Given given, String example) {
    Map<DesignMetric, String> all = new EnumMap<>(DesignMetric.class);
    for (String part : given.text().split(",", -1)) {
      Assignment one = Assignment.parse(part, given.what(), example);
      if (all.put(metric(one.name(), given.what()), one.value()) != null) {
        throw new InputException(given.what() + " " + one.name() + " is given twice; keep one");
      }
    }
    return all;
  }

  private void limit(DesignMetric metric, String text, String what) {
    if (text.equalsIgnoreCase("none")) {
      limits.remove(metric);
    } else if (text.toLowerCase(Locale.ROOT).matches(".*[x×]")) {
      limits.put(
          metric,
          DesignGoal.Bound.times(
              Values.positive(Values.number(text.substring(0, text.length() - 1), what), what)));
    } else {
      limits.put(metric, DesignGoal.Bound.absolute(metric.quantity().parse(text, what)));
    }
  }

  public static DesignMetric metric(String text, String what) {
    return Stream.of(DesignMetric.values())
        .filter(metric -> metric.label().equalsIgnoreCase(text.strip()))
        .findFirst()
        .orElseThrow(
            () ->
                new InputException(
                    what
                        + ": '"
                        + text
                        + "' is no metric of a design; with --design use period, power or"
                        + " footprint"));
  }
}
