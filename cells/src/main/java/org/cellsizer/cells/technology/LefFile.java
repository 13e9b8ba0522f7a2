package org.cellsizer.cells.technology;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.cellsizer.cells.spice.SourceText;
import org.cellsizer.core.InputException;
import org.cellsizer.core.SourceLocation;

/** The sizes of the macros and the sites in a LEF file. All else in it is passed over. */
public final class LefFile {
  private static final double MICROMETRE = 1e-6;
  private static final Pattern WORD = Pattern.compile("\"[^\"]*\"|#.*|;|[^\\s\\h;]+");

  private record Word(String text, int line) {}

  /** The outline of a macro or a site, in metres. */
  public record Size(double width, double height) {
    public double area() {
      return width * height;
    }
  }

  private final String name;
  private final Map<String, Size> macros = new HashMap<>();
  private final List<Size> sites = new ArrayList<>();

  private LefFile(String name) {
    this.name = name;
  }

  /** The file's name without its folder. */
  public String name() {
    return name;
  }

  /** The size of each macro, by its name in lower case. */
  public Map<String, Size> macros() {
    return Collections.unmodifiableMap(macros);
  }

  /** The macros of several files, of which a later one outranks an earlier. */
  public static Map<String, Size> macrosOf(List<LefFile> files) {
    Map<String, Size> all = new HashMap<>();
    files.forEach(file -> all.putAll(file.macros));
    return all;
  }

  /** The sites that the file defines. */
  public List<Size> sites() {
    return List.copyOf(sites);
  }

  /** The area of each macro, by its name in lower case. */
  public static Map<String, Double> areas(SourceText source) {
    return read(source).macros.entrySet().stream()
        .collect(Collectors.toMap(Map.Entry::getKey, macro -> macro.getValue().area()));
  }

  /**
   * Reads a file.
   *
   * @throws InputException if it has no macro with a size, or a size that cannot be read
   */
  public static LefFile read(SourceText source) {
    List<Word> words = new ArrayList<>();
    List<String> lines = source.text().lines().toList();
    for (int i = 0; i < lines.size(); i++) {
      int line = i + 1;
      WORD.matcher(lines.get(i))
          .results()
          .map(MatchResult::group)
          .filter(text -> !text.startsWith("#"))
          .forEach(text -> words.add(new Word(text, line)));
    }
    LefFile file =
        new LefFile(source.path().map(path -> path.getFileName().toString()).orElse(source.name()));
    String macro = "";
    boolean definitions = false;
    for (int i = 0; i + 1 < words.size(); i++) {
      String word = words.get(i).text().toUpperCase(Locale.ROOT);
      String next = words.get(i + 1).text().toLowerCase(Locale.ROOT);
      // MACRO also stands among the definitions of properties, and SIZE in a site.
      definitions ^= word.equals("PROPERTYDEFINITIONS");
      if (word.equals("MACRO") && !definitions) {
        macro = next;
      } else if (word.equals("SIZE") && macro.isEmpty()) {
        size(words, i).ifPresent(file.sites::add);
      } else if (word.equals("SIZE")) {
        SourceLocation place = new SourceLocation(source.name(), words.get(i).line());
        file.macros.put(
            macro,
            size(words, i)
                .orElseThrow(
                    () ->
                        new InputException(
                            place, "cannot read the size; write it like SIZE 1.38 BY 2.72 ;")));
        macro = "";
      } else if (word.equals("END") && next.equals(macro)) {
        macro = "";
      }
    }
    if (file.macros.isEmpty()) {
      throw new InputException(
          source
              + ": no MACRO has a SIZE; give the LEF file of the cells, not that of the"
              + " technology");
    }
    return file;
  }

  /** Empty unless the statement that starts at a word gives two sizes above zero. */
  private static Optional<Size> size(List<Word> words, int first) {
    List<Word> statement = words.subList(first, Math.min(words.size(), first + 4));
    String number = "(?:\\d+\\.?\\d*|\\.\\d+)(?:[eE][-+]?\\d)?";
    Matcher size =
        Pattern.compile("(?i)SIZE (" + number + ") BY (" + number + ")")
            .matcher(statement.stream().map(Word::text).collect(Collectors.joining(" ")));
    return Optional.of(size)
        .filter(Matcher::matches)
        .map(
            found ->
                new Size(
                    Double.parseDouble(found.group(1)) * MICROMETRE,
                    Double.parseDouble(found.group(2)) * MICROMETRE))
        .filter(found -> found.area() > 0);
  }
}
