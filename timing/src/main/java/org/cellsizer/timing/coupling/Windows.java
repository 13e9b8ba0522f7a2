package org.cellsizer.timing.coupling;

import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.cellsizer.core.block.Constraints;
import org.cellsizer.core.block.EarlyLate;
import org.cellsizer.timing.analysis.Analysis;
import org.cellsizer.timing.analysis.Arrival;
import org.cellsizer.timing.analysis.Tag;
import org.cellsizer.timing.graph.Delays;

/** The times at which the edges of a block's nets can come, relative to each other. */
final class Windows {
  /** Early and late. */
  record Span(double earliest, double latest) {
    static final Span ALWAYS = new Span(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);

    Span hull(Span other) {
      return new Span(Math.min(earliest, other.earliest), Math.max(latest, other.latest));
    }
  }

  private final Analysis analysis;
  private final Delays delays;

  /** The pairs of clocks between which no path is timed, and whose phase is so unknown. */
  private final Set<List<String>> unrelated = new HashSet<>();

  Windows(Analysis analysis) {
    this.analysis = analysis;
    delays = analysis.delays();
    for (Constraints.PathRule rule : delays.graph().constraints().rules()) {
      for (String from : rule.cycles().isEmpty() ? rule.from().clocks() : Set.<String>of()) {
        rule.to().clocks().stream()
            .filter(to -> !to.equals(from))
            .forEach(to -> unrelated.addAll(List.of(List.of(from, to), List.of(to, from))));
      }
    }
  }

  /**
   * When an edge of a neighbour can come, from some times of a signal, as far as that lies within a
   * reach of them. Empty if it never does.
   *
   * @param own the signal's times, from its clock's edge
   */
  Optional<Span> relative(Tag tag, Span own, int vertex, double reach) {
    List<Arrival> others = analysis.at(vertex);
    if (others.isEmpty()) {
      return Optional.of(Span.ALWAYS).filter(unused -> !delays.graph().isConstant(vertex / 2));
    }
    return others.stream()
        .flatMap(other -> relative(tag, own, other, vertex, reach).stream())
        .reduce(Span::hull);
  }

  private Optional<Span> relative(Tag tag, Span own, Arrival other, int vertex, double reach) {
    Constraints.Clock first = tag.clock();
    Constraints.Clock second = other.tag().clock();
    double offset = second.time(other.tag().edge()) - first.time(tag.edge());
    double earliest =
        offset
            + other.time(EarlyLate.EARLY)
            + delays.side(EarlyLate.EARLY).push(vertex)
            - own.latest();
    double latest =
        offset
            + other.time(EarlyLate.LATE)
            + delays.side(EarlyLate.LATE).push(vertex)
            - own.earliest();
    double step = first.commonStep(second);
    if (!Double.isFinite(latest - earliest)
        || first.equals(Constraints.NO_CLOCK)
        || second.equals(Constraints.NO_CLOCK)
        || unrelated.contains(List.of(first.name(), second.name()))) {
      return Optional.of(Span.ALWAYS);
    }
    // The window comes again in every cycle.
    double least = Math.ceil((-reach - latest) / step);
    double most = Math.floor((reach - earliest) / step);
    return least > most
        ? Optional.empty()
        : Optional.of(new Span(earliest + least * step, latest + most * step));
  }

  /** Whether edges of two nets can come within a time of each other. */
  boolean overlap(int first, int second, double reach) {
    List<Arrival> arrivals = analysis.at(first);
    return arrivals.isEmpty()
        || arrivals.stream()
            .anyMatch(
                own ->
                    relative(
                            own.tag(),
                            new Span(
                                own.time(EarlyLate.EARLY)
                                    + delays.side(EarlyLate.EARLY).push(first),
                                own.time(EarlyLate.LATE) + delays.side(EarlyLate.LATE).push(first)),
                            second,
                            reach)
                        .isPresent());
  }
}
