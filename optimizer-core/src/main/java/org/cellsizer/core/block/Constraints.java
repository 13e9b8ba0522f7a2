package org.cellsizer.core.block;

import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.cellsizer.core.circuit.Pin;
import org.cellsizer.core.logic.Edge;
import org.cellsizer.core.logic.Level;
import org.cellsizer.core.technology.SizableCell;

/**
 * The clocks of a block, and what surrounds it, as an SDC file states them.
 *
 * @param values the single numbers that are set on clocks and ports
 * @param drivers the cell behind an input, by the port's name
 * @param constants the levels that case analysis holds on nets, or on single units' inputs
 */
public record Constraints(
    List<Clock> clocks,
    List<PortDelay> portDelays,
    Map<Setting, Double> values,
    Map<String, SizableCell> drivers,
    Map<Point, Level> constants,
    List<PathRule> rules) {
  public static final Constraints NONE =
      new Constraints(List.of(), List.of(), Map.of(), Map.of(), Map.of(), List.of());

  /** A clock, with the times of its edges within the period. A virtual one has no nets. */
  public record Clock(String name, double period, double rise, double fall, Set<Integer> nets) {
    public double time(Edge edge) {
      return edge == Edge.RISE ? rise : fall;
    }
  }

  /**
   * The time outside the block, from a clock's edge to one edge at an input, or from an output to
   * it.
   */
  public record PortDelay(
      Pin port,
      boolean input,
      Edge edge,
      EarlyLate earlyLate,
      String clock,
      Edge clockEdge,
      double delay) {
    /**
     * The same, with true for the late analysis.
     *
     * @deprecated Use the constructor with an {@link EarlyLate}.
     */
    @Deprecated
    @SuppressWarnings("InlineMeSuggester")
    public PortDelay(
        Pin port,
        boolean input,
        Edge edge,
        boolean late,
        String clock,
        Edge clockEdge,
        double delay) {
      this(port, input, edge, EarlyLate.of(late), clock, clockEdge, delay);
    }

    /**
     * Whether it is of the late analysis.
     *
     * @deprecated Use {@link #earlyLate}.
     */
    @Deprecated
    public boolean late() {
      return earlyLate == EarlyLate.LATE;
    }
  }

  /** What a number is. */
  public enum Kind {
    SOURCE_LATENCY,
    NETWORK_LATENCY,
    UNCERTAINTY,
    CLOCK_SLEW,
    PROPAGATED,
    INPUT_SLEW,
    LOAD,
    NET_LOAD,
    /** The longest slew at a port or, with an empty owner, on any net. */
    MAX_SLEW,
    /** The same for the load. */
    MAX_LOAD
  }

  /** A number of a clock, a port or a net, for an edge, in the late analysis or the early one. */
  public record Setting(Kind kind, String owner, Edge edge, EarlyLate earlyLate) {
    /**
     * The same, with true for the late analysis.
     *
     * @deprecated Use the constructor with an {@link EarlyLate}.
     */
    @Deprecated
    @SuppressWarnings("InlineMeSuggester")
    public Setting(Kind kind, String owner, Edge edge, boolean late) {
      this(kind, owner, edge, EarlyLate.of(late));
    }

    /**
     * Whether it is of the late analysis.
     *
     * @deprecated Use {@link #earlyLate}.
     */
    @Deprecated
    public boolean late() {
      return earlyLate == EarlyLate.LATE;
    }
  }

  /**
   * A unit's pin. {@link #ANY} stands for every unit or every net, and {@link Wire#PORT} for a
   * port.
   */
  public record Point(int unit, int net) {
    public static final int ANY = -2;
  }

  /** Where paths start, pass or end. With neither clocks nor points it is anywhere. */
  public record Points(Set<String> clocks, Set<Point> points) {
    public static final Points ANYWHERE = new Points(Set.of(), Set.of());

    public boolean has(String clock, int unit, int net) {
      return equals(ANYWHERE)
          || clocks.contains(clock)
          || points.contains(new Point(unit, net))
          || points.contains(new Point(unit, Point.ANY))
          || points.contains(new Point(Point.ANY, net));
    }
  }

  /**
   * A false or a multi-cycle path.
   *
   * @param earlyLate late for setup checks, and early for hold checks
   * @param cycles empty for a false path
   * @param byLaunch whether the cycles are those of the launching clock
   */
  public record PathRule(
      Points from,
      List<Points> through,
      Points to,
      EarlyLate earlyLate,
      OptionalInt cycles,
      boolean byLaunch) {
    /**
     * The same, with true for the late analysis.
     *
     * @deprecated Use the constructor with an {@link EarlyLate}.
     */
    @Deprecated
    @SuppressWarnings("InlineMeSuggester")
    public PathRule(
        Points from,
        List<Points> through,
        Points to,
        boolean late,
        OptionalInt cycles,
        boolean byLaunch) {
      this(from, through, to, EarlyLate.of(late), cycles, byLaunch);
    }

    /**
     * Whether it is of the late analysis.
     *
     * @deprecated Use {@link #earlyLate}.
     */
    @Deprecated
    public boolean late() {
      return earlyLate == EarlyLate.LATE;
    }
  }

  /**
   * The same, with true for the late analysis.
   *
   * @deprecated Use the method with an {@link EarlyLate}.
   */
  @Deprecated
  @SuppressWarnings("InlineMeSuggester")
  public OptionalDouble value(Kind kind, String owner, Edge edge, boolean late) {
    return value(kind, owner, edge, EarlyLate.of(late));
  }

  public OptionalDouble value(Kind kind, String owner, Edge edge, EarlyLate earlyLate) {
    Double value = values.get(new Setting(kind, owner, edge, earlyLate));
    return value == null ? OptionalDouble.empty() : OptionalDouble.of(value);
  }

  /** By how much a clock's late source latency exceeds its early one, on both edges. */
  public double sourceSpread(String clock) {
    ToDoubleFunction<Edge> spread =
        edge ->
            value(Kind.SOURCE_LATENCY, clock, edge, EarlyLate.LATE).orElse(0)
                - value(Kind.SOURCE_LATENCY, clock, edge, EarlyLate.EARLY).orElse(0);
    return Math.min(spread.applyAsDouble(Edge.RISE), spread.applyAsDouble(Edge.FALL));
  }

  /** Whether a stated latency stands in for the block's own clock network. */
  public boolean isIdeal(String clock) {
    return !values.isEmpty()
        && value(Kind.PROPAGATED, clock, Edge.RISE, EarlyLate.LATE).isEmpty()
        && Stream.of(Edge.values())
            .anyMatch(
                edge ->
                    value(Kind.NETWORK_LATENCY, clock, edge, EarlyLate.LATE).isPresent()
                        || value(Kind.NETWORK_LATENCY, clock, edge, EarlyLate.EARLY).isPresent());
  }

  public Clock clock(String name) {
    return clocks.stream().filter(clock -> clock.name().equals(name)).findFirst().orElseThrow();
  }
}
