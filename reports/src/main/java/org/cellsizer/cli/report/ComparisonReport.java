package org.cellsizer.cli.report;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.cellsizer.batch.Build;
import org.cellsizer.cli.output.ComparisonTables;
import org.cellsizer.core.evaluation.Metric;
import org.cellsizer.timing.liberty.TableComparison;

/**
 * The page that holds a characterised library against its template. Its script reads these names.
 */
public final class ComparisonReport {
  private record Overview(
      String title, String version, List<String> conditions, List<Corner> corners) {}

  private record Corner(String name, List<Line> lines, List<Row> cells) {}

  private record Line(
      String cells, String kind, int points, double mean, double inner, double bias) {}

  /** {@code errors} and {@code biases} go by the kind of table. */
  private record Row(
      String name,
      String kind,
      String id,
      Map<String, Double> errors,
      Map<String, Double> biases) {}

  /** A point is its slew, its second coordinate, our value and the template's. */
  private record Plot(
      String kind, String title, String unit, double error, List<List<Double>> points) {}

  private ComparisonReport() {}

  /** The page, from the comparisons by the names of the corners. */
  public static byte[] html(
      String title, List<String> conditions, Map<String, List<TableComparison>> byCorner) {
    Page page = new Page();
    List<Corner> corners = new ArrayList<>();
    byCorner.forEach(
        (corner, all) -> {
          List<Row> rows = new ArrayList<>();
          for (List<TableComparison> cell :
              all.stream()
                  .collect(
                      Collectors.groupingBy(
                          TableComparison::cell, LinkedHashMap::new, Collectors.toList()))
                  .values()) {
            String id = "cell-" + corners.size() + "-" + rows.size();
            page.data(id, cell.stream().map(ComparisonReport::plot).toList());
            List<Line> lines = lines(cell);
            rows.add(
                new Row(
                    cell.get(0).cell(),
                    cell.get(0).cellKind().label(),
                    id,
                    lines.stream().collect(Collectors.toMap(Line::kind, Line::mean)),
                    lines.stream().collect(Collectors.toMap(Line::kind, Line::bias))));
          }
          corners.add(new Corner(corner, lines(all), rows));
        });
    page.data("overview", new Overview(title, Build.version(), conditions, corners));
    return page.finish("comparison.js");
  }

  private static List<Line> lines(List<TableComparison> tables) {
    return ComparisonTables.lines(tables).stream()
        .map(
            line ->
                new Line(
                    line.cells(),
                    line.kind(),
                    line.errors().points(),
                    Shown.number(line.errors().mean()),
                    Shown.number(line.errors().inner()),
                    Shown.number(line.errors().bias())))
        .toList();
  }

  private static Plot plot(TableComparison table) {
    Metric metric = ComparisonTables.metric(table.kind());
    Metric second =
        table.kind() == TableComparison.Kind.CONSTRAINT ? Metric.DELAY : Metric.INPUT_CAP;
    String title =
        Stream.of(
                table.table(),
                (table.relatedPin().isEmpty() ? "" : table.relatedPin() + " → ") + table.pin(),
                table.arc(),
                table.when().isEmpty() ? "" : "when " + table.when())
            .filter(part -> !part.isEmpty())
            .collect(Collectors.joining(", "));
    return new Plot(
        ComparisonTables.label(table.kind()),
        title,
        Shown.unit(metric),
        Shown.number(ComparisonTables.Errors.of(List.of(table)).mean()),
        table.entries().stream()
            .map(
                entry ->
                    List.of(
                        Shown.picoseconds(entry.slew()),
                        Shown.of(second, entry.second()),
                        Shown.of(metric, entry.value()),
                        Shown.of(metric, entry.reference())))
            .toList());
  }
}
