package org.cellsizer.cli.output;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import org.cellsizer.core.evaluation.Metric;
import org.cellsizer.core.logic.CellKind;
import org.cellsizer.timing.liberty.TableComparison;

/** A characterised library against its template. */
public final class ComparisonTables {
  /**
   * The errors of some points, in percent. One that there are no points for is not a number.
   *
   * @param inner the mean over the points that are at no end of an axis
   * @param bias the mean with signs: above zero, ours are larger
   */
  public record Errors(int points, double mean, double inner, double bias, double worst) {
    /** Of all points of some tables. */
    public static Errors of(List<TableComparison> tables) {
      List<TableComparison.Entry> all =
          tables.stream().flatMap(table -> table.entries().stream()).toList();
      ToDoubleFunction<TableComparison.Entry> size = entry -> 100 * Math.abs(entry.error());
      return new Errors(
          all.size(),
          all.stream().mapToDouble(size).average().orElse(Double.NaN),
          all.stream()
              .filter(TableComparison.Entry::inner)
              .mapToDouble(size)
              .average()
              .orElse(Double.NaN),
          all.stream().mapToDouble(entry -> 100 * entry.error()).average().orElse(Double.NaN),
          all.stream().mapToDouble(size).max().orElse(Double.NaN));
    }
  }

  /** The errors of one kind of table in one kind of cell. */
  public record Line(String cells, String kind, Errors errors) {}

  private ComparisonTables() {}

  /** The metric whose unit a kind of table is shown in. */
  public static Metric metric(TableComparison.Kind kind) {
    return switch (kind) {
      case ENERGY -> Metric.ENERGY;
      case CAPACITANCE -> Metric.INPUT_CAP;
      case LEAKAGE -> Metric.LEAKAGE;
      default -> Metric.DELAY;
    };
  }

  public static String label(TableComparison.Kind kind) {
    return kind.name().toLowerCase(Locale.ROOT);
  }

  /** A row for each table, with its worst point. The map goes by the names of the corners. */
  public static Table tables(Map<String, List<TableComparison>> byCorner) {
    Table table =
        new Table(
            "cell",
            "corner",
            "cell_kind",
            "kind",
            "pin",
            "related_pin",
            "arc",
            "when",
            "table",
            "points",
            "mean_error_percent",
            "inner_error_percent",
            "bias_percent",
            "worst_error_percent",
            "slew_ps",
            "load_ff",
            "constrained_slew_ps",
            "value",
            "template",
            "unit");
    byCorner.forEach((corner, all) -> all.forEach(each -> addRow(table, corner, each)));
    return table;
  }

  private static void addRow(Table table, String corner, TableComparison own) {
    Errors errors = Errors.of(List.of(own));
    TableComparison.Entry worst =
        own.entries().stream()
            .max(Comparator.comparingDouble(entry -> Math.abs(entry.error())))
            .orElse(
                new TableComparison.Entry(
                    Double.NaN, Double.NaN, false, Double.NaN, Double.NaN, 1));
    boolean constraint = own.kind() == TableComparison.Kind.CONSTRAINT;
    MetricColumn column = new MetricColumn(metric(own.kind()));
    table.add(
        own.cell(),
        corner,
        own.cellKind().label(),
        label(own.kind()),
        own.pin(),
        own.relatedPin(),
        own.arc(),
        own.when(),
        own.table(),
        errors.points(),
        errors.mean(),
        errors.inner(),
        errors.bias(),
        errors.worst(),
        1e12 * worst.slew(),
        constraint ? Double.NaN : 1e15 * worst.second(),
        constraint ? 1e12 * worst.second() : Double.NaN,
        column.shown(worst.value()),
        column.shown(worst.reference()),
        switch (own.kind()) {
          case ENERGY -> "fJ";
          case CAPACITANCE -> "fF";
          case LEAKAGE -> "nW";
          default -> "ps";
        });
  }

  /** For each kind of cell and of table that has points. */
  public static List<Line> lines(List<TableComparison> all) {
    List<Line> lines = new ArrayList<>();
    for (CellKind cells : CellKind.values()) {
      for (TableComparison.Kind kind : TableComparison.Kind.values()) {
        lines.add(
            new Line(
                cells.label(),
                label(kind),
                Errors.of(
                    all.stream()
                        .filter(each -> each.cellKind() == cells && each.kind() == kind)
                        .toList())));
      }
    }
    return lines.stream().filter(line -> line.errors().points() > 0).toList();
  }

  /** The lines of the times, for the terminal. */
  public static Table summary(List<TableComparison> all) {
    Table table = new Table("cells", "table", "points", "mean/%", "inner/%", "bias/%");
    lines(all.stream().filter(each -> metric(each.kind()) == Metric.DELAY).toList())
        .forEach(
            line ->
                table.add(
                    line.cells(),
                    line.kind(),
                    line.errors().points(),
                    line.errors().mean(),
                    line.errors().inner(),
                    line.errors().bias()));
    return table;
  }
}
