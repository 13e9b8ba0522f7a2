package org.cellsizer.cli.report;

import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.cellsizer.core.Decimals;
import org.cellsizer.core.sizing.Cost;
import org.cellsizer.core.sizing.Goal;
import org.cellsizer.core.sizing.Limit;

/** A goal in words, as the terminal, the tables and the report give it. */
public final class GoalText {
  private GoalText() {}

  public static String of(Goal goal) {
    String limits = limits(goal);
    return "least " + objective(goal) + (limits.isEmpty() ? ", no limits" : " with " + limits);
  }

  /** Empty if there are none. */
  public static String limits(Goal goal) {
    return goal.limits().stream()
        .filter(limit -> limit.basis() != Limit.Basis.GROWTH_IN_DELAYS)
        .map(
            limit ->
                limit.metric().label()
                    + (limit.metric().sign() < 0 ? " >= " : " <= ")
                    + amount(limit))
        .collect(Collectors.joining(", "));
  }

  private static String objective(Goal goal) {
    if (goal.cost() instanceof Cost.Product) {
      return goal.weights().entrySet().stream()
          .map(
              factor ->
                  factor.getKey().label()
                      + (factor.getValue() == 1 ? "" : "^" + Decimals.plain(factor.getValue(), 3)))
          .collect(Collectors.joining(" x "));
    }
    Stream<String> terms =
        goal.weights().entrySet().stream()
            .map(
                weight ->
                    (goal.weights().size() == 1 ? "" : Decimals.plain(weight.getValue(), 3) + " ")
                        + weight.getKey().label());
    if (goal.cost() instanceof Cost.Compromise compromise) {
      String from =
          Stream.concat(
                  compromise.levels().stream()
                      .map(level -> level.metric().label() + " " + amount(level)),
                  Stream.of("the ideal point")
                      .limit(compromise.levels().size() < goal.weights().size() ? 1 : 0))
              .collect(Collectors.joining(" and "));
      String norm =
          switch (compromise.norm()) {
            case ONE -> "L1";
            case TWO -> "L2";
            case INFINITY -> "L-infinity";
          };
      return norm + " distance of (" + terms.collect(Collectors.joining(", ")) + ") from " + from;
    }
    return terms.collect(Collectors.joining(" + "));
  }

  private static String amount(Limit limit) {
    String plain = Decimals.plain(limit.value(), 6);
    return limit.basis() == Limit.Basis.RELATIVE
        ? plain + "x"
        : limit.metric().quantity().map(quantity -> quantity.format(limit.value())).orElse(plain);
  }
}
