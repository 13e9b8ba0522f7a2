package org.cellsizer.cli.plan;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import org.cellsizer.cells.spice.SourceText;
import org.cellsizer.core.InputException;
import org.cellsizer.core.SourceLocation;
import org.cellsizer.core.Spelling;

/** A table with a header, as a spreadsheet or a person writes it. */
final class CsvFile {
  /** A row's fields that are not blank, by the names of their columns. */
  record Row(String place, Map<String, String> fields) {}

  /** A # starts a comment, unless it is a spreadsheet's error such as #REF! or #N/A. */
  static final String COMMENT = "#(?!(?:REF|DIV/0|VALUE|NUM|NULL)!|NAME\\?|N/A\\b).*";

  private static final int LINES_TO_SEARCH = 5;

  private final SourceText source;
  private final List<String> lines;
  private final int headerLine;
  private final char delimiter;
  private final List<String> names;

  /**
   * Finds the header.
   *
   * @param key the column that every such table has
   * @param example a header, for messages
   */
  CsvFile(SourceText source, String key, String example) {
    this.source = source;
    lines = source.text().lines().toList();
    Pattern header =
        Pattern.compile("(?i)(?:^|[,;\\t|])[\\h\"']*" + key + "s?[\\h\"']*(?:$|[,;\\t|])");
    headerLine =
        IntStream.range(0, lines.size())
            .filter(i -> !isComment(i) && header.matcher(lines.get(i)).find())
            .findFirst()
            .orElseThrow(
                () ->
                    new InputException(
                        place(0)
                            + ": no header has a "
                            + key
                            + " column; "
                            + misspelt(key)
                            + "start with a line like "
                            + example));
    delimiter =
        (char)
            lines
                .get(headerLine)
                .chars()
                .filter(c -> ",;\t|".indexOf(c) >= 0)
                .findFirst()
                .orElse(',');
    names =
        fields(headerLine).stream()
            .map(
                name ->
                    name.toLowerCase(Locale.ROOT)
                        .replaceAll("[\\h_]+", "-")
                        .replaceFirst("^" + key + "s$", key))
            .toList();
    for (String name : columns()) {
      if (Collections.frequency(names, name) > 1) {
        throw new InputException(
            headerPlace() + ": the column " + name + " is there twice; keep one");
      }
    }
  }

  private String misspelt(String key) {
    return lines.stream()
        .limit(LINES_TO_SEARCH)
        .flatMap(line -> Arrays.stream(line.split("[,;\\t|]", -1)))
        .filter(word -> !Spelling.hint(word, List.of(key)).isEmpty())
        .findFirst()
        .map(word -> "did you mean " + key + " by '" + word + "'? Or ")
        .orElse("");
  }

  /** In lower case, with hyphens between words. Columns for notes are left out. */
  List<String> columns() {
    return names.stream().filter(name -> !name.isEmpty() && !isForNotes(name)).toList();
  }

  private static boolean isForNotes(String name) {
    return name.matches("(note|comment|remark)s?");
  }

  String headerPlace() {
    return place(headerLine);
  }

  List<Row> rows() {
    List<Row> rows = new ArrayList<>();
    for (int line = 0; line < lines.size(); line++) {
      List<String> fields = isComment(line) ? List.of() : fields(line);
      long filled = fields.stream().filter(field -> !field.isEmpty()).count();
      if (line < headerLine && filled > 1) {
        throw new InputException(
            place(line) + ": this row is above the header; move it down, or start it with #");
      }
      if (line > headerLine && filled > 0) {
        rows.add(row(line, fields));
      }
    }
    return rows;
  }

  private boolean isComment(int line) {
    return lines.get(line).matches("sep=.|[\\h\"]*" + COMMENT);
  }

  private Row row(int line, List<String> fields) {
    if (fields.size() == 1 && fields.get(0).matches(".*[,;\\t].*")) {
      throw new InputException(
          place(line) + ": the fields are not parted as in the header; use the same character");
    }
    Map<String, String> named = new LinkedHashMap<>();
    for (int i = 0; i < fields.size(); i++) {
      String text = fields.get(i);
      if (!text.isEmpty() && (i >= names.size() || names.get(i).isEmpty())) {
        throw new InputException(
            place(line)
                + ": '"
                + text
                + "' is under no column name; name the column or remove the field");
      }
      if (!text.isEmpty() && !isForNotes(names.get(i))) {
        // Where commas do not part the fields, one between digits is a decimal comma.
        named.put(
            names.get(i),
            delimiter == ',' ? text : text.replaceFirst("^([-+]?\\d+),(?=\\d)", "$1."));
      }
    }
    return new Row(place(line), named);
  }

  /** No field of ours needs more than one line, so a stray quote cannot swallow rows. */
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
