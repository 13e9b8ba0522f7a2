package org.cellsizer.cli.plan;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import org.cellsizer.cells.spice.SourceText;
import org.cellsizer.core.Glob;
import org.cellsizer.core.InputException;
import org.cellsizer.core.SourceLocation;
import org.cellsizer.core.evaluation.Metric;

/** Reads a table of goals, as a spreadsheet or a person writes it: one layer for each row. */
final class GoalTable {
  private static final String CELL = "cell";
  private static final Pattern HEADER =
      Pattern.compile("(?i)(?:^|[,;\\t|])[\\h\"']*cells?[\\h\"']*(?:$|[,;\\t|])");
  private static final Pattern BOUND = Pattern.compile("(max|min|level)-(.+)");

  /** Puts one field into its row's layer. */
  private interface Column {
    void read(Layer row, String text, String what);
  }

  private final SourceText source;
  private final List<String> lines;
  private final int headerLine;
  private final char delimiter;

  GoalTable(SourceText source) {
    this.source = source;
    lines = source.text().lines().toList();
    headerLine =
        IntStream.range(0, lines.size())
            .filter(
                i ->
                    !lines.get(i).stripLeading().startsWith("#")
                        && HEADER.matcher(lines.get(i)).find())
            .findFirst()
            .orElseThrow(
                () ->
                    new InputException(
                        new SourceLocation(source.name(), 1),
                        "no header has a cell column; start with a line like"
                            + " cell,delay,power,max_area"));
    delimiter =
        (char)
            lines
                .get(headerLine)
                .chars()
                .filter(c -> ",;\t|".indexOf(c) >= 0)
                .findFirst()
                .orElse(',');
  }

  List<Layer> rows() {
    List<Layer> rows = new ArrayList<>();
    List<String> names =
        fields(headerLine).stream()
            .map(
                name ->
                    name.toLowerCase(Locale.ROOT)
                        .replaceAll("[\\h_]+", "-")
                        .replaceFirst("^cells$", CELL))
            .toList();
    Map<String, Column> columns = new HashMap<>();
    for (String name : names) {
      if (!name.isEmpty() && columns.put(name, column(name)) != null) {
        throw new InputException(
            place(headerLine) + ": the column " + name + " is there twice; keep one");
      }
    }
    for (int line = 0; line < lines.size(); line++) {
      boolean comment = lines.get(line).matches("[\\h\"]*#.*|sep=.");
      List<String> fields = comment ? List.of() : fields(line);
      long filled = fields.stream().filter(field -> !field.isEmpty()).count();
      if (line < headerLine && filled > 1) {
        throw new InputException(
            place(line) + ": this row is above the header; move it down, or start it with #");
      }
      if (line > headerLine && filled > 0) {
        rows.add(row(line, fields, names, columns));
      }
    }
    return rows;
  }

  private Layer row(
      int line, List<String> fields, List<String> names, Map<String, Column> columns) {
    int cell = names.indexOf(CELL);
    if (cell >= fields.size() || fields.get(cell).isEmpty()) {
      throw new InputException(
          place(line) + ": the row names no cell; write a name or a glob, like *");
    }
    if (fields.size() == 1 && fields.get(0).matches(".*[,;\\t].*")) {
      throw new InputException(
          place(line) + ": the fields are not parted as in the header; use the same character");
    }
    Layer row = new Layer(new Glob(fields.get(cell)), place(line));
    for (int i = 0; i < fields.size(); i++) {
      String text = fields.get(i);
      if (!text.isEmpty()) {
        Column column = i < names.size() ? columns.get(names.get(i)) : null;
        if (column == null) {
          throw new InputException(
              place(line)
                  + ": '"
                  + text
                  + "' is under no column name; name the column or remove the field");
        }
        // Where commas do not part the fields, one between digits is a decimal comma.
        column.read(
            row,
            delimiter == ',' ? text : text.replaceFirst("^([-+]?\\d+),(?=\\d)", "$1."),
            place(line) + ": " + names.get(i).replace('-', '_'));
      }
    }
    return row.checked();
  }

  private Column column(String name) {
    if (name.equals(CELL) || name.matches("(note|comment|remark)s?")) {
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
                        place(headerLine)
                            + ": unknown column '"
                            + name
                            + "'; use cell, a metric for its weight, max_ or level_ and a metric,"
                            + " note, or "
                            + Arrays.stream(Key.values())
                                .map(Key::label)
                                .collect(Collectors.joining(", "))));
    Key kind = Key.named(bound.group(1)).orElseThrow();
    return (row, text, what) -> row.assign(kind, bounded, text, what);
  }

  private static Optional<Metric> metric(String name) {
    return Arrays.stream(Metric.values()).filter(metric -> metric.label().equals(name)).findFirst();
  }

  /** No field of this table needs more than one line, so a stray quote cannot swallow rows. */
  private List<String> fields(int line) {
    CSVFormat format =
        CSVFormat.DEFAULT.builder().setDelimiter(delimiter).setIgnoreSurroundingSpaces(true).get();
    try (CSVParser parser = CSVParser.parse(lines.get(line), format)) {
      return parser.stream()
          .flatMap(CSVRecord::stream)
          .map(field -> field.replaceAll("^\\h+|\\h+$", ""))
          .toList();
    } catch (IOException | UncheckedIOException e) {
      throw new InputException(
          place(line) + ": a quote is out of place or left open; close it or remove it", e);
    }
  }

  private String place(int line) {
    return new SourceLocation(source.name(), line + 1).toString();
  }
}
