package org.cellsizer.timing.analysis;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.cellsizer.core.block.Constraints;
import org.cellsizer.core.block.DelayLimit;
import org.cellsizer.core.block.EarlyLate;
import org.cellsizer.core.block.Wire;
import org.cellsizer.core.logic.Edge;
import org.cellsizer.timing.graph.Link;
import org.cellsizer.timing.graph.TimingGraph;

/** Pairs each check with the signals and the clock edges that it is about. */
final class Captures {
  /**
   * A check on one arrival.
   *
   * @param pin the clock's arrival, unless the check is at a port
   * @param edge that of the clock at its source
   */
  private record Capture(
      Check check,
      Arrival data,
      Tag launch,
      Optional<Arrival> pin,
      Constraints.Clock clock,
      Edge edge,
      double time,
      Optional<DelayLimit> limit) {}

  private final Constraints constraints;
  private final DeratedDelays delays;
  private final Arrivals arrivals;
  private final List<Capture> captures = new ArrayList<>();

  /**
   * The checks with their arrivals and clocks for which a limit on the delay stands in for the
   * clocks' edges.
   */
  private final Set<List<Object>> limited = new HashSet<>();

  /**
   * The checks that a signal reaches which neither clocks nor rules constrain, each with that
   * signal.
   */
  private final List<Map.Entry<Check, Arrival>> unconstrained = new ArrayList<>();

  Captures(TimingGraph graph, DeratedDelays delays, Arrivals arrivals, List<Check> checks) {
    this.delays = delays;
    this.arrivals = arrivals;
    constraints = graph.constraints();
    checks.forEach(this::add);
    captures.stream()
        .filter(own -> own.limit().isPresent())
        .forEach(own -> limited.add(List.of(own.check(), own.data(), own.clock(), own.edge())));
  }

  boolean isLimited(Endpoint endpoint) {
    return limited.contains(
        List.of(endpoint.check(), endpoint.arrival(), endpoint.clock(), endpoint.clockEdge()));
  }

  List<Map.Entry<Check, Arrival>> unconstrained() {
    return unconstrained;
  }

  private void add(Check check) {
    Check.Capture capture = check.capture();
    int vertex = Link.vertex(check.net(), check.edge());
    List<Optional<Arrival>> pins =
        capture.net() < 0
            ? List.of(Optional.empty())
            : arrivals.at(Link.vertex(capture.net(), capture.edge())).stream()
                .map(Optional::of)
                .toList();
    for (Arrival data : arrivals.at(vertex)) {
      if (data.tag().launchVertex() == Tag.ENTERING && check.unit() == Wire.PORT) {
        continue;
      }
      Tag launch =
          arrivals.exceptions.through(
              data.tag().isClock() ? arrivals.asData(data, Wire.PORT, List.of(vertex)) : data.tag(),
              check.unit(),
              check.net(),
              check.edge());
      for (Optional<Arrival> pin : pins) {
        Constraints.Clock clock =
            pin.map(own -> own.tag().clock()).orElseGet(() -> constraints.clock(capture.clock()));
        Edge edge = pin.map(own -> own.tag().edge()).orElse(capture.edge());
        List<Constraints.PathRule> rules = arrivals.exceptions.at(launch, check, clock, edge);
        Optional<ClockRelation> relation = ClockRelation.of(rules, launch, check, clock, edge);
        if (relation.isPresent()) {
          boolean opening =
              check.window() == Check.Window.OPENING && relation.get().limit().isEmpty();
          captures.add(
              new Capture(
                  check,
                  data,
                  launch,
                  pin,
                  clock,
                  opening ? edge.opposite() : edge,
                  relation.get().capture() - (opening ? ClockRelation.phase(clock, edge) : 0),
                  relation.get().limit()));
        } else if (check.isSetup()
            && !data.tag().isClock()
            && rules.stream()
                .noneMatch(rule -> rule.isFalsePath() && rule.earlyLate() == EarlyLate.LATE)) {
          unconstrained.add(Map.entry(check, data));
        }
      }
    }
  }

  /** With every clock's period and edges, and every limit on a delay, so many times as long. */
  List<Endpoint> timed(double scale) {
    return captures.stream()
        .map(capture -> timed(capture, scale))
        .filter(endpoint -> Double.isFinite(endpoint.slack()))
        .toList();
  }

  private Endpoint timed(Capture own, double scale) {
    Check check = own.check();
    EarlyLate side = check.earlyLate();
    double capture = scale * own.time();
    double time =
        own.data().time(side)
            + delays.toDataPin(own.data().tag(), check.net(), check.edge(), check.unit(), side);
    boolean ignoresLatency = own.limit().filter(DelayLimit::ignoresLatency).isPresent();
    if (ignoresLatency || (own.limit().isPresent() && own.pin().isEmpty())) {
      // A limit to a port counts its output delay, but nothing of that delay's clock.
      double from = ignoresLatency ? launchLatency(own.launch(), side) : 0;
      return new Endpoint(
          check,
          own.data(),
          own.clock(),
          own.edge(),
          capture,
          from,
          0,
          time,
          Double.POSITIVE_INFINITY);
    }
    double clockDelay =
        own.pin()
            .map(pin -> atPin(pin, check.unit(), side.opposite()))
            .orElseGet(() -> arrivals.latencies.outside(own.clock(), own.edge(), side.opposite()));
    double opening =
        check.window() != Check.Window.CLOSING || own.pin().isEmpty() || own.limit().isPresent()
            ? Double.POSITIVE_INFINITY
            : capture
                - scale * ClockRelation.phase(own.clock(), own.edge())
                + arrivals
                    .at(Link.vertex(own.pin().get().net(), own.pin().get().edge().opposite()))
                    .stream()
                    .mapToDouble(pin -> atPin(pin, check.unit(), EarlyLate.LATE))
                    .max()
                    .orElse(clockDelay);
    double uncertainty =
        constraints
            .value(
                Constraints.Kind.INTERCLOCK_UNCERTAINTY,
                Constraints.between(
                    own.launch().clock().name(), own.launch().edge(), own.clock().name()),
                own.edge(),
                side)
            .orElseGet(
                () ->
                    constraints
                        .value(Constraints.Kind.UNCERTAINTY, own.clock().name(), own.edge(), side)
                        .orElse(0));
    return new Endpoint(
        check,
        own.data(),
        own.clock(),
        own.edge(),
        capture,
        clockDelay + side.sign() * credit(own),
        uncertainty,
        time,
        opening);
  }

  private double launchLatency(Tag launch, EarlyLate side) {
    return arrivals
        .launcher(launch)
        .map(pin -> pin.time(side))
        .orElseGet(() -> arrivals.latencies.outside(launch.clock(), launch.edge(), side));
  }

  /** See {@link CommonClockPath}. Of an ideal clock, only the source is common. */
  private double credit(Capture own) {
    Tag launch = own.launch();
    Optional<Arrival> capturing =
        own.pin()
            .or(
                () ->
                    forwarded(own.clock(), own.edge()).filter(unused -> launch.removesPessimism()));
    Optional<Arrival> launching = arrivals.launcher(launch);
    if (launching.isPresent() && capturing.isPresent()) {
      return arrivals.commonPath.credit(launching.get(), capturing.get());
    }
    return launch.removesPessimism() && launch.clock().equals(own.clock()) && own.pin().isPresent()
        ? Math.max(0, constraints.sourceSpread(launch.clock().name()))
        : 0;
  }

  /** A generated clock at a port has come through the block's own network. */
  private Optional<Arrival> forwarded(Constraints.Clock clock, Edge edge) {
    return clock.nets().stream()
        .filter(unused -> clock.master().isPresent())
        .sorted()
        .limit(1)
        .flatMap(net -> arrivals.at(Link.vertex(net, edge)).stream())
        .filter(own -> own.tag().clock().equals(clock))
        .findFirst();
  }

  double atPin(Arrival arrival, int unit, EarlyLate earlyLate) {
    return arrival.time(earlyLate)
        + delays.toPin(arrival.tag(), arrival.net(), arrival.edge(), unit, earlyLate);
  }
}
