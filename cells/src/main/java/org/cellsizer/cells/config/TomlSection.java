package org.cellsizer.cells.config;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.cellsizer.cells.spice.SourceText;
import org.cellsizer.core.InputException;
import org.cellsizer.core.SourceLocation;
import org.cellsizer.core.Spelling;
import org.tomlj.Toml;
import org.tomlj.TomlArray;
import org.tomlj.TomlParseResult;
import org.tomlj.TomlPosition;
import org.tomlj.TomlTable;

/** One table of a TOML file, read with errors that name the file, the line and the key. */
public final class TomlSection {
  private final SourceText source;
  private final TomlTable table;

  private TomlSection(SourceText source, TomlTable table) {
    this.source = source;
    this.table = table;
  }

  /** The top level of a file. */
  public static TomlSection parse(SourceText source) {
    String text = source.text().replaceAll("\r\n?", "\n");
    TomlParseResult file;
    try {
      file = Toml.parse(text);
    } catch (StackOverflowError e) {
      throw new InputException(
          source + ": brackets are nested too deeply; no setting needs more than two", e);
    }
    if (file.hasErrors()) {
      var error = file.errors().get(0);
      int line = error.position().line();
      throw new InputException(
          new SourceLocation(source.name(), line),
          "not valid TOML: "
              + error.getMessage()
              + "; "
              + remedy(text.lines().skip(line - 1L).findFirst().orElse("")));
    }
    return new TomlSection(source, file);
  }

  private static String remedy(String line) {
    if (line.matches(".*[\u2018\u2019\u201c\u201d\u201e].*")) {
      return "replace the typographic quotes with straight ones";
    }
    if (line.matches(".*[\u00a0\u202f].*")) {
      return "replace the no-break space with a plain one";
    }
    if (line.matches(".*\".*\\\\.*")) {
      return "write a path with / or in single quotes";
    }
    return line.matches("[^\"'\\[]*\\d,\\d.*")
        ? "write a decimal point, not a comma"
        : "a value with a unit needs quotes";
  }

  /** The keys, in the order of the file. */
  public List<String> keys() {
    return table.keySet().stream().sorted(Comparator.comparingInt(this::line)).toList();
  }

  /** Refuses any other key. */
  public void allowOnly(List<String> known) {
    for (String key : keys()) {
      if (!known.contains(key)) {
        throw new InputException(
            place(key)
                + " is not a setting here; "
                + Spelling.hint(key, known)
                + "use "
                + String.join(", ", known));
      }
    }
  }

  public String required(String key) {
    return text(key).orElseThrow(() -> new InputException(place(key) + " is missing; add it"));
  }

  public Optional<String> text(String key) {
    return Optional.ofNullable(table.get(List.of(key))).map(value -> text(key, value));
  }

  private String text(String key, Object value) {
    if (!(value instanceof String) && !(value instanceof Number)) {
      throw new InputException(place(key) + " must be a number or text in quotes");
    }
    return value.toString();
  }

  /** False if it is absent. */
  public boolean flag(String key) {
    Object value = table.get(List.of(key));
    if (value != null && !(value instanceof Boolean)) {
      throw new InputException(place(key) + " must be true or false");
    }
    return value != null && (Boolean) value;
  }

  /** A list, for which a single value may stand. */
  public List<String> list(String key) {
    return table.get(List.of(key)) instanceof TomlArray array
        ? texts(key, array)
        : text(key).stream().toList();
  }

  /** A value as words of a command line: a table gives {@code name=value} for each key. */
  public List<String> values(String key) {
    Object value = table.get(List.of(key));
    if (value instanceof TomlTable inner) {
      TomlSection section = new TomlSection(source, inner);
      return section.keys().stream().map(name -> name + "=" + section.required(name)).toList();
    }
    return value instanceof Boolean ? List.of(value.toString()) : list(key);
  }

  public long whole(String key) {
    if (table.get(List.of(key)) instanceof Long number) {
      return number;
    }
    throw new InputException(place(key) + " must be a whole number, without quotes");
  }

  /** A list of lists, for which a single list may stand. */
  public List<List<String>> groups(String key) {
    if (table.get(List.of(key)) instanceof TomlArray array
        && array.toList().stream().allMatch(TomlArray.class::isInstance)) {
      return array.toList().stream().map(group -> texts(key, (TomlArray) group)).toList();
    }
    return list(key).isEmpty() ? List.of() : List.of(list(key));
  }

  private List<String> texts(String key, TomlArray array) {
    return array.toList().stream().map(value -> text(key, value)).toList();
  }

  public Optional<TomlSection> table(String key) {
    Object value = table.get(List.of(key));
    if (value != null && !(value instanceof TomlTable)) {
      throw new InputException(place(key) + " must be a table, with its name in square brackets");
    }
    return Optional.ofNullable((TomlTable) value).map(inner -> new TomlSection(source, inner));
  }

  /** Like {@code file:line: key}. */
  public String place(String key) {
    return source.name() + (line(key) == 0 ? "" : ":" + line(key)) + ": " + key;
  }

  private int line(String key) {
    TomlPosition position = table.inputPositionOf(List.of(key));
    return position == null ? 0 : position.line();
  }
}
