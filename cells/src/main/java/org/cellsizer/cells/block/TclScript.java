package org.cellsizer.cells.block;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.cellsizer.cells.spice.Scope;
import org.cellsizer.cells.spice.SourceText;
import org.cellsizer.core.Decimals;
import org.cellsizer.core.InputException;
import org.cellsizer.core.SourceLocation;

/**
 * As much of Tcl as constraint files use: words, braces, quotes, variables and commands in
 * brackets.
 */
final class TclScript {
  private static final int MAX_DEPTH = 100;
  private static final Pattern VARIABLE =
      Pattern.compile("\\$(?:\\{([^}]*)}|((?:::)?\\w+(?:\\([^)]*\\))?))");

  /** The index of a bus, which a Tcl of this field leaves as it is. */
  private static final Pattern INDEX = Pattern.compile("\\[(?:\\d+|\\*|\\d+:\\d+)]");

  /** Runs one command. A word is a list of things; plain text is a list of one string. */
  interface Commands {
    List<Object> run(String name, List<List<Object>> words, SourceLocation location);
  }

  private final SourceText source;
  private final String text;
  private final Commands commands;
  private final BiConsumer<SourceLocation, String> warnings;
  private final Map<String, List<Object>> variables = new HashMap<>();
  private int at;
  private int line = 1;
  private int counted;

  TclScript(SourceText source, Commands commands, BiConsumer<SourceLocation, String> warnings) {
    this.warnings = warnings;
    this.source = source;
    this.text = source.text().replaceAll("\r\n?", "\n").replace('\u00a0', ' ');
    this.commands = commands;
  }

  void run() {
    while (at < text.length()) {
      command(0);
    }
  }

  private SourceLocation here() {
    for (; counted < Math.min(at, text.length()); counted++) {
      line += text.charAt(counted) == '\n' ? 1 : 0;
    }
    return new SourceLocation(source.name(), line);
  }

  private List<Object> command(int depth) {
    skipSpace();
    SourceLocation location = here();
    if (depth > MAX_DEPTH) {
      throw new InputException(
          location, "brackets are nested more than " + MAX_DEPTH + " deep; use variables");
    }
    if (text.startsWith("#", at)) {
      at = text.indexOf('\n', at) < 0 ? text.length() : text.indexOf('\n', at);
    }
    List<List<Object>> words = new ArrayList<>();
    for (;
        at < text.length() && (depth > 0 ? "]" : "\n;").indexOf(text.charAt(at)) < 0;
        skipSpace()) {
      if (text.charAt(at) == '\n') {
        at++;
      } else {
        words.add(word(depth, location));
      }
    }
    if (at++ == text.length() && depth > 0) {
      throw new InputException(location, "a bracket is not closed; add ]");
    }
    return words.isEmpty()
        ? List.of()
        : run(text(words.get(0)), words.subList(1, words.size()), location);
  }

  private List<Object> run(String name, List<List<Object>> words, SourceLocation location) {
    if (name.equals("set") && words.size() == 2) {
      variables.put(text(words.get(0)), words.get(1));
      return words.get(1);
    } else if (name.equals("expr")) {
      String expression =
          VARIABLE
              .matcher(words.stream().map(TclScript::text).collect(Collectors.joining(" ")))
              .replaceAll(found -> Matcher.quoteReplacement(text(variable(found, location))));
      return List.of(evaluate(expression, location));
    } else if (name.equals("list") || name.equals("concat")) {
      return words.stream().flatMap(List::stream).toList();
    }
    return commands.run(name, words, location);
  }

  /** A result keeps its point, so that it is no whole number in the next expression. */
  private String evaluate(String expression, SourceLocation location) {
    String value =
        Decimals.plain(new Scope().evaluate(expression.replace("double(", "("), location), 12);
    boolean whole = expression.matches("[\\d\\s()*/+-]*");
    if (whole && value.contains(".")) {
      warnings.accept(
          location,
          expression
              + " is taken for "
              + value
              + ", but Tcl would round down; write a number with a point, like 2.0");
    }
    return whole || !value.matches("-?\\d+") ? value : value + ".0";
  }

  static String text(List<Object> word) {
    return word.stream().map(Object::toString).collect(Collectors.joining(" "));
  }

  private void skipSpace() {
    while (at < text.length()
        && (text.startsWith("\\\n", at) || (text.charAt(at) <= ' ' && text.charAt(at) != '\n'))) {
      at += text.charAt(at) == '\\' ? 2 : 1;
    }
  }

  private List<Object> word(int depth, SourceLocation location) {
    if (text.charAt(at) == '{') {
      int start = at + 1;
      for (int open = 1;
          open > 0;
          open += text.charAt(at) == '{' ? 1 : text.charAt(at) == '}' ? -1 : 0) {
        if (++at == text.length()) {
          throw new InputException(location, "a brace is not closed; add }");
        }
      }
      return List.of(text.substring(start, at++).replace("\\\n", " "));
    }
    boolean quoted = text.charAt(at) == '"';
    at += quoted ? 1 : 0;
    List<List<Object>> parts = new ArrayList<>();
    while (at < text.length() && (quoted ? text.charAt(at) != '"' : !endsWord(depth))) {
      parts.add(part(depth, location));
    }
    if (quoted && at++ == text.length()) {
      throw new InputException(location, "a quote is not closed; add \"");
    }
    return parts.size() == 1
        ? parts.get(0)
        : List.of(parts.stream().map(TclScript::text).collect(Collectors.joining()));
  }

  private boolean endsWord(int depth) {
    char next = text.charAt(at);
    return next <= ' ' || next == (depth > 0 ? ']' : ';') || text.startsWith("\\\n", at);
  }

  private List<Object> part(int depth, SourceLocation location) {
    Matcher variable = VARIABLE.matcher(text).region(at, text.length());
    Matcher index = INDEX.matcher(text).region(at, text.length());
    if (variable.lookingAt()) {
      at = variable.end();
      return variable(variable, location);
    } else if (index.lookingAt()) {
      at = index.end();
      return List.of(index.group());
    } else if (text.charAt(at) == '[') {
      at++;
      return command(depth + 1);
    }
    at += text.charAt(at) == '\\' && at + 1 < text.length() ? 1 : 0;
    return List.of(String.valueOf(text.charAt(at++)));
  }

  private List<Object> variable(MatchResult found, SourceLocation location) {
    String name = found.group(1) != null ? found.group(1) : found.group(2);
    return Optional.ofNullable(variables.get(name))
        .orElseThrow(
            () ->
                new InputException(
                    location, "no variable " + name + " is set; set it in this file"));
  }
}
