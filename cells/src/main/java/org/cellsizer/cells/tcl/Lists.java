package org.cellsizer.cells.tcl;

import java.util.ArrayList;
import java.util.List;

/** The text form of lists, and the backslash sequences that it shares with scripts. */
final class Lists {
  private static final String CONTROLS = "\007\b\f\n\r\t\013";
  private static final String CONTROL_LETTERS = "abfnrtv";

  private Lists() {}

  static boolean isSpace(char c) {
    return c == ' ' || (c >= '\t' && c <= '\r');
  }

  static List<String> split(String text) {
    List<String> items = new ArrayList<>();
    int at = 0;
    while (at < text.length()) {
      if (isSpace(text.charAt(at))) {
        at++;
        continue;
      }
      int end = endOfElement(text, at);
      items.add(
          switch (text.charAt(at)) {
            case '{' -> text.substring(at + 1, end - 1);
            case '"' -> unescape(text.substring(at + 1, end - 1));
            default -> unescape(text.substring(at, end));
          });
      Budget.checkCount(items.size());
      if (end < text.length() && !isSpace(text.charAt(end))) {
        throw new TclError(
            "a list has text straight after a closing brace or quote, in "
                + TclError.quote(text.substring(at))
                + "; add a space");
      }
      at = end;
    }
    return items;
  }

  /** The position after the element that starts at a position. */
  static int endOfElement(String text, int start) {
    char first = text.charAt(start);
    boolean bare = first != '{' && first != '"';
    int open = 1;
    for (int at = bare ? start : start + 1; at < text.length(); at++) {
      char c = text.charAt(at);
      if (c == '\\') {
        at = text.startsWith("\n", at + 1) ? afterBlanks(text, at + 2) - 1 : at + 1;
      } else if (bare && isSpace(c)) {
        return at;
      } else if (first == '{' && c == '{') {
        open++;
      } else if ((first == '"' && c == '"') || (first == '{' && c == '}' && --open == 0)) {
        return at + 1;
      }
    }
    if (bare) {
      return text.length();
    }
    throw new TclError(
        first == '{' ? "a brace is not closed; add }" : "a quote is not closed; add \"");
  }

  static int afterBlanks(String text, int start) {
    int at = start;
    while (at < text.length() && (text.charAt(at) == ' ' || text.charAt(at) == '\t')) {
      at++;
    }
    return at;
  }

  private static String unescape(String text) {
    if (text.indexOf('\\') < 0) {
      return text;
    }
    StringBuilder plain = new StringBuilder();
    int at = 0;
    while (at < text.length()) {
      if (text.charAt(at) == '\\') {
        at = backslash(text, at, plain);
      } else {
        plain.append(text.charAt(at++));
      }
    }
    return plain.toString();
  }

  /** Appends what the sequence at a position stands for, and returns the position after it. */
  static int backslash(String text, int at, StringBuilder out) {
    if (at + 1 == text.length()) {
      out.append('\\');
      return at + 1;
    }
    char c = text.charAt(at + 1);
    if (c == '\n') {
      out.append(' ');
      return afterBlanks(text, at + 2);
    }
    boolean octal = c >= '0' && c <= '7';
    int radix = octal ? 8 : 16;
    int start = octal ? at + 1 : at + 2;
    int digits = octal ? (c < '4' ? 3 : 2) : c == 'x' ? 2 : c == 'u' ? 4 : 0;
    int end = start;
    while (end < Math.min(text.length(), start + digits)
        && text.charAt(end) < 128
        && Character.digit(text.charAt(end), radix) >= 0) {
      end++;
    }
    int control = CONTROL_LETTERS.indexOf(c);
    out.append(
        end > start
            ? (char) Integer.parseInt(text, start, end, radix)
            : control < 0 ? c : CONTROLS.charAt(control));
    return end;
  }

  static String join(List<String> items) {
    StringBuilder out = new StringBuilder();
    for (String item : items) {
      boolean first = out.isEmpty();
      quote(item, first && item.startsWith("#"), first ? out : out.append(' '));
    }
    return out.toString();
  }

  private static void quote(String item, boolean likeComment, StringBuilder out) {
    boolean braces = item.isEmpty() || likeComment || item.startsWith("{") || item.startsWith("\"");
    boolean escapes = false;
    boolean unbalanced = false;
    int open = 0;
    for (int at = 0; at < item.length(); at++) {
      char c = item.charAt(at);
      switch (c) {
        case '{' -> open++;
        case '}' -> unbalanced |= --open < 0;
        case ']', '"' -> escapes = true;
        case '\\' -> {
          braces = true;
          unbalanced |= ++at == item.length() || item.charAt(at) == '\n';
        }
        default -> braces |= c == '[' || c == '$' || c == ';' || isSpace(c);
      }
    }
    if (unbalanced || open != 0) {
      escape(item, "{}[]$; \\\"", likeComment ? out.append('\\') : out);
    } else if (braces) {
      out.append('{').append(item).append('}');
    } else if (escapes) {
      escape(item, "]\"", out);
    } else {
      out.append(item);
    }
  }

  private static void escape(String item, String special, StringBuilder out) {
    for (int at = 0; at < item.length(); at++) {
      char c = item.charAt(at);
      if (c != ' ' && isSpace(c)) {
        out.append('\\').append(CONTROL_LETTERS.charAt(CONTROLS.indexOf(c)));
      } else {
        out.append(special.indexOf(c) < 0 ? "" : "\\").append(c);
      }
    }
  }

  /** As Tcl's {@code concat}. */
  static String concat(List<String> texts) {
    StringBuilder out = new StringBuilder();
    for (String text : texts) {
      int start = 0;
      int end = text.length();
      while (start < end && isSpace(text.charAt(start))) {
        start++;
      }
      while (start < end && isSpace(text.charAt(end - 1))) {
        end--;
      }
      if (start < end) {
        boolean escapedSpace = end < text.length() && text.charAt(end - 1) == '\\';
        Budget.append(
            out.append(out.isEmpty() ? "" : " "),
            text.substring(start, escapedSpace ? end + 1 : end));
      }
    }
    return out.toString();
  }
}
