package org.cellsizer.delay.hspice;

import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Puts a circuit's lines into the forms that HSPICE's manual of 2001 allows. */
final class HspiceDialect {
  /** Well within the 1,024 characters that a line may have. */
  private static final int LINE = 200;

  private static final int LONGEST_WORD = 800;
  private static final Pattern FUNCTION =
      Pattern.compile("(?i)\\.func\\s+(\\w+\\s*\\([^)]*\\))\\s*=?\\s*(.*)");
  private static final Pattern WORD = Pattern.compile("(?:[^\\s']++|'[^']*+'?)++");

  private HspiceDialect() {}

  static String of(String lines) {
    return lines
        .lines()
        .map(line -> folded(quoted(asParameter(line))))
        .collect(Collectors.joining("\n", "", "\n"));
  }

  /** HSPICE defines a function by {@code .param}. */
  private static String asParameter(String line) {
    Matcher function = FUNCTION.matcher(line);
    return function.matches()
        ? ".param "
            + function.group(1)
            + "={"
            + function.group(2).replaceAll("^[{']([^{}']*)[}']$", "$1")
            + "}"
        : line;
  }

  /** An expression stands in single quotes, and has only round brackets within. */
  private static String quoted(String line) {
    StringBuilder out = new StringBuilder();
    int depth = 0;
    boolean inQuotes = false;
    for (int i = 0; i < line.length(); i++) {
      char c = line.charAt(i);
      if (c == '{') {
        out.append(depth++ == 0 && !inQuotes ? '\'' : '(');
      } else if (c == '}') {
        out.append(--depth == 0 && !inQuotes ? '\'' : ')');
      } else if (c == '\'') {
        inQuotes = !inQuotes;
        out.append(depth == 0 ? c : inQuotes ? '(' : ')');
      } else {
        out.append(c);
      }
    }
    return out.toString();
  }

  private static String folded(String line) {
    if (line.length() <= LINE) {
      return line;
    }
    StringBuilder out = new StringBuilder();
    int length = 0;
    for (String word :
        WORD.matcher(line.replaceAll("\\s*=\\s*", "="))
            .results()
            .map(MatchResult::group)
            .toList()) {
      if (length > 0) {
        boolean full = length + word.length() > LINE;
        out.append(full ? "\n+ " : " ");
        length = full ? 2 : length + 1;
      }
      // Within quotes, two backslashes carry an expression on to the next line.
      for (int from = 0; from < word.length(); from += LONGEST_WORD) {
        out.append(from == 0 ? "" : "\\\\\n")
            .append(word, from, Math.min(word.length(), from + LONGEST_WORD));
      }
      length += word.length();
    }
    return out.toString();
  }
}
