package org.cellsizer.cli.output;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVPrinter;
import org.cellsizer.core.Decimals;

/** Rows of text and numbers, for a CSV file or the terminal. */
public final class Table {
  private static final int DIGITS_IN_A_FILE = 7;
  private static final int DIGITS_ON_SCREEN = 4;

  private final List<String> header;
  private final List<List<Object>> rows = new ArrayList<>();

  public Table(String... header) {
    this(List.of(header));
  }

  public Table(List<String> header) {
    this.header = List.copyOf(header);
  }

  /** Adds a row of strings and numbers. Not-a-number is left blank. */
  public void add(Object... values) {
    if (values.length != header.size()) {
      throw new IllegalArgumentException(values.length + " values for " + header);
    }
    rows.add(List.of(values));
  }

  /** Adds the rows of a table with the same columns. */
  public void addAll(Table other) {
    other.rows.forEach(row -> add(row.toArray()));
  }

  public boolean isEmpty() {
    return rows.isEmpty();
  }

  /** The table as UTF-8 CSV. */
  public byte[] csv() {
    StringBuilder text = new StringBuilder();
    try (CSVPrinter printer =
        new CSVPrinter(text, CSVFormat.DEFAULT.builder().setRecordSeparator('\n').get())) {
      printer.printRecord(header);
      for (List<Object> row : rows) {
        // A spreadsheet would run text that starts like a formula.
        printer.printRecord(
            row.stream()
                .map(
                    value ->
                        value instanceof String own && own.matches("(?s)\\s*[=+@-].*")
                            ? "'" + own
                            : text(value, DIGITS_IN_A_FILE)));
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return text.toString().getBytes(StandardCharsets.UTF_8);
  }

  /** The first rows in aligned columns, numbers to the right. */
  public List<String> lines(int mostRows) {
    List<List<String>> cells = new ArrayList<>(List.of(header));
    rows.stream()
        .limit(mostRows)
        .forEach(
            row -> cells.add(row.stream().map(value -> text(value, DIGITS_ON_SCREEN)).toList()));
    List<StringBuilder> lines = cells.stream().map(unused -> new StringBuilder()).toList();
    for (int i = 0; i < header.size(); i++) {
      int column = i;
      int width = cells.stream().mapToInt(row -> row.get(column).length()).max().orElseThrow();
      boolean numeric = rows.stream().anyMatch(row -> row.get(column) instanceof Number);
      for (int row = 0; row < cells.size(); row++) {
        String cell = cells.get(row).get(column);
        String padding = " ".repeat(width - cell.length());
        lines.get(row).append(numeric ? padding + cell : cell + padding).append("  ");
      }
    }
    Stream<String> more =
        rows.size() > mostRows
            ? Stream.of("... and " + (rows.size() - mostRows) + " more rows")
            : Stream.empty();
    return Stream.concat(lines.stream().map(line -> line.toString().stripTrailing()), more)
        .toList();
  }

  private static String text(Object value, int digits) {
    if (!(value instanceof Double number)) {
      return value.toString();
    }
    if (!Double.isFinite(number)) {
      return "";
    }
    // On screen, trailing zeros stay so that the digits of a column line up.
    int whole = number == 0 ? 1 : Math.max(1, (int) Math.floor(Math.log10(Math.abs(number))) + 1);
    return digits == DIGITS_ON_SCREEN && Math.abs(number) >= 0.01
        ? String.format(Locale.ROOT, "%." + Math.max(0, digits - whole) + "f", number)
        : Decimals.plain(number, digits == DIGITS_ON_SCREEN ? 2 : digits);
  }
}
