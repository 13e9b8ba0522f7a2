package org.cellsizer.cli.benchmark;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.cellsizer.api.CellLibrary;
import org.cellsizer.api.CellSizer;
import org.cellsizer.cli.output.MetricColumn;
import org.cellsizer.cli.output.Table;
import org.cellsizer.core.InputException;
import org.cellsizer.core.evaluation.Bench;
import org.cellsizer.core.evaluation.CellMetrics;
import org.cellsizer.core.evaluation.EvaluationAlgorithm;
import org.cellsizer.core.evaluation.EvaluationException;
import org.cellsizer.core.evaluation.Metric;
import org.cellsizer.core.evaluation.Outcome;
import org.cellsizer.core.evaluation.Request;
import org.cellsizer.core.evaluation.WidthScope;
import org.cellsizer.core.layout.CellLayout;
import org.cellsizer.core.layout.ParasiticEstimate;
import org.cellsizer.core.layout.ParasiticFit;
import org.cellsizer.core.layout.ParasiticTerm;
import org.cellsizer.core.technology.LayoutRules;
import org.cellsizer.core.technology.SizableCell;
import org.cellsizer.core.technology.WidthRules;

/**
 * The estimates of parasitics and footprints against extracted cells and their LEF. The parasitics
 * are fitted to every other family of cells, and judged on the rest.
 */
public final class LayoutBenchmark {
  private static final List<Metric> METRICS =
      List.of(Metric.DELAY, Metric.ENERGY, Metric.INPUT_CAP, Metric.FOOTPRINT);

  private record Deviation(boolean seen, Metric metric, double percent) {}

  private final Table cells =
      new Table("cell", "half", "metric", "drawn", "estimated", "error_percent");
  private final List<Deviation> deviations = new ArrayList<>();
  private final List<String> failures = new ArrayList<>();

  /** Measures each cell with arcs, as it was extracted and with estimates in place of that. */
  public LayoutBenchmark(CellLibrary library, CellSizer sizer, EvaluationAlgorithm evaluator) {
    List<String> families =
        library.recognized().map(cell -> family(cell.name())).distinct().sorted().toList();
    Predicate<String> seen = name -> families.indexOf(family(name)) % 2 == 0;
    ParasiticFit fit =
        new ParasiticFit(library.layout().coefficients(), library.layout().row().gateLength());
    library
        .recognized()
        .filter(cell -> seen.test(cell.name()))
        .forEach(cell -> fit.add(cell.flat().cell(), cell.logic().roles()));
    if (fit.cellsWithWires() == 0 || library.layout().estimatesParasitics()) {
      throw new InputException(
          "--part layout compares estimates with extracted cells; give those as the netlist,"
              + " without --parasitics estimate");
    }
    Map<ParasiticTerm, Double> coefficients = fit.solve();
    List<SizableCell> estimated =
        library.sizable().stream()
            .map(cell -> estimated(cell, coefficients, library.widthRules()))
            .toList();
    evaluator.calibrate(estimated, library.technology().corners(), WidthScope.ORIGINAL);
    List<Bench> bench = sizer.benches().subList(0, 1);
    List<Request> drawn = Draws.asGiven(library.sizable(), bench);
    List<Request> guessed = Draws.asGiven(estimated, bench);
    List<Outcome> truths = AccuracyBenchmark.measure(evaluator, drawn, sizer.settings());
    List<Outcome> guesses = AccuracyBenchmark.measure(evaluator, guessed, sizer.settings());
    for (int i = 0; i < drawn.size(); i++) {
      SizableCell cell = drawn.get(i).cell();
      try {
        compare(
            cell,
            seen.test(cell.name()),
            metrics(drawn.get(i), truths.get(i)),
            metrics(guessed.get(i), guesses.get(i)));
      } catch (EvaluationException e) {
        failures.add(cell.name() + ": " + e.reason());
      }
    }
  }

  /** The drive strengths of one gate are drawn alike, so they must fall into the same half. */
  private static String family(String name) {
    return name.replaceFirst("(?i)(_|_?x)\\d+$", "");
  }

  private static SizableCell estimated(
      SizableCell cell, Map<ParasiticTerm, Double> coefficients, WidthRules rules) {
    ParasiticEstimate all =
        new ParasiticEstimate(
            coefficients,
            IntStream.range(0, cell.cell().transistors().size()).boxed().toList(),
            true);
    CellLayout undrawn =
        new CellLayout(cell.layout().row(), false, Optional.empty(), Optional.of(all));
    return SizableCell.of(cell.cell(), cell.logic(), rules, LayoutRules.NONE, undrawn);
  }

  private static CellMetrics metrics(Request request, Outcome outcome) {
    return new CellMetrics(
        request.cell(), request.bench(), request.widthVector(), outcome.orThrow());
  }

  private void compare(SizableCell cell, boolean seen, CellMetrics drawn, CellMetrics estimated) {
    for (Metric metric : METRICS) {
      if (metric != Metric.FOOTPRINT || cell.layout().drawn().isPresent()) {
        MetricColumn column = new MetricColumn(metric);
        double percent = 100 * (estimated.value(metric) / drawn.value(metric) - 1);
        deviations.add(new Deviation(seen, metric, percent));
        cells.add(
            cell.name(),
            half(seen),
            metric.label(),
            column.shown(drawn.value(metric)),
            column.shown(estimated.value(metric)),
            percent);
      }
    }
  }

  private static String half(boolean seen) {
    return seen ? "fitted" : "unseen";
  }

  /** {@code layout.csv}, in the units of {@code metrics.csv}. */
  public Table cells() {
    return cells;
  }

  /** The errors of each metric in each half. */
  public Table summary() {
    Table table = new Table("half", "metric", "cells", "mean error/%", "bias/%", "worst/%");
    for (boolean seen : List.of(true, false)) {
      for (Metric metric : METRICS) {
        double[] own =
            deviations.stream()
                .filter(each -> each.seen() == seen && each.metric() == metric)
                .mapToDouble(Deviation::percent)
                .toArray();
        DoubleSummaryStatistics sizes = Arrays.stream(own).map(Math::abs).summaryStatistics();
        if (own.length > 0) {
          table.add(
              half(seen),
              metric.label(),
              own.length,
              sizes.getAverage(),
              Arrays.stream(own).sum() / own.length,
              sizes.getMax());
        }
      }
    }
    return table;
  }

  /** The cells that could not be measured, each with the reason. */
  public List<String> failures() {
    return List.copyOf(failures);
  }
}
