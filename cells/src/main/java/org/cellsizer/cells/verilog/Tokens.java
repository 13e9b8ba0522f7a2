package org.cellsizer.cells.verilog;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.cellsizer.cells.spice.SourceText;
import org.cellsizer.core.InputException;
import org.cellsizer.core.SourceLocation;

/** The words and signs of a Verilog file, without its comments, attributes and directives. */
final class Tokens {
  private static final Pattern TOKEN =
      Pattern.compile(
          "[\\s\\h\\x1a]+|//.*|/\\*(?s:.*?)\\*/|\\(\\*(?!\\))(?s:.*?)\\*\\)|`(?:timescale|default_nettype|resetall|celldefine|endcelldefine).*"
              + "|(\\\\\\S+|(?:\\d+\\s*)?'[sS]?[bBoOdDhH]\\s*[\\w?]+|[\\w$]+|`\\w+|\\S)");

  private record Token(String text, int line, int start) {}

  /** Where a token stands in the file. */
  record Span(int start, int end) {}

  private final SourceText source;
  private final List<Token> tokens = new ArrayList<>();
  private int at;

  Tokens(SourceText source) {
    this.source = source;
    // The text keeps its length, so that a token's place is its place in the file.
    String text = source.text().replace("\r\n", " \n").replace('\r', '\n');
    Matcher next = TOKEN.matcher(text);
    // No macro is defined, so of a condition only its other branch counts.
    Deque<Boolean> taken = new ArrayDeque<>();
    int line = 1;
    boolean isMacro = false;
    while (next.find()) {
      String token = Objects.requireNonNullElse(next.group(1), "");
      if (token.startsWith("`if") && token.matches("`ifn?def")) {
        taken.push(token.equals("`ifndef"));
        isMacro = true;
      } else if (token.equals("`else") && !taken.isEmpty()) {
        taken.push(!taken.pop());
      } else if (token.equals("`endif") && !taken.isEmpty()) {
        taken.pop();
      } else if (!token.isEmpty()) {
        if (!isMacro && !taken.contains(false)) {
          tokens.add(new Token(token, line, next.start()));
        }
        isMacro = false;
      }
      line += (int) next.group().chars().filter(c -> c == '\n').count();
    }
  }

  boolean isAtEnd() {
    return at == tokens.size();
  }

  String peek() {
    return isAtEnd() ? "" : tokens.get(at).text();
  }

  String next() {
    if (isAtEnd()) {
      throw fault("the file ends within a module; add what is missing, and endmodule");
    }
    return tokens.get(at++).text();
  }

  boolean take(String text) {
    boolean found = peek().equals(text);
    at += found ? 1 : 0;
    return found;
  }

  void expect(String text) {
    if (!take(text)) {
      throw unexpected("'" + text + "'");
    }
  }

  /** A name, without the backslash of an escaped one. */
  String name() {
    if (!peek().matches("\\\\.+|[A-Za-z_][\\w$]*")) {
      throw unexpected("a name");
    }
    return next().replaceFirst("^\\\\", "");
  }

  int number() {
    boolean negative = take("-");
    if (!peek().matches("\\d{1,6}")) {
      throw unexpected("a whole number below a million");
    }
    return (negative ? -1 : 1) * Integer.parseInt(next());
  }

  SourceLocation location() {
    return new SourceLocation(
        source.name(), tokens.isEmpty() ? 1 : tokens.get(Math.min(at, tokens.size() - 1)).line());
  }

  InputException unexpected(String wanted) {
    return fault(
        "expected "
            + wanted
            + " but found "
            + (isAtEnd() ? "the end of the file" : "'" + peek() + "'")
            + "; only structural Verilog is read, so map the design to cells first");
  }

  InputException fault(String message) {
    return new InputException(location(), message);
  }

  /** Of the token that was taken last. */
  Span lastSpan() {
    Token last = tokens.get(at - 1);
    return new Span(last.start(), last.start() + last.text().length());
  }
}
