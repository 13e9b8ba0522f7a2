package org.cellsizer.timing.analysis;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.PriorityQueue;
import java.util.stream.Collectors;
import org.cellsizer.core.block.EarlyLate;
import org.cellsizer.timing.graph.Link;

/**
 * A way from where a signal starts to a check. It begins at an input, at the clock pin that
 * launches it, or at the output of a latch that it borrows time through.
 *
 * @param steps the steps to the endpoint's arrival, in their order
 * @param times when it is at its first net, and behind each step
 */
public record TimingPath(
    Endpoint endpoint, Arrival first, List<Arrival.Step> steps, List<Double> times, double slack) {
  /**
   * The part of a path before its end, with the best slack that any whole path with this end has.
   */
  private record Tail(
      Endpoint endpoint,
      Arrival head,
      Optional<Tail> rest,
      Optional<Arrival.Step> step,
      double slack,
      boolean whole,
      int length) {}

  /** The worst paths of one analysis, with at most so many to each pin. */
  public static List<TimingPath> worst(
      Analysis analysis, EarlyLate earlyLate, int count, int forEachPin) {
    // Of equals the longest first, or the search would spread over all of a multiplier's paths.
    PriorityQueue<Tail> open =
        new PriorityQueue<>(
            Comparator.comparingDouble(Tail::slack).thenComparingInt(tail -> -tail.length()));
    analysis.endpoints().stream()
        .filter(endpoint -> endpoint.check().earlyLate() == earlyLate)
        .collect(
            Collectors.toMap(
                endpoint -> List.of(endpoint.check().name(), endpoint.arrival()),
                endpoint -> endpoint,
                (a, b) -> a.slack() <= b.slack() ? a : b,
                LinkedHashMap::new))
        .values()
        .forEach(
            endpoint ->
                open.add(
                    new Tail(
                        endpoint,
                        endpoint.arrival(),
                        Optional.empty(),
                        Optional.empty(),
                        endpoint.slack(),
                        false,
                        0)));
    List<TimingPath> paths = new ArrayList<>();
    Map<String, Integer> taken = new HashMap<>();
    int sign = earlyLate.sign();
    while (paths.size() < count && !open.isEmpty()) {
      Tail tail = open.remove();
      Arrival head = tail.head();
      if (taken.getOrDefault(tail.endpoint().check().name(), 0) >= forEachPin) {
        continue;
      }
      if (tail.whole() || head.tag().isClock()) {
        paths.add(of(analysis, tail));
        taken.merge(tail.endpoint().check().name(), 1, Integer::sum);
        continue;
      }
      double origin = head.origin(earlyLate);
      if (Double.isFinite(origin)) {
        open.add(
            new Tail(
                tail.endpoint(),
                head,
                tail.rest(),
                tail.step(),
                tail.slack() + sign * (head.time(earlyLate) - origin),
                true,
                tail.length() + 1));
      }
      for (Arrival.Step step : head.steps()) {
        double spare =
            sign
                * (head.time(earlyLate)
                    - (step.from().time(earlyLate) + analysis.delay(step, earlyLate)));
        if (Double.isFinite(spare)) {
          open.add(
              new Tail(
                  tail.endpoint(),
                  step.from(),
                  Optional.of(tail),
                  Optional.of(step),
                  tail.slack() + spare,
                  false,
                  tail.length() + 1));
        }
      }
    }
    return paths;
  }

  private static TimingPath of(Analysis analysis, Tail tail) {
    EarlyLate earlyLate = tail.endpoint().check().earlyLate();
    List<Arrival.Step> steps = new ArrayList<>();
    List<Double> times =
        new ArrayList<>(
            List.of(tail.whole() ? tail.head().origin(earlyLate) : tail.head().time(earlyLate)));
    for (Tail part = tail; part.step().isPresent(); part = part.rest().orElseThrow()) {
      steps.add(part.step().get());
      times.add(times.get(times.size() - 1) + analysis.delay(part.step().get(), earlyLate));
    }
    return new TimingPath(tail.endpoint(), tail.head(), steps, times, tail.slack());
  }

  public List<Link> links() {
    return steps.stream().map(Arrival.Step::link).toList();
  }

  /** When it is at its endpoint's pin. */
  public double arrival() {
    return endpoint.required() - endpoint.check().earlyLate().sign() * slack;
  }

  /** From its first net to its endpoint's pin. */
  public double delay() {
    return arrival() - times.get(0);
  }

  /**
   * The same, with true for the late analysis.
   *
   * @deprecated Use the method with an {@link EarlyLate}.
   */
  @Deprecated
  @SuppressWarnings("InlineMeSuggester")
  public static List<TimingPath> worst(Analysis analysis, boolean late, int count, int forEachPin) {
    return worst(analysis, EarlyLate.of(late), count, forEachPin);
  }
}
