package org.cellsizer.cli.output;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.cellsizer.api.CellLibrary;
import org.cellsizer.api.LibraryCell;
import org.cellsizer.core.Quantity;
import org.cellsizer.core.circuit.DeviceKind;
import org.cellsizer.core.circuit.Transistor;
import org.cellsizer.core.evaluation.Metric;
import org.cellsizer.core.optimization.StopReason;
import org.cellsizer.core.sizing.SearchRecord;
import org.cellsizer.core.sizing.SizingResult;
import org.cellsizer.core.sizing.Status;

/** The tables of {@code optimize}. With several corners, a figure is the worst of them. */
public final class SizingTables {
  private static final double MICROMETRES = MetricColumn.perSiUnit(Quantity.LENGTH);

  static final List<String> WIDTH_COLUMNS =
      List.of(
          "cell",
          "transistor",
          "width_before_um",
          "width_um",
          "folds",
          "model_before",
          "model",
          "length_before_um",
          "length_um",
          "fins_before",
          "fins");

  private SizingTables() {}

  /** {@code results.csv}. */
  public static Table results(List<SizingResult> results, UnaryOperator<String> goalOfCell) {
    List<String> header = new ArrayList<>(List.of("cell", "status", "verified_by"));
    MetricColumn.LEADING.forEach(
        column -> header.addAll(List.of(column.name("_before"), column.name(""))));
    header.addAll(List.of("cost", "evaluations", "seconds", "note"));
    MetricColumn.TRAILING.forEach(
        column -> header.addAll(List.of(column.name("_before"), column.name(""))));
    header.addAll(List.of("algorithm", "evaluator", "stopped", "goal"));
    MetricColumn.LAST.forEach(
        column -> header.addAll(List.of(column.name("_before"), column.name(""))));
    Table table = new Table(header);
    for (SizingResult result : results) {
      List<Object> row =
          new ArrayList<>(
              List.of(
                  result.cell(),
                  result.status().label(),
                  result.figures().flatMap(SizingResult.Figures::verifiedBy).orElse("")));
      MetricColumn.LEADING.forEach(
          column -> row.addAll(List.of(before(result, column), after(result, column))));
      row.addAll(
          List.of(
              result.figures().map(SizingResult.Figures::cost).orElse(Double.NaN),
              result.evaluations(),
              Math.rint(result.seconds() * 1e3) / 1e3,
              result.note()));
      MetricColumn.TRAILING.forEach(
          column -> row.addAll(List.of(before(result, column), after(result, column))));
      SearchRecord search = result.search();
      row.addAll(
          List.of(
              search.algorithm(),
              search.evaluator(),
              search.stopped().map(StopReason::label).orElse(""),
              search.algorithm().isEmpty() ? "" : goalOfCell.apply(result.cell())));
      MetricColumn.LAST.forEach(
          column -> row.addAll(List.of(before(result, column), after(result, column))));
      table.add(row.toArray());
    }
    return table;
  }

  /** {@code trajectory.csv}: the points that each cell's searches passed through. */
  public static Table trajectories(List<SizingResult> results) {
    List<MetricColumn> followed = SearchRecord.FOLLOWED.stream().map(MetricColumn::new).toList();
    List<String> header =
        new ArrayList<>(List.of("cell", "round", "evaluator", "evaluation", "cost", "violation"));
    followed.forEach(column -> header.add(column.name("")));
    Table table = new Table(header);
    for (SizingResult result : results) {
      for (SearchRecord.Step step : result.search().trajectory()) {
        List<Object> row =
            new ArrayList<>(
                List.of(
                    result.cell(),
                    step.round(),
                    step.evaluator(),
                    step.evaluations(),
                    step.cost(),
                    step.violation()));
        IntStream.range(0, followed.size())
            .forEach(i -> row.add(followed.get(i).shown(step.figures().get(i))));
        table.add(row.toArray());
      }
    }
    return table;
  }

  /** {@code widths.csv}: the {@code w}, {@code l} and {@code nfin} of each transistor's line. */
  public static Table widths(CellLibrary library, List<SizingResult> results) {
    Map<String, SizingResult.Figures> sized = new HashMap<>();
    results.forEach(
        result -> result.figures().ifPresent(figures -> sized.put(result.cell(), figures)));
    Table table = new Table(WIDTH_COLUMNS);
    for (LibraryCell.Recognized cell : library.recognized().toList()) {
      List<Transistor> transistors = cell.flat().cell().transistors();
      Optional<SizingResult.Figures> figures = Optional.ofNullable(sized.get(cell.name()));
      double[] widths =
          figures
              .map(SizingResult.Figures::transistorWidths)
              .orElse(transistors.stream().mapToDouble(Transistor::width).toArray());
      double[] folds =
          figures
              .map(SizingResult.Figures::transistorFolds)
              .orElse(transistors.stream().mapToDouble(unused -> 1).toArray());
      for (int i = 0; i < widths.length; i++) {
        Transistor was = transistors.get(i);
        DeviceKind now =
            figures.map(own -> own.cell().cell().transistors()).orElse(transistors).get(i).kind();
        addWidth(
            table,
            cell.name(),
            was,
            cell.flat().statedWidth(i, was.width()),
            now,
            widths[i],
            folds[i]);
      }
    }
    return table;
  }

  /**
   * A row of {@code widths.csv}, given the {@code w} that the line had and the new width of a
   * finger.
   */
  static void addWidth(
      Table table,
      String cell,
      Transistor was,
      double stated,
      DeviceKind now,
      double width,
      double folds) {
    table.add(
        cell,
        was.name(),
        MICROMETRES * stated,
        MICROMETRES * stated / was.width() * width,
        folds,
        was.kind().model().name(),
        now.model().name(),
        MICROMETRES * was.kind().length(),
        MICROMETRES * now.length(),
        was.kind().fins().map(fins -> fins.count(was.width())).orElse(Double.NaN),
        now.fins().map(fins -> fins.count(width)).orElse(Double.NaN));
  }

  /** The table for the terminal. Mean delay is there because it can rise as the worst falls. */
  public static Table summary(List<SizingResult> results) {
    Table table =
        new Table(
            "cell",
            "status",
            "delay/ps",
            "sized/ps",
            "delay",
            "mean-delay",
            "energy",
            "area",
            "cost");
    for (SizingResult result : results) {
      if (result.status() != Status.SKIPPED) {
        MetricColumn delay = new MetricColumn(Metric.DELAY);
        table.add(
            result.cell(),
            result.status().label(),
            before(result, delay),
            after(result, delay),
            ratio(result, Metric.DELAY),
            ratio(result, Metric.MEAN_DELAY),
            ratio(result, Metric.ENERGY),
            ratio(result, Metric.AREA),
            result.figures().map(SizingResult.Figures::cost).orElse(Double.NaN));
      }
    }
    return table;
  }

  /** A metric after sizing over the same before; not a number for a cell without figures. */
  public static double ratio(SizingResult result, Metric metric) {
    return after(result, new MetricColumn(metric)) / before(result, new MetricColumn(metric));
  }

  private static double before(SizingResult result, MetricColumn column) {
    return result.figures().map(figures -> column.worst(figures.before())).orElse(Double.NaN);
  }

  private static double after(SizingResult result, MetricColumn column) {
    return result.figures().map(figures -> column.worst(figures.after())).orElse(Double.NaN);
  }
}
