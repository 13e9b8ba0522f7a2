package org.cellsizer.core.block;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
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
 * @param disabled the arcs and checks that are not timed
 * @param unapplied each command that affects timing and was not applied, with its line and the
 *     reason
 */
public record Constraints(
    List<Clock> clocks,
    List<PortDelay> portDelays,
    Map<Setting, Double> values,
    Map<String, SizableCell> drivers,
    Map<Point, Level> constants,
    List<PathRule> rules,
    Set<DisabledArc> disabled,
    List<String> unapplied) {
  /** The clock of the ports that have none. Only a limit on their delay checks their paths. */
  public static final Clock NO_CLOCK = new Clock("(none)", 1, 0, 0.5, Set.of());

  public static final Constraints NONE =
      new Constraints(List.of(), List.of(), Map.of(), Map.of(), Map.of(), List.of());

  /** With nothing disabled, and every command applied. */
  public Constraints(
      List<Clock> clocks,
      List<PortDelay> portDelays,
      Map<Setting, Double> values,
      Map<String, SizableCell> drivers,
      Map<Point, Level> constants,
      List<PathRule> rules) {
    this(clocks, portDelays, values, drivers, constants, rules, Set.of(), List.of());
  }

  /** A clock, with the times of its edges within the period. A virtual one has no nets. */
  public record Clock(
      String name,
      double period,
      double rise,
      double fall,
      Set<Integer> nets,
      Optional<ClockMaster> master) {
    /** One that is not generated from another. */
    public Clock(String name, double period, double rise, double fall, Set<Integer> nets) {
      this(name, period, rise, fall, nets, Optional.empty());
    }

    public double time(Edge edge) {
      return edge == Edge.RISE ? rise : fall;
    }

    /**
     * The longest time of which its period and another's are both multiples, to six digits. It is a
     * femtosecond if they do not line up within ten thousand cycles.
     */
    public double commonStep(Clock other) {
      double shorter = Math.min(period, other.period);
      double ratio = Math.max(period, other.period) / shorter;
      for (int cycles = 1; cycles <= 10_000; cycles++) {
        if (Math.abs(cycles * ratio - Math.rint(cycles * ratio)) < 2e-6 * ratio) {
          return shorter / cycles;
        }
      }
      return 1e-15;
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
    MAX_LOAD,
    /** The same for the number of inputs on a net. */
    MAX_FANOUT,
    /** The number of inputs that an output port counts for. */
    FANOUT_LOAD,
    /** The longest slew in a clock's network. */
    MAX_CLOCK_SLEW,
    /** The longest slew on the paths that a clock launches. */
    MAX_DATA_SLEW,
    /** The resistance behind an input. */
    DRIVE_RESISTANCE,
    /** An ideal clock's latency at one unit's clock pin, in place of its own. */
    PIN_LATENCY,
    /** Between two clocks; see {@link #between}. Its edge is the capturing one. */
    INTERCLOCK_UNCERTAINTY,
    /** The margin of the gating checks of a unit, of a clock or, with an empty owner, of all. */
    GATING_MARGIN,
    /** The factor on the delays of a unit, of a cell or, with an empty owner, of all. */
    CELL_DERATE,
    /** The same within the networks of clocks. */
    CLOCK_CELL_DERATE,
    /** The factor on the delays of all wires that carry data. */
    WIRE_DERATE,
    /** The same within the networks of clocks. */
    CLOCK_WIRE_DERATE,
    /** The factor on the margins of checks, with the owners of {@link #CELL_DERATE}. */
    CHECK_DERATE,
    /** Present, with an empty owner, if paths go through sets and resets to the outputs. */
    RESET_PATHS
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

  /**
   * Where paths start, pass or end. With neither clocks nor points it is anywhere.
   *
   * @param edge the only one that counts: that of a clock at its source, or of the signal at a
   *     point
   */
  public record Points(Set<String> clocks, Set<Point> points, Optional<Edge> edge) {
    public static final Points ANYWHERE = new Points(Set.of(), Set.of());

    /** On either edge. */
    public Points(Set<String> clocks, Set<Point> points) {
      this(clocks, points, Optional.empty());
    }

    /** Whether it holds a signal's edge at a pin, or the edge of its clock. */
    public boolean has(String clock, Edge clockEdge, int unit, int net, Edge signalEdge) {
      return (clocks.contains(clock) && edge.orElse(clockEdge) == clockEdge)
          || (edge.orElse(signalEdge) == signalEdge && has("", unit, net));
    }

    public boolean has(String clock, int unit, int net) {
      return (clocks.isEmpty() && points.isEmpty())
          || clocks.contains(clock)
          || points.contains(new Point(unit, net))
          || points.contains(new Point(unit, Point.ANY))
          || points.contains(new Point(Point.ANY, net));
    }
  }

  /**
   * A false path, a multi-cycle path, or a limit on a path's delay.
   *
   * @param earlyLate late for setup checks, and early for hold checks
   * @param cycles empty unless it is a multi-cycle path
   * @param byLaunch whether the cycles are those of the launching clock
   * @param endEdge the only edge at the endpoint that it is for
   */
  public record PathRule(
      Points from,
      List<Points> through,
      Points to,
      EarlyLate earlyLate,
      OptionalInt cycles,
      boolean byLaunch,
      Optional<DelayLimit> limit,
      Optional<Edge> endEdge) {
    /** A false or a multi-cycle path, for both edges. */
    public PathRule(
        Points from,
        List<Points> through,
        Points to,
        EarlyLate earlyLate,
        OptionalInt cycles,
        boolean byLaunch) {
      this(from, through, to, earlyLate, cycles, byLaunch, Optional.empty(), Optional.empty());
    }

    public boolean isFalsePath() {
      return cycles.isEmpty() && limit.isEmpty();
    }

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
    return name.equals(NO_CLOCK.name())
        ? NO_CLOCK
        : clocks.stream().filter(clock -> clock.name().equals(name)).findFirst().orElseThrow();
  }

  /** The owner of a setting for the paths from one clock's edge to another clock. */
  public static String between(String launching, Edge edge, String capturing) {
    return launching + "\n" + edge + "\n" + capturing;
  }

  /** The owner of a setting on a unit, which no cell's or clock's name can be. */
  public static String owner(int unit) {
    return "\n" + unit;
  }

  /** The same with paths through sets and resets. */
  public Constraints withResetPaths() {
    Map<Setting, Double> all = new HashMap<>(values);
    all.put(new Setting(Kind.RESET_PATHS, "", Edge.RISE, EarlyLate.LATE), 1.0);
    return new Constraints(clocks, portDelays, all, drivers, constants, rules, disabled, unapplied);
  }
}
