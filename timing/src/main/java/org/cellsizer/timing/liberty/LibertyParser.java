package org.cellsizer.timing.liberty;

import java.util.ArrayList;
import java.util.List;
import org.cellsizer.core.InputException;
import org.cellsizer.core.SourceLocation;

/** Reads the syntax of a Liberty file into groups and attributes, whatever they mean. */
final class LibertyParser {
  private static final int MAX_DEPTH = 30;
  private static final String SIGNS = "(){};:,\"";

  private final String file;
  private final String text;
  private int at;
  private int line = 1;

  private LibertyParser(String file, String text) {
    this.file = file;
    this.text = text.replace("\r\n", "\n").replace('\r', '\n');
  }

  /** The one library of a file. */
  static Group parse(String file, String text) {
    LibertyParser parser = new LibertyParser(file, text);
    Group top = new Group("file");
    parser.skip(true);
    if (!parser.text.startsWith("library", parser.at)) {
      throw parser.fault(
          parser.line, "this does not start with library (...) {; give a Liberty file");
    }
    parser.statement(top, 0);
    parser.skipEmptyStatements();
    if (top.groups.isEmpty() || parser.peek() != 0) {
      throw parser.fault(
          parser.line,
          "this stands outside the library's braces; look for a } too many above, and give one"
              + " library in a file");
    }
    return top.groups.get(0);
  }

  private InputException fault(int where, String message) {
    return new InputException(new SourceLocation(file, where), message);
  }

  private char peek() {
    return at < text.length() ? text.charAt(at) : 0;
  }

  private boolean take(char sign) {
    boolean found = peek() == sign;
    at += found ? 1 : 0;
    return found;
  }

  private void moveTo(int end) {
    for (; at < end; at++) {
      line += text.charAt(at) == '\n' ? 1 : 0;
    }
  }

  /** Passes a backslash that continues its line, if one is next. */
  private boolean skipContinuation() {
    int end = at + 1;
    while (peek() == '\\'
        && end < text.length()
        && (text.charAt(end) == ' ' || text.charAt(end) == '\t')) {
      end++;
    }
    boolean found = peek() == '\\' && text.startsWith("\n", end);
    moveTo(found ? end + 1 : at);
    return found;
  }

  private boolean atComment() {
    return text.startsWith("/*", at) || text.startsWith("//", at);
  }

  private static boolean isBlank(char sign) {
    return Character.isWhitespace(sign) || Character.isSpaceChar(sign) || sign == '\u001a';
  }

  private void skip(boolean lineEnds) {
    while (true) {
      if (text.startsWith("/*", at)) {
        int end = text.indexOf("*/", at + 2);
        if (end < 0) {
          throw fault(line, "this comment never ends; close it with */");
        }
        moveTo(end + 2);
      } else if (atComment()) {
        int end = text.indexOf('\n', at);
        moveTo(end < 0 ? text.length() : end);
      } else if (isBlank(peek()) && (lineEnds || peek() != '\n')) {
        moveTo(at + 1);
      } else if (!skipContinuation()) {
        return;
      }
    }
  }

  private void skipEmptyStatements() {
    do {
      skip(true);
    } while (take(';'));
  }

  /** Up to a blank or one of some signs. */
  private String word(String signs) {
    int start = at;
    while (peek() != 0
        && peek() != '\\'
        && !isBlank(peek())
        && signs.indexOf(peek()) < 0
        && !atComment()) {
      at++;
    }
    return text.substring(start, at);
  }

  /** With its quotes. */
  private String string() {
    int first = line;
    StringBuilder found = new StringBuilder("\"");
    for (at++; !take('"'); ) {
      if (peek() == 0) {
        throw fault(first, "this quote is never closed; the file may be cut short");
      } else if (!skipContinuation()) {
        int end = at + (text.startsWith("\\\"", at) ? 2 : 1);
        found.append(text, at, end);
        moveTo(end);
      }
    }
    if (line > first && Character.isLetterOrDigit(peek())) {
      throw fault(first, "the quotes do not pair up from here; add the missing one");
    }
    return found.append('"').toString().replace('\n', ' ');
  }

  private void statement(Group parent, int depth) {
    int first = line;
    String name = word(SIGNS);
    skip(true);
    if (!name.isEmpty() && take(':')) {
      parent.attributes.add(new Attribute(name, false, List.of(value(name)), first));
    } else if (!name.isEmpty() && take('(')) {
      List<String> values = arguments(name);
      skip(true);
      if (take('{')) {
        parent.add(
            body(
                new Group(name, values.stream().map(Attribute::unquoted).toList(), first),
                parent,
                depth));
      } else if (name.equals("include_file")) {
        throw fault(first, "include_file is not followed; put that file's text in its place");
      } else {
        parent.attributes.add(new Attribute(name, true, values, first));
      }
    } else {
      throw fault(
          first,
          "'"
              + (name.isEmpty() ? String.valueOf(peek()) : name)
              + "' starts no statement; write name : value; or name (...), or restore the file");
    }
  }

  private Group body(Group group, Group parent, int depth) {
    if (depth > MAX_DEPTH
        || (group.type.equals("cell") && depth != 1)
        || (group.type.equals(parent.type) && List.of("pin", "timing").contains(group.type))) {
      throw fault(
          group.line,
          group.type
              + " stands inside the "
              + parent.type
              + " of line "
              + parent.line
              + "; add the missing }");
    }
    for (skipEmptyStatements(); !take('}'); skipEmptyStatements()) {
      if (peek() == 0) {
        throw fault(
            group.line,
            "this "
                + group.type
                + " is never closed; add its }, or restore the file if it is cut short");
      }
      statement(group, depth + 1);
    }
    return group;
  }

  /** It ends with its line if the semicolon is left out, and may be arithmetic. */
  private String value(String name) {
    skip(true);
    int first = line;
    List<String> parts = new ArrayList<>();
    for (; peek() != 0 && ";\n}".indexOf(peek()) < 0; skip(false)) {
      String part = peek() == '"' ? string() : word(";{}:\"");
      if (part.isEmpty() || (!parts.isEmpty() && parts.get(0).startsWith("\""))) {
        throw fault(
            first,
            "the value of " + name + " runs on; end it with a semicolon, and check its quotes");
      }
      parts.add(part);
    }
    if (parts.isEmpty()) {
      throw fault(first, name + " has no value; give it one");
    }
    return String.join(" ", parts);
  }

  private List<String> arguments(String name) {
    int first = line;
    List<String> values = new ArrayList<>();
    for (skip(true); !take(')'); skip(true)) {
      if (!take(',')) {
        String value = peek() == '"' ? string() : word("(){};,\"");
        if (value.isEmpty()) {
          throw fault(
              first,
              "the parenthesis of " + name + " is not closed; add its ), and check its quotes");
        }
        values.add(value);
      }
    }
    return values;
  }
}
