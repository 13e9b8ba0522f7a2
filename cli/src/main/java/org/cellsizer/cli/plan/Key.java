package org.cellsizer.cli.plan;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import picocli.CommandLine.Model.OptionSpec;

/** What can be set cell by cell: as a flag, in a configuration and in a goal table alike. */
public enum Key {
  MINIMIZE(
      "METRIC",
      "delay, mean-delay, slew, energy, leakage, power, area, input-cap, imbalance, setup, hold,"
          + " min-pulse, clock-energy, droop, drive-resistance or footprint; or a product like"
          + " 'energy*delay^2'."),
  WEIGHTS("METRIC=W,...", "Weigh several metrics, each over its value before sizing."),
  MAX("METRIC=VALUE", "A limit, like delay=80ps or energy=1.1x; repeatable."),
  MIN("METRIC=VALUE", "A lower limit, like noise-margin=0.4V or hysteresis=1x."),
  LEVEL("METRIC=VALUE", "A satisfying level for a compromise, like delay=0.8x; repeatable."),
  NORM("1|2|inf", "The p of a compromise's Lp distance (default 2)."),
  COST("sum|product|compromise", "How the weighted metrics make one number (default sum)."),
  ALGORITHM(
      "NAME",
      "auto (default), sqp, golden, fibonacci, dichotomic, brent, steepest, optimal-gradient,"
          + " fletcher-reeves, powell, slop, tilos, annealing, genetic or cmaes."),
  LINE_SEARCH("NAME", "brent (default), golden, fibonacci or dichotomic."),
  START("original|min|random", "Where a search begins (default original; slop and tilos: min)."),
  MAX_EVALUATIONS("N", "The most evaluations for each cell."),
  TIME_LIMIT("TIME", "The longest search for each cell, like 30s or 5min."),
  EVALUATOR,
  LOAD,
  SLEW,
  SECOND_BENCH(
      "LOADx:SLEWx",
      "Count half the objective at these multiples, like 3x:2x, or none; the load grows with the"
          + " drive.");

  private final String placeholder;
  private final String description;

  Key(String placeholder, String description) {
    this.placeholder = placeholder;
    this.description = description;
  }

  /** A key whose flag is declared with the settings of the whole run. */
  Key() {
    this("", "");
  }

  public String label() {
    return Choices.label(this);
  }

  /** All of them, with commas between. */
  public static String labels() {
    return Arrays.stream(values()).map(Key::label).collect(Collectors.joining(", "));
  }

  public String flag() {
    return "--" + label();
  }

  static Optional<Key> named(String label) {
    return Arrays.stream(values()).filter(key -> key.label().equals(label)).findFirst();
  }

  /** Whether its values are of the form {@code METRIC=VALUE}. */
  boolean takesAssignments() {
    return placeholder.contains("=");
  }

  boolean isOfTheWholeRun() {
    return placeholder.isEmpty();
  }

  /** Its flag. */
  public OptionSpec option() {
    OptionSpec.Builder option =
        OptionSpec.builder(flag()).paramLabel(placeholder).description(description);
    return (takesAssignments()
            ? option.type(List.class).auxiliaryTypes(String.class)
            : option.type(String.class))
        .build();
  }
}
