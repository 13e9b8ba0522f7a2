package org.cellsizer.cells.spice;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.cellsizer.core.InputException;
import org.cellsizer.core.SourceLocation;

/**
 * Turns SPICE text into cards. Comments and {@code .control} blocks yield none, so no command of an
 * input file can reach a simulator. CDL's directives, which look like comments, do yield one.
 */
public final class CardReader {
  private static final List<String> DIRECTIVES =
      List.of("*.scale", "*.pininfo", "*.global", "*.connect", "*.ipin", "*.opin");

  /** In CDL it looks like a comment, and starts the connections of a call by name. */
  static final String PINS = "$pins";

  private final SourceText source;
  private final String text;
  private final List<Card> cards = new ArrayList<>();
  private final List<Card> directives = new ArrayList<>();
  private final StringBuilder joined = new StringBuilder();
  private int[] pieces = new int[64];
  private int pieceCount;
  private int firstLine;
  private boolean continued;

  private CardReader(SourceText source) {
    this.source = source;
    this.text = source.text();
  }

  public static List<Card> read(SourceText source) {
    return new CardReader(source).readAll();
  }

  /** White space, with what editors slip in: no-break spaces, stray marks and Ctrl-Z. */
  static boolean isSpace(char c) {
    return c <= ' ' || (c >= 0xA0 && (Character.isSpaceChar(c) || c == 0xFEFF || c == 0x200B));
  }

  private List<Card> readAll() {
    int controlLine = 0;
    int line = 0;
    int next = 0;
    while (next < text.length()) {
      int start = next;
      int end = start;
      while (end < text.length() && text.charAt(end) != '\n' && text.charAt(end) != '\r') {
        end++;
      }
      next = end + (text.startsWith("\r\n", end) ? 2 : 1);
      line++;
      while (start < end && isSpace(text.charAt(start))) {
        start++;
      }
      if (controlLine > 0) {
        controlLine = startsWith(start, ".endc") ? 0 : controlLine;
      } else if (startsWith(start, ".control")) {
        controlLine = line;
      } else if (start < end) {
        readLine(line, start, end);
      }
    }
    if (controlLine > 0) {
      throw new InputException(
          new SourceLocation(source.name(), controlLine), ".control is never closed; add .endc");
    }
    finishCard();
    return cards;
  }

  private void readLine(int line, int start, int lineEnd) {
    char first = text.charAt(start);
    if (first == '*') {
      if (text.startsWith("*.", start)
          && DIRECTIVES.stream().anyMatch(word -> startsWith(start, word))) {
        directives.add(
            new Card(source, line, text.substring(start, lineEnd).strip(), new int[] {0, start}));
      }
      return;
    }
    int from = first == '+' ? start + 1 : start;
    int end = commentStart(from, lineEnd);
    while (end > from && isSpace(text.charAt(end - 1))) {
      end--;
    }
    boolean continues = end > from && text.charAt(end - 1) == '\\';
    while (end > from && text.charAt(end - 1) == '\\') {
      end--;
    }
    if (end == from) {
      return;
    }
    if ((first != '+' && !continued) || joined.isEmpty()) {
      finishCard();
      firstLine = line;
    } else {
      joined.append(' ');
    }
    if (pieceCount == pieces.length) {
      pieces = Arrays.copyOf(pieces, 2 * pieceCount);
    }
    pieces[pieceCount++] = joined.length();
    pieces[pieceCount++] = from;
    joined.append(text, from, end);
    continued = continues;
  }

  /** A {@code $} also occurs in names and paths, so it starts a comment only after white space. */
  private int commentStart(int start, int end) {
    for (int i = start; i < end; i++) {
      char c = text.charAt(i);
      if (c == ';' || (c == '*' && startsWith(i, "**floating") && isSpace(text.charAt(i - 1)))) {
        return i;
      }
      if ((c == '$' || (c == '/' && text.startsWith("//", i)))
          && (i == start || isSpace(text.charAt(i - 1)))
          && !namesFile(start, i)
          && !(namesPins(i, end) && (i > start || text.startsWith("+", i - 1)))) {
        return i;
      }
    }
    return end;
  }

  /** The {@code $} of {@code .include $PDK_ROOT/models}. */
  private boolean namesFile(int start, int index) {
    return text.charAt(start) == '.'
        && text.substring(start, index).matches("(?i)\\.(inc\\w*|lib)\\s+");
  }

  private boolean namesPins(int index, int end) {
    return startsWith(index, PINS)
        && (index + PINS.length() == end || isSpace(text.charAt(index + PINS.length())));
  }

  private boolean startsWith(int index, String word) {
    return text.regionMatches(true, index, word, 0, word.length());
  }

  private void finishCard() {
    if (!joined.isEmpty()) {
      cards.add(new Card(source, firstLine, joined.toString(), Arrays.copyOf(pieces, pieceCount)));
    }
    cards.addAll(directives);
    directives.clear();
    joined.setLength(0);
    pieceCount = 0;
  }
}
