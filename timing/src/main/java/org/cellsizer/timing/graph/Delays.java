package org.cellsizer.timing.graph;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.cellsizer.core.block.Constraints;
import org.cellsizer.core.block.EarlyLate;
import org.cellsizer.core.circuit.Pin;
import org.cellsizer.core.evaluation.Measurement;
import org.cellsizer.core.logic.Edge;
import org.cellsizer.core.technology.SizableCell;

/** The delay of every link and the slew of every net, late and early. */
public final class Delays {
  /** No edge is steeper than this; an ideal one is taken for it. */
  public static final double LEAST_SLEW = 1e-12;

  /** About what each second of slew adds to the delay of the gates behind it. */
  public static final double SLEW_COST = 0.3;

  /** Which slew a net takes, of those that its links give it. */
  public enum SlewMerging {
    /** That of the link which is worst for what follows, by its arrival and its slew together. */
    BY_ARRIVAL,
    /** The worst of any arc, however early that arrives, as in a graph-based sign-off timer. */
    WORST
  }

  private final SlewMerging merging;
  private final TimingGraph graph;
  private final TableStore tables;
  private final Side late;
  private final Side early;

  /** One of the two analyses. */
  public final class Side {
    private final EarlyLate earlyLate;
    private final NetLoads loads;
    private final double[] slews = new double[2 * graph.block().netCount()];
    private final double[] arrivals = new double[slews.length];
    private final double[] pushes = new double[slews.length];
    private final double[] delays = new double[graph.links().size()];
    private final int[] arcs = new int[delays.length];
    private final Map<Integer, Double> driverDelays = new HashMap<>();

    private Side(EarlyLate earlyLate, NetLoads loads) {
      this.loads = loads;
      this.earlyLate = earlyLate;
      Arrays.fill(slews, tables.bench().slew());
      graph
          .block()
          .inputs()
          .forEach(port -> Stream.of(Edge.values()).forEach(edge -> drive(port, edge)));
      graph.constraints().portDelays().stream()
          .filter(
              port ->
                  port.input()
                      && port.earlyLate() == earlyLate
                      && !graph.isClock(port.port().net()))
          .forEach(
              port ->
                  arrivals[Link.vertex(port.port().net(), port.edge())] =
                      driverDelay(port.port(), port.edge()) + port.delay());
      Set<Integer> inputs =
          graph.block().inputs().stream().map(Pin::net).collect(Collectors.toSet());
      for (int net : graph.order()) {
        // A port that goes both ways has the edges from outside too.
        int seen = inputs.contains(net) ? 3 : 0;
        for (Link link : graph.into(net)) {
          double slew = time(link);
          double arrival = arrivals[link.start()] + delays[link.index()];
          double excess =
              (merging == SlewMerging.WORST ? 0 : arrival - arrivals[link.end()])
                  + SLEW_COST * (slew - slews[link.end()]);
          if ((seen >> link.toEdge().index() & 1) == 0
              || (excess > 0) == (earlyLate == EarlyLate.LATE)) {
            arrivals[link.end()] = arrival;
            slews[link.end()] = Math.max(LEAST_SLEW, slew);
          }
          seen |= 1 << link.toEdge().index();
        }
      }
      graph.throughLatches().forEach(this::time);
    }

    /** That of the ideal clocks on a net, which their clock pins get; empty if there are none. */
    private OptionalDouble idealSlew(int net, Edge edge) {
      if (!graph.isClock(net)) {
        return OptionalDouble.empty();
      }
      Constraints constraints = graph.constraints();
      DoubleStream all =
          graph.clocksOn(net).stream()
              .map(Constraints.Clock::name)
              .filter(constraints::isIdeal)
              .mapToDouble(
                  clock ->
                      Math.max(
                          LEAST_SLEW,
                          constraints
                              .value(Constraints.Kind.CLOCK_SLEW, clock, edge, earlyLate)
                              .orElse(tables.bench().slew())));
      return earlyLate == EarlyLate.LATE ? all.max() : all.min();
    }

    /** A driving cell counts for the time that its load costs it. */
    private void drive(Pin port, Edge edge) {
      int vertex = Link.vertex(port.net(), edge);
      double given =
          Math.max(
              LEAST_SLEW,
              graph
                  .constraints()
                  .value(Constraints.Kind.INPUT_SLEW, port.name(), edge, earlyLate)
                  .orElse(tables.bench().slew()));
      slews[vertex] = given;
      SizableCell driver = graph.constraints().drivers().get(port.name());
      OptionalDouble resistance =
          graph
              .constraints()
              .value(Constraints.Kind.DRIVE_RESISTANCE, port.name(), edge, earlyLate);
      if (resistance.isPresent()) {
        // As in gate-level timers, the product of R and C is both the delay and the slew.
        arrivals[vertex] = resistance.getAsDouble() * loads.tree(port.net(), edge).total();
        slews[vertex] = Math.max(LEAST_SLEW, arrivals[vertex]);
      } else if (driver != null) {
        int arc = driver.logic().arcs().get(0).getValue().edge() == edge ? 0 : 1;
        double load = loads.tree(port.net(), edge).total();
        UnitTables own = tables.of(driver);
        slews[vertex] = own.at(Measurement.Series.SLEWS, given, load).applyAsDouble(arc);
        arrivals[vertex] =
            own.at(Measurement.Series.DELAYS, given, load).applyAsDouble(arc)
                - own.at(Measurement.Series.DELAYS, given, 0).applyAsDouble(arc);
      }
      driverDelays.put(vertex, arrivals[vertex]);
    }

    /** Notes a link's delay and its arc, and returns its slew. */
    private double time(Link link) {
      UnitTables own = tables.of(graph.unit(link.unit()).type());
      double slew = slewAt(link.from(), link.fromEdge(), link.unit());
      RcTree tree = loads.tree(link.to(), link.toEdge());
      IntToDoubleFunction outputSlews = own.at(Measurement.Series.SLEWS, slew, tree.total());
      IntToDoubleFunction all =
          own.at(
              Measurement.Series.DELAYS,
              slew,
              tree.shields()
                  ? tree.effective(outputSlews.applyAsDouble(link.arcs().get(0)))
                  : tree.total());
      double chosen = Double.NaN;
      for (int arc : link.arcs()) {
        double delay = all.applyAsDouble(arc);
        if (Double.isNaN(chosen) || (delay > chosen) == (earlyLate == EarlyLate.LATE)) {
          chosen = delay;
          arcs[link.index()] = arc;
        }
      }
      delays[link.index()] = wireDelay(link.from(), link.fromEdge(), link.unit()) + chosen;
      double merged = outputSlews.applyAsDouble(arcs[link.index()]);
      for (int arc : merging == SlewMerging.WORST ? link.arcs() : List.<Integer>of()) {
        double other = outputSlews.applyAsDouble(arc);
        merged = earlyLate.sign() * (other - merged) > 0 ? other : merged;
      }
      return merged;
    }

    /** From the driver of its first net to the driver of its second. */
    public double delay(Link link) {
      return delays[link.index()];
    }

    /**
     * What the switching of its neighbours adds to an edge of a net, at all its pins; see {@link
     * Link#vertex}.
     */
    public double push(int vertex) {
      return pushes[vertex];
    }

    /** Sets that. It is not a part of the links' delays. */
    public void setPush(int vertex, double time) {
      pushes[vertex] = time;
    }

    /** The arc of the unit's type that the delay is of. */
    public int arc(Link link) {
      return arcs[link.index()];
    }

    /** At the net's driver. */
    public double slew(int net, Edge edge) {
      return slews[Link.vertex(net, edge)];
    }

    /** At a unit on the net, or at its port. */
    public double slewAt(int net, Edge edge, int unit) {
      OptionalDouble ideal = idealSlew(net, edge);
      return ideal.isPresent()
              && unit >= 0
              && TimingGraph.clockNet(graph.unit(unit)).equals(Optional.of(net))
          ? ideal.getAsDouble()
          : loads.tree(net, edge).slew(unit, slew(net, edge));
    }

    public double wireDelay(int net, Edge edge, int unit) {
      return loads.tree(net, edge).delay(unit, slew(net, edge));
    }

    /** What an input's driving cell loses to its load. */
    public double driverDelay(Pin port, Edge edge) {
      return driverDelays.getOrDefault(Link.vertex(port.net(), edge), 0.0);
    }
  }

  /** The threads are for the first point of each type's tables. */
  public Delays(TimingGraph graph, TableStore tables, int jobs) {
    this(graph, tables, jobs, SlewMerging.BY_ARRIVAL);
  }

  /** The same with a choice of how slews merge. */
  public Delays(TimingGraph graph, TableStore tables, int jobs, SlewMerging merging) {
    this.merging = merging;
    this.graph = graph;
    this.tables = tables;
    late = new Side(EarlyLate.LATE, new NetLoads(graph, tables, EarlyLate.LATE, jobs));
    boolean stated =
        graph.constraints().values().keySet().stream()
                .map(Constraints.Setting::kind)
                .anyMatch(
                    kind -> kind == Constraints.Kind.LOAD || kind == Constraints.Kind.NET_LOAD)
            || graph.block().wires().values().stream()
                .anyMatch(wire -> !wire.otherDrivers().isEmpty());
    early =
        new Side(
            EarlyLate.EARLY,
            stated ? new NetLoads(graph, tables, EarlyLate.EARLY, jobs) : late.loads);
  }

  public Side side(EarlyLate earlyLate) {
    return earlyLate == EarlyLate.LATE ? late : early;
  }

  /** By how much one of a link's arcs is faster than its slowest. */
  public double spare(Link link, int arc) {
    if (arc == late.arc(link)) {
      return 0;
    }
    IntToDoubleFunction all =
        tables
            .of(graph.unit(link.unit()).type())
            .at(
                Measurement.Series.DELAYS,
                late.slewAt(link.from(), link.fromEdge(), link.unit()),
                late.loads.tree(link.to(), link.toEdge()).total());
    return Math.max(0, all.applyAsDouble(late.arc(link)) - all.applyAsDouble(arc));
  }

  /** Replaces a late delay by a better one. The early one stays at or below it. */
  public void annotate(Link link, double delay) {
    late.delays[link.index()] = delay;
    early.delays[link.index()] = Math.min(delay, early.delays[link.index()]);
  }

  public TimingGraph graph() {
    return graph;
  }

  public TableStore tables() {
    return tables;
  }

  /** Those of the late analysis. */
  public NetLoads loads() {
    return late.loads;
  }

  /**
   * The same, with true for the late analysis.
   *
   * @deprecated Use the method with an {@link EarlyLate}.
   */
  @Deprecated
  @SuppressWarnings("InlineMeSuggester")
  public Side side(boolean isLate) {
    return side(EarlyLate.of(isLate));
  }
}
