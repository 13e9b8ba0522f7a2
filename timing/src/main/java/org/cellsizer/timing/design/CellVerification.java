package org.cellsizer.timing.design;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.cellsizer.core.Workers;
import org.cellsizer.core.evaluation.Bench;
import org.cellsizer.core.evaluation.CellMetrics;
import org.cellsizer.core.evaluation.EvaluationException;
import org.cellsizer.core.evaluation.Measurement;
import org.cellsizer.core.evaluation.Metric;
import org.cellsizer.core.evaluation.Outcome;
import org.cellsizer.core.evaluation.Request;
import org.cellsizer.core.technology.SizableCell;

/** Measures each sized variant, and the cell that it came from, where the designs use it. */
final class CellVerification {
  private static final String TITLE = "Verifying";

  /**
   * A minimum pulse may grow by this share of the cell's delay or, if that is more, up to this
   * share of the period.
   */
  private static final double PULSE_GROWTH = 0.05;

  private static final double PULSE_IN_A_PERIOD = 0.4;

  /** A cell at one corner, on the search's evaluator and on the reference. */
  record Point(CellMetrics own, CellMetrics reference) {}

  /** By corner. A variant that does not work has no points, and the reason. */
  record Verdict(SizableCell cell, List<Point> before, List<Point> after, String failure) {}

  private final DesignLibrary library;
  private final DesignMethod method;
  private final Map<List<Object>, Verdict> known = new ConcurrentHashMap<>();

  CellVerification(DesignLibrary library, DesignMethod method) {
    this.library = library;
    this.method = method;
  }

  /** One verdict for each variant. The merit has to be priced. */
  List<Verdict> of(List<Variant> variants, Merit merit) {
    double period =
        merit.scenarios.stream()
            .mapToDouble(
                corners ->
                    corners.stream().mapToDouble(own -> own.period().value).max().orElseThrow())
            .min()
            .orElseThrow();
    Map<String, SizableCell> cells =
        variants.stream()
            .map(variant -> variant.family.cell.name())
            .distinct()
            .collect(Collectors.toMap(name -> name, library::forVerification));
    // Cells with checks take longest, so they start first.
    List<Variant> open =
        variants.stream()
            .filter(variant -> !known.containsKey(key(variant)))
            .collect(
                Collectors.toMap(
                    CellVerification::key,
                    variant -> variant,
                    (first, same) -> first,
                    LinkedHashMap::new))
            .values()
            .stream()
            .sorted(Comparator.comparingInt(variant -> -variant.family.entries[0].checks.size()))
            .toList();
    AtomicInteger done = new AtomicInteger();
    Workers.forEach(
        open,
        method.jobs(),
        variant -> {
          List<Bench> benches =
              IntStream.range(0, method.benches().size())
                  .mapToObj(corner -> WorkingPoint.of(variant, merit, corner))
                  .toList();
          known.put(
              key(variant),
              measure(
                  Objects.requireNonNull(cells.get(variant.family.cell.name())),
                  variant,
                  benches,
                  period));
          method.progress().update(TITLE, done.incrementAndGet(), open.size());
        });
    return variants.stream()
        .map(variant -> Objects.requireNonNull(known.get(key(variant))))
        .toList();
  }

  private static List<Object> key(Variant variant) {
    return List.of(variant.family.cell.name(), SearchState.boxed(variant.widths), variant.picks());
  }

  private Verdict measure(
      SizableCell original, Variant variant, List<Bench> benches, double period) {
    SizableCell cell = variant.family.devices.applied(variant.picks(), original);
    List<double[]> widths =
        List.of(original.originalWidths(), variant.family.groupWidths(variant.widths));
    List<Point> before = new ArrayList<>();
    List<Point> after = new ArrayList<>();
    try {
      for (Bench bench : benches) {
        List<Point> both = points(List.of(original, cell), widths, bench);
        before.add(both.get(0));
        after.add(both.get(1));
        requirePulse(both.get(0).reference(), both.get(1).reference(), period);
      }
      return new Verdict(cell, before, after, "");
    } catch (EvaluationException e) {
      return new Verdict(cell, List.of(), List.of(), e.reason());
    }
  }

  private List<Point> points(List<SizableCell> cells, List<double[]> widths, Bench bench) {
    List<Request> requests =
        IntStream.range(0, cells.size())
            .mapToObj(i -> Request.of(cells.get(i).asFolded(widths.get(i)), bench, widths.get(i)))
            .toList();
    List<Measurement> own =
        method.evaluator().measureAll(requests).stream().map(Outcome::orThrow).toList();
    List<Measurement> reference =
        method
            .verifier()
            .map(
                verifier ->
                    verifier
                        .measureAll(
                            IntStream.range(0, own.size())
                                .mapToObj(i -> requests.get(i).expecting(own.get(i)))
                                .toList())
                        .stream()
                        .map(Outcome::orThrow)
                        .toList())
            .orElse(own);
    return IntStream.range(0, own.size())
        .mapToObj(
            i ->
                new Point(
                    new CellMetrics(cells.get(i), bench, widths.get(i), own.get(i)),
                    new CellMetrics(cells.get(i), bench, widths.get(i), reference.get(i))))
        .toList();
  }

  private static void requirePulse(CellMetrics before, CellMetrics after, double period) {
    if (before.has(Metric.MIN_PULSE)
        && after.value(Metric.MIN_PULSE)
            > Math.max(
                PULSE_IN_A_PERIOD * period,
                before.value(Metric.MIN_PULSE) + PULSE_GROWTH * before.value(Metric.DELAY))) {
      throw new EvaluationException(
          "its minimum pulse grows to " + Metric.MIN_PULSE.format(after.value(Metric.MIN_PULSE)));
    }
  }
}
