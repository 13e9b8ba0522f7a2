package org.cellsizer.timing.analysis;

import java.math.BigInteger;
import java.util.Comparator;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import org.cellsizer.core.block.Constraints;
import org.cellsizer.core.block.EarlyLate;
import org.cellsizer.core.logic.Edge;

/** Which capturing edge goes with a launching one. */
final class ClockRelation {
  private static final double FEMTOSECONDS = 1e15;

  private ClockRelation() {}

  /**
   * The least time from any launching edge to the next capturing one, and the step at which that
   * pattern repeats.
   */
  private static long[] nearest(Tag launch, Constraints.Clock clock, Edge edge) {
    long step =
        BigInteger.valueOf(ticks(launch.clock().period()))
            .gcd(BigInteger.valueOf(ticks(clock.period())))
            .longValue();
    return new long[] {
      Math.floorMod(ticks(clock.time(edge)) - ticks(launch.clock().time(launch.edge())) - 1, step)
          + 1,
      step
    };
  }

  private static long ticks(double time) {
    return Math.round(time * FEMTOSECONDS);
  }

  /** From the launch to the capturing edge of a check; empty for a false path. */
  static OptionalDouble of(
      Constraints constraints, Tag launch, Check check, Constraints.Clock clock, Edge edge) {
    Function<EarlyLate, List<Constraints.PathRule>> rules =
        earlyLate -> launch.rules(constraints, earlyLate, clock.name(), check.unit(), check.net());
    if (rules.apply(check.earlyLate()).stream().anyMatch(rule -> rule.cycles().isEmpty())) {
      return OptionalDouble.empty();
    }
    ToDoubleFunction<EarlyLate> moved =
        earlyLate ->
            rules.apply(earlyLate).stream()
                .filter(rule -> rule.cycles().isPresent())
                .sorted(Comparator.comparingInt(ClockRelation::rank))
                .reduce((first, last) -> last)
                .map(
                    rule ->
                        (rule.cycles().orElseThrow() - (earlyLate == EarlyLate.LATE ? 1 : 0))
                            * (rule.byLaunch() ? launch.clock() : clock).period())
                .orElse(0.0);
    boolean pulse = check.window() == Check.Window.PULSE_END;
    long[] nearest = nearest(launch, clock, pulse ? edge.opposite() : edge);
    double setup =
        nearest[0] / FEMTOSECONDS
            + moved.applyAsDouble(EarlyLate.LATE)
            + (pulse ? phase(clock, edge) : 0);
    return OptionalDouble.of(
        check.isSetup()
            ? setup
            : setup - nearest[1] / FEMTOSECONDS - moved.applyAsDouble(EarlyLate.EARLY));
  }

  /** A rule that names pins outranks one that names clocks. */
  private static int rank(Constraints.PathRule rule) {
    return (rule.from().points().isEmpty() ? 0 : 4)
        + (rule.to().points().isEmpty() ? 0 : 2)
        + (rule.through().isEmpty() ? 0 : 1);
  }

  /** From the opposite edge before an edge, to it. */
  static double phase(Constraints.Clock clock, Edge edge) {
    double high = clock.fall() - clock.rise();
    return edge == Edge.FALL ? high : clock.period() - high;
  }

  /** The latency of a clock that does not go through the block's own network. */
  static double latency(
      Constraints constraints, Constraints.Clock clock, Edge edge, EarlyLate earlyLate) {
    return constraints
            .value(Constraints.Kind.SOURCE_LATENCY, clock.name(), edge, earlyLate)
            .orElse(0)
        + (constraints.isIdeal(clock.name())
            ? constraints
                .value(Constraints.Kind.NETWORK_LATENCY, clock.name(), edge, earlyLate)
                .orElse(0)
            : 0);
  }
}
