package org.cellsizer.timing.coupling;

import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.cellsizer.core.Workers;
import org.cellsizer.core.block.Constraints;
import org.cellsizer.core.block.EarlyLate;
import org.cellsizer.core.evaluation.EvaluationAlgorithm;
import org.cellsizer.core.evaluation.EvaluationException;
import org.cellsizer.core.logic.Edge;
import org.cellsizer.timing.analysis.Analysis;
import org.cellsizer.timing.analysis.Arrival;
import org.cellsizer.timing.analysis.TimingPath;
import org.cellsizer.timing.graph.Delays;
import org.cellsizer.timing.graph.Link;
import org.cellsizer.timing.graph.TimingGraph;

/**
 * Adds to each edge what its aggressors can do to it. All edges start with a bound, from windows
 * that hold every time. The windows then narrow, and the edges that matter most are simulated. Each
 * step can only lower a push, so every stage errs on the safe side.
 */
final class CoupledDelays {
  /**
   * A share k of the capacitance moves the victim by at most k of the swing. On an exponential edge
   * that costs 2 k time constants, which is under k ramps; the rest is for the receivers' slews.
   */
  private static final double RAMPS_FOR_THE_WHOLE = 1.5;

  private static final int WINDOW_ROUNDS = 3;

  /** A block with no more coupled edges than this has all of them simulated. */
  private static final int ALL_UP_TO = 200;

  /** In a larger one, those on so many worst paths are, for so many rounds. */
  private static final int PATHS = 10;

  private static final int PATH_ROUNDS = 20;

  /** An edge in one analysis. */
  private record Victim(int vertex, EarlyLate earlyLate) {
    int net() {
      return vertex / 2;
    }

    Edge edge() {
      return Edge.at(vertex);
    }
  }

  /** A way to an edge, and by how much it is less critical than the worst. */
  private record Way(DelayPush push, double spare) {}

  private final Analysis analysis;
  private final Delays delays;
  private final Neighbours neighbours;
  private final EvaluationAlgorithm engine;
  private final int jobs;
  private final Set<Victim> victims = new LinkedHashSet<>();
  private final Set<Victim> attempted = new HashSet<>();
  private final Set<Victim> simulated = new HashSet<>();

  CoupledDelays(
      Analysis analysis,
      Neighbours neighbours,
      List<Integer> nets,
      EvaluationAlgorithm engine,
      int jobs) {
    this.analysis = analysis;
    this.neighbours = neighbours;
    this.engine = engine;
    this.jobs = jobs;
    delays = analysis.delays();
    TimingGraph graph = delays.graph();
    for (int net : nets) {
      boolean isIdeal =
          graph.isClock(net)
              && graph.clocksOn(net).stream()
                  .map(Constraints.Clock::name)
                  .allMatch(graph.constraints()::isIdeal);
      for (Edge edge : isIdeal ? new Edge[0] : Edge.values()) {
        Stream.of(EarlyLate.values())
            .filter(unused -> !analysis.at(Link.vertex(net, edge)).isEmpty())
            .forEach(earlyLate -> victims.add(new Victim(Link.vertex(net, edge), earlyLate)));
      }
    }
  }

  boolean isSimulated(int vertex, EarlyLate earlyLate) {
    return simulated.contains(new Victim(vertex, earlyLate));
  }

  private double push(Victim victim) {
    return Math.abs(delays.side(victim.earlyLate()).push(victim.vertex()));
  }

  private void set(Victim victim, double push) {
    delays.side(victim.earlyLate()).setPush(victim.vertex(), victim.earlyLate().sign() * push);
  }

  private double bound(Victim victim, double capacitance) {
    return RAMPS_FOR_THE_WHOLE
        * Driver.ramp(neighbours.worstSlew(victim.net(), victim.edge()))
        * capacitance
        / delays.loads().tree(victim.net(), victim.edge()).total();
  }

  private List<Aggressor> aggressors(Victim victim) {
    return neighbours.ofDelay(victim.net(), victim.edge(), victim.earlyLate(), push(victim));
  }

  void run() {
    victims.forEach(
        victim ->
            set(
                victim,
                bound(
                    victim,
                    neighbours.capacitances(victim.net()).values().stream()
                        .mapToDouble(Double::doubleValue)
                        .sum())));
    analysis.time(1);
    for (int round = 0; round < WINDOW_ROUNDS; round++) {
      Map<Victim, Double> narrowed =
          victims.stream()
              .collect(
                  Collectors.toMap(
                      victim -> victim,
                      victim -> bound(victim, Neighbours.total(aggressors(victim)))));
      narrowed.forEach(this::set);
      analysis.time(1);
    }
    if (victims.size() <= ALL_UP_TO) {
      // The second time has the windows of the first.
      simulate(List.copyOf(victims));
      simulate(List.copyOf(victims));
      return;
    }
    for (int round = 0; round < PATH_ROUNDS; round++) {
      List<Victim> open =
          Stream.of(EarlyLate.values())
              .flatMap(earlyLate -> TimingPath.worst(analysis, earlyLate, PATHS, 1).stream())
              .flatMap(CoupledDelays::along)
              .distinct()
              .filter(victim -> victims.contains(victim) && !attempted.contains(victim))
              .toList();
      if (open.isEmpty()) {
        return;
      }
      simulate(open);
    }
  }

  /** The edges of a path, and those of the clock that launches it. */
  private static Stream<Victim> along(TimingPath path) {
    EarlyLate earlyLate = path.endpoint().check().earlyLate();
    Stream<Arrival> clock =
        Stream.iterate(
                Optional.of(path.first()),
                Optional::isPresent,
                own -> own.get().steps().stream().findFirst().map(Arrival.Step::from))
            .map(Optional::get)
            .takeWhile(own -> own.tag().isClock());
    return Stream.concat(
        Stream.concat(
                path.steps().stream().map(Arrival.Step::from), Stream.of(path.endpoint().arrival()))
            .map(own -> new Victim(Link.vertex(own.net(), own.edge()), earlyLate)),
        clock.flatMap(
            own ->
                Stream.of(EarlyLate.values())
                    .map(side -> new Victim(Link.vertex(own.net(), own.edge()), side))));
  }

  private void simulate(List<Victim> chosen) {
    attempted.addAll(chosen);
    Map<Victim, Double> measured = new LinkedHashMap<>();
    for (List<Victim> batch : Workers.batches(chosen, 16 * jobs)) {
      List<OptionalDouble> pushes =
          Workers.map(batch.stream().map(this::ways).toList(), jobs, this::measure);
      IntStream.range(0, batch.size())
          .forEach(i -> pushes.get(i).ifPresent(push -> measured.put(batch.get(i), push)));
    }
    measured.forEach(this::set);
    simulated.addAll(measured.keySet());
    analysis.time(1);
  }

  /** Empty if the circuit cannot be simulated; the bound then stays. */
  private OptionalDouble measure(List<Way> ways) {
    try {
      return OptionalDouble.of(
          Math.max(
              0,
              ways.stream()
                  .mapToDouble(way -> way.push().measure(engine) - way.spare())
                  .max()
                  .orElse(0)));
    } catch (EvaluationException e) {
      return OptionalDouble.empty();
    }
  }

  /** The link that decides the edge's time, and the one that drives it most weakly. */
  private List<Way> ways(Victim victim) {
    List<Aggressor> aggressors = aggressors(victim);
    EarlyLate earlyLate = victim.earlyLate();
    Map<Driver, Double> spares = new LinkedHashMap<>();
    for (Arrival arrival :
        aggressors.isEmpty() ? List.<Arrival>of() : analysis.at(victim.vertex())) {
      for (Arrival.Step step : arrival.steps()) {
        double spare =
            earlyLate.sign()
                * (arrival.time(earlyLate)
                    - step.from().time(earlyLate)
                    - analysis.delay(step, earlyLate));
        if (spare < push(victim) || spare < 1e-15) {
          spares.merge(Driver.of(delays, step.link(), earlyLate), spare, Math::min);
        }
      }
      if (arrival.steps().isEmpty()) {
        Driver.all(delays, victim.net(), victim.edge(), earlyLate)
            .forEach(driver -> spares.put(driver, 0.0));
      }
    }
    return Stream.of(
            Comparator.<Driver>comparingDouble(driver -> spares.getOrDefault(driver, 0.0)),
            Comparator.<Driver>comparingDouble(driver -> -driver.netSlew()))
        .flatMap(order -> spares.keySet().stream().min(order).stream())
        .distinct()
        .map(
            driver ->
                new Way(
                    new DelayPush(neighbours, driver, aggressors, earlyLate),
                    spares.getOrDefault(driver, 0.0)))
        .toList();
  }
}
