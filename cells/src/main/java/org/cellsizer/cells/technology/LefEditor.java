package org.cellsizer.cells.technology;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.cellsizer.cells.spice.SourceText;
import org.cellsizer.core.Decimals;

/** Rewrites the macros of a LEF file for cells that were resized in place. */
public final class LefEditor {
  private static final Pattern MACRO =
      Pattern.compile("(?ms)^[ \\t]*MACRO[ \\t]+(\\S+)[ \\t]*\\R.*?^[ \\t]*END[ \\t]+\\1(?!\\S)");
  private static final Pattern STATEMENT =
      Pattern.compile("\\b(PIN|ANTENNAGATEAREA|ANTENNADIFFAREA)(\\s+)([^\\s;]+)");

  /**
   * A macro under a name, which is its own or that of a copy.
   *
   * @param gates the factor on each pin's gate area, by its name in lower case
   * @param diffusions the same for its diffusion area
   */
  public record Change(
      String name, String origin, Map<String, Double> gates, Map<String, Double> diffusions) {}

  private LefEditor() {}

  /**
   * The text with each change made, and each copy after its origin. Only names and antenna areas
   * change.
   */
  public static String apply(SourceText source, List<Change> changes) {
    Map<String, List<Change>> byOrigin =
        changes.stream()
            .collect(Collectors.groupingBy(change -> change.origin().toLowerCase(Locale.ROOT)));
    return MACRO
        .matcher(source.text())
        .replaceAll(
            macro -> {
              List<Change> own =
                  byOrigin.getOrDefault(macro.group(1).toLowerCase(Locale.ROOT), List.of());
              String first =
                  own.stream()
                      .filter(change -> change.name().equals(change.origin()))
                      .findFirst()
                      .map(change -> scaled(macro.group(), change))
                      .orElse(macro.group());
              Stream<String> copies =
                  own.stream()
                      .filter(change -> !change.name().equals(change.origin()))
                      .map(
                          change ->
                              scaled(macro.group(), change)
                                  .replaceAll(
                                      "\\b(MACRO|FOREIGN|END)(\\s+)"
                                          + Pattern.quote(macro.group(1))
                                          + "(?![^\\s;])",
                                      "$1$2" + Matcher.quoteReplacement(change.name())));
              return Matcher.quoteReplacement(
                  Stream.concat(Stream.of(first), copies)
                      .collect(Collectors.joining(source.newline().repeat(2))));
            });
  }

  private static String scaled(String macro, Change change) {
    StringBuilder text = new StringBuilder();
    Matcher statement = STATEMENT.matcher(macro);
    String pin = "";
    while (statement.find()) {
      String value = statement.group(3);
      if (statement.group(1).equals("PIN")) {
        pin = value.toLowerCase(Locale.ROOT);
      } else {
        double factor =
            (statement.group(1).equals("ANTENNAGATEAREA") ? change.gates() : change.diffusions())
                .getOrDefault(pin, 1.0);
        value =
            Math.abs(factor - 1) < 1e-9 || !value.matches("\\d*\\.?\\d+")
                ? value
                : Decimals.plain(factor * Double.parseDouble(value), 6);
      }
      statement.appendReplacement(
          text, Matcher.quoteReplacement(statement.group(1) + statement.group(2) + value));
    }
    return statement.appendTail(text).toString();
  }
}
