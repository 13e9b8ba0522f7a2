package org.cellsizer.timing.analysis;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import org.cellsizer.core.block.Constraints;
import org.cellsizer.core.block.DelayLimit;
import org.cellsizer.core.block.EarlyLate;
import org.cellsizer.core.logic.Edge;

/**
 * Which capturing edge goes with a launching one.
 *
 * @param capture the time from the one to the other
 * @param limit that which stands in for the clocks' edges
 */
record ClockRelation(double capture, Optional<DelayLimit> limit) {
  private static final double FEMTOSECONDS = 1e15;

  /** Edges that lie within this share of a period are at one time. */
  private static final double ROUNDING = 2e-6;

  /** Empty for a false path, and for one that neither clocks nor a limit constrain. */
  static Optional<ClockRelation> of(
      List<Constraints.PathRule> rules,
      Tag launch,
      Check check,
      Constraints.Clock clock,
      Edge edge) {
    EarlyLate side = check.earlyLate();
    if (rules.stream().anyMatch(rule -> rule.earlyLate() == side && rule.isFalsePath())) {
      return Optional.empty();
    }
    Optional<DelayLimit> limit =
        foremost(rules, side, rule -> rule.limit().map(own -> side.sign() * own.delay()))
            .flatMap(Constraints.PathRule::limit);
    if (limit.isPresent()
        || launch.clock().equals(Constraints.NO_CLOCK)
        || clock.equals(Constraints.NO_CLOCK)) {
      return limit.map(own -> new ClockRelation(own.delay(), limit));
    }
    ToDoubleFunction<EarlyLate> moved =
        earlyLate ->
            foremost(
                    rules,
                    earlyLate,
                    rule -> rule.cycles().stream().mapToObj(Double::valueOf).findFirst())
                .map(
                    rule ->
                        (rule.cycles().orElseThrow() - (earlyLate == EarlyLate.LATE ? 1 : 0))
                            * (rule.byLaunch() ? launch.clock() : clock).period())
                .orElse(0.0);
    boolean pulse = check.window() == Check.Window.PULSE_END;
    double step = launch.clock().commonStep(clock);
    double steps =
        (clock.time(pulse ? edge.opposite() : edge) - launch.clock().time(launch.edge())) / step;
    // The least time from any launching edge to the next capturing one.
    double nearest = step * (steps - Math.floor(steps - ROUNDING));
    double setup =
        Math.rint(nearest * FEMTOSECONDS) / FEMTOSECONDS
            + moved.applyAsDouble(EarlyLate.LATE)
            + (pulse ? phase(clock, edge) : 0);
    return Optional.of(
        new ClockRelation(
            check.isSetup() ? setup : setup - step - moved.applyAsDouble(EarlyLate.EARLY), limit));
  }

  /**
   * Of the rules with a value, the most specific, and of equals that with the least value other
   * than no cycles.
   */
  private static Optional<Constraints.PathRule> foremost(
      List<Constraints.PathRule> rules,
      EarlyLate earlyLate,
      Function<Constraints.PathRule, Optional<Double>> value) {
    return rules.stream()
        .filter(rule -> rule.earlyLate() == earlyLate && value.apply(rule).isPresent())
        .max(
            Comparator.comparingInt(ClockRelation::rank)
                .thenComparing(rule -> !rule.cycles().equals(OptionalInt.of(0)))
                .thenComparingDouble(rule -> -value.apply(rule).orElseThrow()));
  }

  /** A rule that names pins outranks one that names clocks, and a start outranks an end. */
  private static int rank(Constraints.PathRule rule) {
    return (rule.from().points().isEmpty() ? 0 : 16)
        + (rule.to().points().isEmpty() ? 0 : 8)
        + (rule.through().isEmpty() ? 0 : 4)
        + (rule.from().clocks().isEmpty() ? 0 : 2)
        + (rule.to().clocks().isEmpty() ? 0 : 1);
  }

  /** From the opposite edge before an edge, to it. */
  static double phase(Constraints.Clock clock, Edge edge) {
    double high = clock.fall() - clock.rise();
    return edge == Edge.FALL ? high : clock.period() - high;
  }
}
