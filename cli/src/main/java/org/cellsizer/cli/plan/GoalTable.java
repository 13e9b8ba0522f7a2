package org.cellsizer.cli.plan;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.cellsizer.cells.spice.SourceText;
import org.cellsizer.core.Glob;
import org.cellsizer.core.InputException;
import org.cellsizer.core.Spelling;
import org.cellsizer.core.evaluation.Metric;

/** Reads a table of goals: one layer for each row. */
final class GoalTable {
  private static final String CELL = "cell";
  private static final Pattern BOUND = Pattern.compile("(max|min|level)-(.+)");

  /** Puts one field into its row's layer. */
  private interface Column {
    void read(Layer row, String text, String what);
  }

  private GoalTable() {}

  static List<Layer> read(SourceText source) {
    CsvFile file = new CsvFile(source, CELL, "cell,delay,power,max_area");
    Map<String, Column> columns =
        file.columns().stream()
            .collect(Collectors.toMap(name -> name, name -> column(name, file.headerPlace())));
    List<Layer> layers = new ArrayList<>();
    for (CsvFile.Row row : file.rows()) {
      String cell = row.fields().get(CELL);
      if (cell == null) {
        throw new InputException(
            row.place() + ": the row names no cell; write a name or a glob, like *");
      }
      Layer layer = new Layer(new Glob(cell), row.place());
      row.fields()
          .forEach(
              (name, text) ->
                  Objects.requireNonNull(columns.get(name))
                      .read(layer, text, row.place() + ": " + name.replace('-', '_')));
      layers.add(layer.checked());
    }
    return layers;
  }

  private static Column column(String name, String place) {
    if (name.equals(CELL)) {
      return (row, text, what) -> {};
    }
    // The slew of a row is its input's; the weight on the output's goes under weights.
    Optional<Key> key = Key.named(name);
    if (key.isPresent()) {
      return (row, text, what) -> row.set(key.get(), text, what);
    }
    Optional<Metric> weighted = metric(name);
    if (weighted.isPresent()) {
      return (row, text, what) -> row.assign(Key.WEIGHTS, weighted.get(), text, what);
    }
    Matcher bound = BOUND.matcher(name);
    Metric bounded =
        (bound.matches() ? metric(bound.group(2)) : Optional.<Metric>empty())
            .orElseThrow(
                () ->
                    new InputException(
                        place
                            + ": unknown column '"
                            + name
                            + "'; "
                            + Spelling.hint(name, columnNames())
                            + "use cell, a metric for its weight, max_ or level_ and a metric,"
                            + " note, or "
                            + Key.labels()));
    Key kind = Key.named(bound.group(1)).orElseThrow();
    return (row, text, what) -> row.assign(kind, bounded, text, what);
  }

  private static List<String> columnNames() {
    return Stream.concat(
            Arrays.stream(Key.values()).map(Key::label),
            Arrays.stream(Metric.values())
                .flatMap(
                    metric ->
                        Stream.of("", "max_", "min_", "level_")
                            .map(bound -> bound + metric.label())))
        .map(name -> name.replace('-', '_'))
        .toList();
  }

  private static Optional<Metric> metric(String name) {
    return Arrays.stream(Metric.values()).filter(metric -> metric.label().equals(name)).findFirst();
  }
}
