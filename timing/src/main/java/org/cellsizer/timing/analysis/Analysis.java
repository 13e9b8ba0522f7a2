package org.cellsizer.timing.analysis;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.DoubleSupplier;
import java.util.stream.Collectors;
import org.cellsizer.core.block.Constraints;
import org.cellsizer.core.block.EarlyLate;
import org.cellsizer.core.block.Wire;
import org.cellsizer.core.logic.Edge;
import org.cellsizer.timing.graph.Delays;
import org.cellsizer.timing.graph.Link;
import org.cellsizer.timing.graph.TimingGraph;

/**
 * The arrivals, required times and slacks of a block. It can be timed again when delays or periods
 * change.
 */
public final class Analysis {
  /** A signal goes through at most this many open latches in a row. */
  private static final int MAX_LATCHES = 32;

  private static final double SETTLED = 1e-15;
  private static final Arrival.Origin NEVER =
      new Arrival.Origin(Double.NEGATIVE_INFINITY, Optional.empty());

  private final Delays delays;
  private final TimingGraph graph;
  private final Constraints constraints;
  private final Arrivals byVertex;
  private final List<Arrival> arrivals;
  private final List<Endpoint> unscaled = new ArrayList<>();
  private final Map<Integer, List<Link>> throughLatches;
  private final IdentityHashMap<Endpoint, Arrival> clockOf = new IdentityHashMap<>();
  private List<Endpoint> endpoints = List.of();

  public Analysis(Delays delays) {
    this.delays = delays;
    graph = delays.graph();
    constraints = graph.constraints();
    byVertex = new Arrivals(delays);
    arrivals = byVertex.inOrder();
    throughLatches = graph.throughLatches().stream().collect(Collectors.groupingBy(Link::unit));
    Checks.of(delays).forEach(this::addEndpoints);
    time(1);
  }

  /** The arrivals on an edge of a net; see {@link Link#vertex}. */
  public List<Arrival> at(int vertex) {
    return byVertex.at(vertex);
  }

  /** The time that a step takes. Within an ideal clock's network that is none. */
  public double delay(Arrival.Step step, EarlyLate earlyLate) {
    boolean ideal =
        step.from().tag().isClock() && constraints.isIdeal(step.from().tag().clock().name());
    Link link = step.link();
    return !ideal
        ? delays.side(earlyLate).delay(link)
        : graph.isClock(link.to())
            ? 0
            : delays.side(earlyLate).delay(link)
                - delays.side(earlyLate).wireDelay(link.from(), link.fromEdge(), link.unit());
  }

  private void addEndpoints(Check check) {
    Check.Capture capture = check.capture();
    for (Arrival data : at(Link.vertex(check.net(), check.edge()))) {
      Tag launch =
          data.tag().isClock()
              ? Tag.launched(
                  constraints,
                  data.tag().clock(),
                  data.tag().edge(),
                  Wire.PORT,
                  List.of(check.net()))
              : data.tag().through(constraints, check.unit(), check.net());
      List<Optional<Arrival>> clocks =
          capture.net() < 0
              ? List.of(Optional.empty())
              : at(Link.vertex(capture.net(), capture.edge())).stream().map(Optional::of).toList();
      for (Optional<Arrival> pin : clocks) {
        Constraints.Clock clock =
            pin.map(own -> own.tag().clock()).orElseGet(() -> constraints.clock(capture.clock()));
        Edge edge = pin.map(own -> own.tag().edge()).orElse(capture.edge());
        ClockRelation.of(constraints, launch, check, clock, edge)
            .ifPresent(
                relation -> {
                  boolean opening = check.window() == Check.Window.OPENING;
                  Endpoint endpoint =
                      new Endpoint(
                          check,
                          data,
                          clock,
                          opening ? edge.opposite() : edge,
                          relation - (opening ? ClockRelation.phase(clock, edge) : 0),
                          0,
                          0,
                          0,
                          0);
                  unscaled.add(endpoint);
                  pin.ifPresent(own -> clockOf.put(endpoint, own));
                });
      }
    }
  }

  /** Times the block with every clock's period and edges so many times as long. */
  public void time(double scale) {
    Map<Arrival, Arrival.Origin> borrowed = new HashMap<>();
    List<Arrival> lent =
        arrivals.stream()
            .filter(arrival -> arrival.origin.flatMap(Arrival.Origin::latch).isPresent())
            .toList();
    lent.forEach(arrival -> arrival.origin = Optional.empty());
    for (int pass = 0; pass == 0 || (pass < MAX_LATCHES && borrow(borrowed)); pass++) {
      arrivals.forEach(this::arrive);
      endpoints =
          unscaled.stream()
              .map(endpoint -> timed(endpoint, scale))
              .filter(endpoint -> Double.isFinite(endpoint.slack()))
              .toList();
    }
    arrivals.forEach(arrival -> arrival.required = Double.POSITIVE_INFINITY);
    endpoints.stream()
        .filter(endpoint -> endpoint.check().isSetup())
        .forEach(
            endpoint ->
                endpoint.arrival().required =
                    Math.min(
                        endpoint.arrival().required, endpoint.arrival().late + endpoint.slack()));
    for (int i = arrivals.size() - 1; i >= 0; i--) {
      for (Arrival.Step step : arrivals.get(i).steps) {
        step.from().required =
            Math.min(step.from().required, arrivals.get(i).required - delay(step, EarlyLate.LATE));
      }
    }
  }

  private void arrive(Arrival arrival) {
    arrival.late = arrival.origin.map(Arrival.Origin::time).orElse(Double.NEGATIVE_INFINITY);
    arrival.early = arrival.earlyOrigin;
    for (Arrival.Step step : arrival.steps) {
      arrival.late = Math.max(arrival.late, step.from().late + delay(step, EarlyLate.LATE));
      arrival.early = Math.min(arrival.early, step.from().early + delay(step, EarlyLate.EARLY));
    }
  }

  private Endpoint timed(Endpoint endpoint, double scale) {
    Check check = endpoint.check();
    Constraints.Clock clock = endpoint.clock();
    Arrival pin = clockOf.get(endpoint);
    double clockDelay =
        pin == null
            ? ClockRelation.latency(
                constraints, clock, endpoint.clockEdge(), check.earlyLate().opposite())
            : atPin(pin, check.unit(), check.earlyLate().opposite());
    double capture = scale * endpoint.capture();
    double opening =
        check.window() != Check.Window.CLOSING || pin == null
            ? Double.POSITIVE_INFINITY
            : capture
                - scale * ClockRelation.phase(clock, endpoint.clockEdge())
                + at(Link.vertex(pin.net(), pin.edge().opposite())).stream()
                    .mapToDouble(own -> atPin(own, check.unit(), EarlyLate.LATE))
                    .max()
                    .orElse(clockDelay);
    return new Endpoint(
        check,
        endpoint.arrival(),
        clock,
        endpoint.clockEdge(),
        capture,
        clockDelay + check.earlyLate().sign() * pessimismCredit(endpoint),
        constraints
            .value(
                Constraints.Kind.UNCERTAINTY, clock.name(), endpoint.clockEdge(), check.earlyLate())
            .orElse(0),
        atPin(endpoint.arrival(), check.unit(), check.earlyLate()),
        opening);
  }

  /**
   * Clock reconvergence pessimism removal (CRPR): between two registers, one clock's source cannot
   * be both late and early.
   */
  private double pessimismCredit(Endpoint endpoint) {
    Tag launch = endpoint.arrival().tag();
    return launch.removesPessimism()
            && launch.clock().equals(endpoint.clock())
            && endpoint.check().unit() != Wire.PORT
        ? constraints.sourceSpread(launch.clock().name())
        : 0;
  }

  private double atPin(Arrival arrival, int unit, EarlyLate earlyLate) {
    boolean ideal = arrival.tag().isClock() && constraints.isIdeal(arrival.tag().clock().name());
    return arrival.time(earlyLate)
        + (ideal ? 0 : delays.side(earlyLate).wireDelay(arrival.net(), arrival.edge(), unit));
  }

  /**
   * Data that comes after its latch has opened starts the next path that much later. Says whether
   * any moved.
   */
  private boolean borrow(Map<Arrival, Arrival.Origin> known) {
    boolean moved = false;
    for (Endpoint endpoint : endpoints) {
      Check check = endpoint.check();
      for (Link link :
          endpoint.borrowed() > 0
              ? throughLatches.getOrDefault(check.unit(), List.of())
              : List.<Link>of()) {
        for (Arrival output :
            link.start() == Link.vertex(check.net(), check.edge())
                ? at(link.end())
                : List.<Arrival>of()) {
          for (Arrival.Step opener : output.steps) {
            // A latch lends no more than it has: beyond that, the fault is that of the path before
            // it.
            double atData =
                atPin(opener.from(), check.unit(), EarlyLate.LATE)
                    + endpoint.borrowed()
                    + Math.min(0, endpoint.slack());
            double time =
                atData
                    + delays.side(EarlyLate.LATE).delay(link)
                    - delays
                        .side(EarlyLate.LATE)
                        .wireDelay(link.from(), link.fromEdge(), link.unit());
            if (output.tag().clock().equals(endpoint.clock())
                && known.getOrDefault(output, NEVER).time() < time - SETTLED) {
              known.put(output, new Arrival.Origin(time, Optional.of(link)));
              output.origin = Optional.ofNullable(known.get(output));
              moved = true;
            }
          }
        }
      }
    }
    return moved;
  }

  /** Every arrival, each after those that lead to it. */
  public List<Arrival> arrivals() {
    return arrivals;
  }

  /** Every check on every arrival that it is about. */
  public List<Endpoint> endpoints() {
    return endpoints;
  }

  /**
   * For each arrival, the latest that the checks on it allow. A latch is taken to lend no more than
   * it does now, so that the paths behind it stay as they are.
   */
  public double[] limits() {
    double[] limits = new double[arrivals.size()];
    Arrays.fill(limits, Double.POSITIVE_INFINITY);
    for (Endpoint endpoint : endpoints) {
      if (endpoint.check().isSetup()) {
        Arrival arrival = endpoint.arrival();
        double room = Math.min(endpoint.slack(), Math.max(0, endpoint.opening() - endpoint.time()));
        limits[arrival.index] = Math.min(limits[arrival.index], arrival.late + room);
      }
    }
    return limits;
  }

  public Optional<Endpoint> worst(EarlyLate earlyLate) {
    return endpoints.stream()
        .filter(endpoint -> endpoint.check().earlyLate() == earlyLate)
        .min(Comparator.comparingDouble(Endpoint::slack));
  }

  /**
   * The least factor on all periods at which every setup check that a period can mend is met. Hold
   * checks do not count.
   */
  public double leastScale() {
    DoubleSupplier needed =
        () ->
            endpoints.stream()
                .filter(endpoint -> endpoint.check().isSetup() && endpoint.capture() > 0)
                .mapToDouble(endpoint -> 1 - endpoint.slack() / endpoint.capture())
                .max()
                .orElse(0);
    if (graph.throughLatches().isEmpty()) {
      return Math.max(0, needed.getAsDouble());
    }
    double failing = 0;
    double passing = 1;
    for (time(passing); needed.getAsDouble() > 1 && passing < 1e6; time(passing)) {
      passing *= 2;
    }
    while (passing - failing > 1e-5 * passing && passing > 1e-6) {
      double middle = (failing + passing) / 2;
      time(middle);
      failing = needed.getAsDouble() > 1 ? middle : failing;
      passing = failing == middle ? passing : middle;
    }
    time(1);
    return passing;
  }

  public Delays delays() {
    return delays;
  }

  /**
   * The same, with true for the late analysis.
   *
   * @deprecated Use the method with an {@link EarlyLate}.
   */
  @Deprecated
  @SuppressWarnings("InlineMeSuggester")
  public double delay(Arrival.Step step, boolean late) {
    return delay(step, EarlyLate.of(late));
  }

  /**
   * The same, with true for the late analysis.
   *
   * @deprecated Use the method with an {@link EarlyLate}.
   */
  @Deprecated
  @SuppressWarnings("InlineMeSuggester")
  public Optional<Endpoint> worst(boolean late) {
    return worst(EarlyLate.of(late));
  }
}
