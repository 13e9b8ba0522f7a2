package org.cellsizer.timing.analysis;

import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.DoubleSupplier;
import java.util.stream.Collectors;
import org.cellsizer.core.block.EarlyLate;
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
  private final DeratedDelays derated;
  private final TimingGraph graph;
  private final Arrivals byVertex;
  private final List<Arrival> arrivals;
  private final Captures captures;
  private final Map<Integer, List<Link>> throughLatches;
  private List<Endpoint> endpoints = List.of();

  public Analysis(Delays delays) {
    this.delays = delays;
    graph = delays.graph();
    derated = new DeratedDelays(delays);
    byVertex = new Arrivals(delays, derated);
    arrivals = byVertex.inOrder();
    throughLatches = graph.throughLatches().stream().collect(Collectors.groupingBy(Link::unit));
    captures = new Captures(graph, derated, byVertex, Checks.of(delays, derated));
    time(1);
  }

  /** The arrivals on an edge of a net; see {@link Link#vertex}. */
  public List<Arrival> at(int vertex) {
    return byVertex.at(vertex);
  }

  /** The time that a step takes. Within an ideal clock's network that is none. */
  public double delay(Arrival.Step step, EarlyLate earlyLate) {
    return derated.step(step.from().tag(), step.link(), earlyLate);
  }

  /** The generated clocks that their masters do not reach. */
  Set<String> unreachedClocks() {
    return byVertex.latencies.unreached();
  }

  /**
   * Whether an endpoint's capture is that of a limit on the path's delay, and no edge of a clock.
   */
  public boolean isLimited(Endpoint endpoint) {
    return captures.isLimited(endpoint);
  }

  Captures captures() {
    return captures;
  }

  /** Times the block with every clock's period and edges so many times as long. */
  public void time(double scale) {
    Map<Arrival, Arrival.Origin> borrowed = new HashMap<>();
    byVertex.restart();
    for (int pass = 0; pass == 0 || (pass < MAX_LATCHES && borrow(borrowed)); pass++) {
      arrivals.forEach(byVertex::arrive);
      endpoints = captures.timed(scale);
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
                captures.atPin(opener.from(), check.unit(), EarlyLate.LATE)
                    + endpoint.borrowed()
                    + Math.min(0, endpoint.slack());
            double time = atData + derated.cell(link, false, EarlyLate.LATE);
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
