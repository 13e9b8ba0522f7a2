package org.cellsizer.cells.technology;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.cellsizer.cells.spice.SourceText;
import org.cellsizer.core.InputException;
import org.cellsizer.core.SourceLocation;

/** Reads the sizes of the macros in a LEF file, and passes over all else. */
public final class LefFile {
  private static final double SQUARE_MICROMETRE = 1e-12;
  private static final Pattern WORD = Pattern.compile("\"[^\"]*\"|#.*|;|[^\\s\\h;]+");

  private record Word(String text, int line) {}

  private LefFile() {}

  /** The area of each macro, by its name in lower case. */
  public static Map<String, Double> areas(SourceText source) {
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
    Map<String, Double> areas = new HashMap<>();
    String macro = "";
    boolean definitions = false;
    for (int i = 0; i + 1 < words.size(); i++) {
      String word = words.get(i).text().toUpperCase(Locale.ROOT);
      String next = words.get(i + 1).text().toLowerCase(Locale.ROOT);
      // MACRO also stands among the definitions of properties, and SIZE in a site.
      definitions ^= word.equals("PROPERTYDEFINITIONS");
      if (word.equals("MACRO") && !definitions) {
        macro = next;
      } else if (word.equals("SIZE") && !macro.isEmpty()) {
        areas.put(macro, area(words.subList(i, Math.min(words.size(), i + 4)), source));
        macro = "";
      } else if (word.equals("END") && next.equals(macro)) {
        macro = "";
      }
    }
    if (areas.isEmpty()) {
      throw new InputException(
          source
              + ": no MACRO has a SIZE; give the LEF file of the cells, not that of the"
              + " technology");
    }
    return areas;
  }

  private static double area(List<Word> statement, SourceText source) {
    String number = "(?:\\d+\\.?\\d*|\\.\\d+)(?:[eE][-+]?\\d)?";
    Matcher size =
        Pattern.compile("(?i)SIZE (" + number + ") BY (" + number + ")")
            .matcher(statement.stream().map(Word::text).collect(Collectors.joining(" ")));
    if (!size.matches()) {
      throw new InputException(
          new SourceLocation(source.name(), statement.get(0).line()),
          "cannot read the size; write it like SIZE 1.38 BY 2.72 ;");
    }
    return Double.parseDouble(size.group(1))
        * Double.parseDouble(size.group(2))
        * SQUARE_MICROMETRE;
  }
}
