package org.cellsizer.cli.output;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntFunction;
import org.cellsizer.core.evaluation.CellMetrics;
import org.cellsizer.core.evaluation.Metric;
import org.cellsizer.core.sizing.Front;
import org.cellsizer.core.sizing.SizingResult;

/** The tables of {@code pareto}. With several corners, a figure is the worst of them. */
public final class FrontTables {
  private FrontTables() {}

  /** {@code front.csv}. The original is a row only where it is on the front. */
  public static Table points(List<Front> fronts, IntFunction<String> netlistOfPoint) {
    List<String> header = new ArrayList<>(List.of("cell", "point"));
    MetricColumn.LEADING.forEach(column -> header.add(column.name("")));
    header.addAll(List.of("netlist", "mark", "verified_by"));
    MetricColumn.TRAILING.forEach(column -> header.add(column.name("")));
    MetricColumn.EARLY.forEach(column -> header.add(column.name("_original")));
    MetricColumn.LAST.forEach(
        column -> header.addAll(List.of(column.name(""), column.name("_original"))));
    Table table = new Table(header);
    for (Front front : fronts) {
      for (int i = 0; i < front.points().size(); i++) {
        SizingResult.Figures point = front.points().get(i);
        List<Object> row = new ArrayList<>(List.of(front.cell(), i + 1));
        MetricColumn.LEADING.forEach(column -> row.add(column.worst(point.after())));
        row.addAll(List.of(netlistOfPoint.apply(i), mark(front, i), point.verifiedBy().orElse("")));
        MetricColumn.TRAILING.forEach(column -> row.add(column.worst(point.after())));
        MetricColumn.EARLY.forEach(column -> row.add(column.worst(point.before())));
        MetricColumn.LAST.forEach(
            column ->
                row.addAll(List.of(column.worst(point.after()), column.worst(point.before()))));
        table.add(row.toArray());
      }
    }
    return table;
  }

  /** For the terminal: each point and the original, in the order of the first metric. */
  public static Table summary(List<Front> fronts, List<Metric> metrics) {
    List<MetricColumn> columns = metrics.stream().map(MetricColumn::new).toList();
    List<String> header = new ArrayList<>(List.of("cell", "point"));
    columns.forEach(column -> header.add(column.name("")));
    header.add("mark");
    Table table = new Table(header);
    for (Front front : fronts) {
      List<List<Object>> rows = new ArrayList<>();
      for (int i = 0; i < front.points().size(); i++) {
        rows.add(row(front, i + 1, columns, front.points().get(i).after(), mark(front, i)));
      }
      if (!rows.isEmpty() && front.points().stream().noneMatch(SizingResult.Figures::isOriginal)) {
        rows.add(
            row(front, "", columns, front.points().get(0).before(), "original, off the front"));
      }
      rows.sort(Comparator.comparingDouble(row -> metrics.get(0).sign() * (Double) row.get(2)));
      rows.forEach(row -> table.add(row.toArray()));
    }
    return table;
  }

  private static List<Object> row(
      Front front,
      Object point,
      List<MetricColumn> columns,
      List<CellMetrics> corners,
      String mark) {
    List<Object> row = new ArrayList<>(List.of(front.cell(), point));
    columns.forEach(column -> row.add(column.worst(corners)));
    row.add(mark);
    return row;
  }

  private static String mark(Front front, int point) {
    return ((point == front.knee() ? "knee " : "")
            + (front.points().get(point).isOriginal() ? "original" : ""))
        .strip();
  }
}
