package org.cellsizer.cells.tcl;

import java.util.ArrayList;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.cellsizer.cells.tcl.Script.Word;
import org.cellsizer.core.SourceLocation;
import org.jspecify.annotations.Nullable;

/** Splits text into commands and words by Tcl's rules of substitution. */
final class Parser {
  /** The characters that start each kind of substitution. */
  static final String ALL_SUBSTITUTIONS = "\\$[";

  private final String text;
  private final @Nullable SourceLocation start;
  private final Budget budget;
  private int at;
  private int nesting;
  private int counted;
  private int lines;

  Parser(String text, @Nullable SourceLocation start, Budget budget) {
    budget.spend((long) Budget.ITEM * text.length());
    this.text = text;
    this.start = start;
    this.budget = budget;
  }

  @Nullable SourceLocation here() {
    for (; counted < at; counted++) {
      lines += text.charAt(counted) == '\n' ? 1 : 0;
    }
    return start == null ? null : new SourceLocation(start.file(), start.line() + lines);
  }

  boolean atEnd() {
    return at == text.length();
  }

  boolean sees(String next) {
    return text.startsWith(next, at);
  }

  boolean take(String next) {
    boolean seen = sees(next);
    at += seen ? next.length() : 0;
    return seen;
  }

  @Nullable String take(Pattern pattern) {
    Matcher matcher = pattern.matcher(text).region(at, text.length());
    if (!matcher.lookingAt()) {
      return null;
    }
    at = matcher.end();
    return matcher.group();
  }

  String rest() {
    return text.substring(at);
  }

  void skipSpace(boolean lineEnds) {
    while (seesSpace() && (lineEnds || !sees("\n"))) {
      at += sees("\\") ? 2 : 1;
    }
  }

  private boolean seesSpace() {
    return !atEnd() && (Lists.isSpace(text.charAt(at)) || sees("\\\n"));
  }

  Script script() {
    List<Script.Statement> statements = new ArrayList<>();
    try {
      for (Script.Statement next = next(false); next != null; next = next(false)) {
        statements.add(next);
      }
      return new Script(statements, null);
    } catch (TclError fault) {
      return new Script(statements, fault);
    }
  }

  /** The next command, or null at the end of the text or of the brackets. */
  Script.@Nullable Statement next(boolean bracketed) {
    do {
      skipSpace(true);
    } while (take(";") || skipComment());
    SourceLocation location = here();
    List<Word> words = new ArrayList<>();
    try {
      while (!endsCommand(bracketed)) {
        words.add(word(bracketed));
        Budget.checkCount(words.size());
        skipSpace(false);
      }
    } catch (TclError error) {
      throw location == null ? error : error.at(location);
    }
    return words.isEmpty() ? null : new Script.Statement(words, location);
  }

  private boolean skipComment() {
    if (!sees("#")) {
      return false;
    }
    while (!atEnd() && !sees("\n")) {
      at = Math.min(text.length(), at + (sees("\\") ? 2 : 1));
    }
    return true;
  }

  private boolean endsCommand(boolean bracketed) {
    if (atEnd()) {
      return true;
    }
    char c = text.charAt(at);
    return c == '\n' || c == ';' || (bracketed && c == ']');
  }

  private boolean endsWord(boolean bracketed) {
    return endsCommand(bracketed) || seesSpace();
  }

  private Word word(boolean bracketed) {
    if (take("{*}")) {
      return endsWord(bracketed) ? literal("*") : new Script.Expanded(plainWord(bracketed));
    }
    return plainWord(bracketed);
  }

  private Word plainWord(boolean bracketed) {
    if (!sees("{") && !sees("\"")) {
      return parts(() -> endsWord(bracketed), ALL_SUBSTITUTIONS);
    }
    Word word = enclosed();
    if (!endsWord(bracketed)) {
      throw new TclError(
          TclError.quote(rest().lines().findFirst().orElse(""))
              + " comes straight after a closing brace or quote; add a space");
    }
    return word;
  }

  /** A word in braces or quotes. */
  Word enclosed() {
    if (!take("\"")) {
      Value value = braced();
      return interpreter -> value;
    }
    Word word = parts(() -> sees("\""), ALL_SUBSTITUTIONS);
    if (!take("\"")) {
      throw new TclError("a quote is not closed; add \"");
    }
    return word;
  }

  private Value braced() {
    SourceLocation location = here();
    int end = Lists.endOfElement(text, at);
    String source = text.substring(at + 1, end - 1);
    at = end;
    Value value = Value.of(budget, source.contains("\\\n") ? joinLines(source) : source);
    return location == null ? value : value.from(new Value.Origin(source, location));
  }

  private static String joinLines(String source) {
    StringBuilder joined = new StringBuilder();
    int from = 0;
    while (from < source.length()) {
      if (source.startsWith("\\\n", from)) {
        from = Lists.backslash(source, from, joined);
      } else {
        int to = Math.min(source.length(), from + (source.charAt(from) == '\\' ? 2 : 1));
        joined.append(source, from, to);
        from = to;
      }
    }
    return joined.toString();
  }

  /** The elements of the list that this text is. Those in braces know their lines. */
  List<Value> located(List<String> elements) {
    List<Value> values = new ArrayList<>();
    for (String element : elements) {
      skipSpace(true);
      Value value = null;
      if (sees("{")) {
        value = braced();
      } else if (!atEnd()) {
        at = Lists.endOfElement(text, at);
      }
      values.add(value != null && value.text().equals(element) ? value : Value.of(budget, element));
    }
    return values;
  }

  private Word literal(String characters) {
    Value value = Value.of(budget, characters);
    return interpreter -> value;
  }

  /** Text up to an end, with the substitutions that start with one of the given characters. */
  Word parts(BooleanSupplier ends, String substitutions) {
    List<Word> parts = new ArrayList<>();
    StringBuilder plain = new StringBuilder();
    while (!atEnd() && !ends.getAsBoolean()) {
      char c = text.charAt(at);
      boolean active = substitutions.indexOf(c) >= 0;
      Word part = active ? substitution() : null;
      if (part != null) {
        if (!plain.isEmpty()) {
          parts.add(literal(plain.toString()));
          plain.setLength(0);
        }
        parts.add(part);
        Budget.checkCount(parts.size());
      } else if (active && c == '\\') {
        at = Lists.backslash(text, at, plain);
      } else {
        plain.append(text.charAt(at++));
      }
    }
    if (!plain.isEmpty() || parts.isEmpty()) {
      parts.add(literal(plain.toString()));
    }
    return parts.size() == 1 ? parts.get(0) : interpreter -> interpreter.concatenate(parts);
  }

  /** The variable or the commands in brackets that start here, if any. */
  @Nullable Word substitution() {
    Budget.checkNesting(++nesting);
    Word word = take("[") ? bracketed() : sees("$") ? variable() : null;
    nesting--;
    return word;
  }

  private Word bracketed() {
    List<Script.Statement> statements = new ArrayList<>();
    for (Script.Statement next = next(true); next != null; next = next(true)) {
      statements.add(next);
    }
    if (!take("]")) {
      throw new TclError("a bracket is not closed; add ]");
    }
    Script script = new Script(statements, null);
    return interpreter -> interpreter.run(script, true);
  }

  private @Nullable Word variable() {
    if (take("${")) {
      int close = text.indexOf('}', at);
      if (close < 0) {
        throw new TclError("the brace of a variable's name is not closed; add }");
      }
      String name = text.substring(at, close);
      at = close + 1;
      return interpreter -> interpreter.variables().get(name);
    }
    int dollar = at++;
    while (!atEnd()
        && (isNamePart(text.charAt(at))
            || sees("::")
            || (sees(":") && text.charAt(at - 1) == ':'))) {
      at++;
    }
    String name = text.substring(dollar + 1, at);
    if (take("(")) {
      Word index = parts(() -> sees(")"), ALL_SUBSTITUTIONS);
      if (!take(")")) {
        throw new TclError("the index of " + TclError.quote(name) + " is not closed; add )");
      }
      return interpreter ->
          interpreter.variables().get(name + "(" + index.value(interpreter).text() + ")");
    } else if (name.isEmpty()) {
      at = dollar;
      return null;
    }
    return interpreter -> interpreter.variables().get(name);
  }

  private static boolean isNamePart(char c) {
    return c == '_' || (c < 128 && Character.isLetterOrDigit(c));
  }
}
