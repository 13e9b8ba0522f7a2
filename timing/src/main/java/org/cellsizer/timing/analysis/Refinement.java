package org.cellsizer.timing.analysis;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.cellsizer.core.Reading;
import org.cellsizer.core.Workers;
import org.cellsizer.core.block.EarlyLate;
import org.cellsizer.core.block.Unit;
import org.cellsizer.core.evaluation.EvaluationException;
import org.cellsizer.core.evaluation.Request;
import org.cellsizer.timing.graph.Delays;
import org.cellsizer.timing.graph.Link;

/**
 * Tables see ramps and plain capacitors, which puts a long path off by several percent. So the
 * worst paths are simulated whole, and their links take the simulated delays. The other links are
 * scaled by the ratio of simulation to table for the same cell and edge. It ends when the worst
 * path is one that has been simulated.
 */
public final class Refinement {
  private static final int SAMPLE = 8;
  private static final int MAX_PATHS = 60;

  /**
   * A kind of link begins with the ratio of all, as if it had been seen this often at the mean
   * delay.
   */
  private static final double PRIOR = 1;

  private final Analysis analysis;
  private final Delays delays;
  private final Map<Link, Double> simulated = new LinkedHashMap<>();
  private final Map<List<Link>, List<Double>> paths = new HashMap<>();

  private Refinement(Analysis analysis) {
    this.analysis = analysis;
    this.delays = analysis.delays();
  }

  /** Changes the analysis' delays, and times it again. Returns why it had to stop, if it had to. */
  public static Optional<String> run(Analysis analysis, int jobs) {
    try {
      new Refinement(analysis).run(jobs);
      return Optional.empty();
    } catch (EvaluationException e) {
      return Optional.of(e.reason());
    }
  }

  private void run(int jobs) {
    List<TimingPath> sample =
        TimingPath.worst(analysis, EarlyLate.LATE, SAMPLE, 2).stream()
            .filter(path -> !path.steps().isEmpty())
            .toList();
    List<List<Double>> measured =
        Workers.map(
            sample.stream().map(path -> new PathCircuit(delays, path).request()).toList(),
            jobs,
            this::measure);
    for (int i = sample.size() - 1; i >= 0; i--) {
      paths.put(sample.get(i).links(), measured.get(i));
      note(sample.get(i));
    }
    scaleTheOthers();
    List<Link> last = List.of();
    for (int round = 0; round < MAX_PATHS; round++) {
      simulated.forEach(delays::annotate);
      analysis.time(1);
      Optional<TimingPath> worst =
          TimingPath.worst(analysis, EarlyLate.LATE, 1, 1).stream()
              .filter(path -> !path.steps().isEmpty())
              .findFirst();
      if (worst.isEmpty() || worst.get().links().equals(last)) {
        return;
      }
      last = worst.get().links();
      boolean known = paths.containsKey(last);
      paths.computeIfAbsent(
          last, unused -> measure(new PathCircuit(delays, worst.get()).request()));
      note(worst.get());
      // Two paths that share links can take turns for ever; they are then as good as equal.
      round += known ? MAX_PATHS / SAMPLE : 0;
    }
    simulated.forEach(delays::annotate);
    analysis.time(1);
  }

  private List<Double> measure(Request request) {
    return delays
        .tables()
        .evaluator()
        .measureAll(List.of(request))
        .get(0)
        .orThrow()
        .delays()
        .stream()
        .map(Reading::value)
        .toList();
  }

  private void note(TimingPath path) {
    List<Link> links = path.links();
    List<Double> times = Objects.requireNonNull(paths.get(links));
    Link first = links.get(0);
    double clockWire =
        path.first().tag().isClock()
            ? delays.side(EarlyLate.LATE).wireDelay(first.from(), first.fromEdge(), first.unit())
            : 0;
    IntStream.range(0, links.size())
        .forEach(
            i ->
                simulated.put(
                    links.get(i), times.get(i) - (i == 0 ? -clockWire : times.get(i - 1))));
  }

  private List<Object> kind(Link link) {
    Unit unit = delays.graph().unit(link.unit());
    return List.of(unit.label(), unit.transistors().size(), link.fromEdge(), link.toEdge());
  }

  private void scaleTheOthers() {
    ToDoubleFunction<Link> tabled = delays.side(EarlyLate.LATE)::delay;
    List<Link> seen =
        simulated.keySet().stream().filter(link -> tabled.applyAsDouble(link) > 0).toList();
    double mean = seen.stream().mapToDouble(tabled).average().orElse(1);
    double overall =
        seen.stream().mapToDouble(link -> simulated.getOrDefault(link, 0.0)).average().orElse(1)
            / mean;
    Map<List<Object>, Double> ratios =
        seen.stream()
            .collect(
                Collectors.groupingBy(
                    this::kind,
                    Collectors.collectingAndThen(
                        Collectors.toList(),
                        alike ->
                            (PRIOR * mean * overall
                                    + alike.stream()
                                        .mapToDouble(link -> simulated.getOrDefault(link, 0.0))
                                        .sum())
                                / (PRIOR * mean + alike.stream().mapToDouble(tabled).sum()))));
    delays.graph().links().stream()
        .filter(link -> !delays.graph().isClock(link.to()))
        .forEach(
            link ->
                delays.annotate(
                    link, tabled.applyAsDouble(link) * ratios.getOrDefault(kind(link), overall)));
  }
}
