package org.cellsizer.cells.spice;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.cellsizer.core.SourceLocation;
import org.jspecify.annotations.Nullable;

/** One statement of a SPICE file: a line and its continuations, without comments. */
public final class Card {
  private static final Set<String> CONDITIONS = Set.of(".if", ".elseif", ".else", ".endif");

  private final SourceText source;
  private final int line;
  private final String text;

  /** Pairs of where a piece starts in {@link #text} and where it starts in the file. */
  private final int[] pieces;

  private final String head;
  private volatile CardTokenizer.@Nullable Parts parts;

  Card(SourceText source, int line, String text, int[] pieces) {
    this.source = source;
    this.line = line;
    this.text = text;
    this.pieces = pieces;
    int end = 0;
    while (end < text.length() && !CardReader.isSpace(text.charAt(end))) {
      end++;
    }
    this.head = text.substring(0, end).toLowerCase(Locale.ROOT);
  }

  public static String unquote(String text) {
    return text.replaceAll("^['\"]|['\"]$", "");
  }

  public SourceText source() {
    return source;
  }

  public SourceLocation location() {
    return new SourceLocation(source.name(), line);
  }

  /** The whole statement on one line. */
  public String text() {
    return text;
  }

  /** The first word in lower case: a keyword or an element's name. */
  public String head() {
    return head;
  }

  /** Whether the first word is one of these keywords. */
  public boolean is(String... keywords) {
    return Arrays.asList(keywords).contains(head);
  }

  public boolean isInclude() {
    return is(".include", ".inc", ".incl");
  }

  public boolean isOption() {
    return is(".option", ".options", ".opt");
  }

  public boolean isParameter() {
    return is(".param", ".params", ".parameter", ".parameters", ".func");
  }

  /** The words that are not part of a {@code name=value}, the first word among them. */
  public List<Token> words() {
    return parts().words();
  }

  /** The values by their names in lower case, in the order of the card. */
  public Map<String, Token> values() {
    return parts().values();
  }

  /** The name of each {@code name=value} as it is written, also of one that comes again. */
  public List<Token> names() {
    return parts().names();
  }

  /** The net of each pin, by its name in lower case, if CDL's {@code $PINS} connects them. */
  public Optional<Map<String, Token>> pins() {
    return parts().pins();
  }

  /** For {@code .if}, {@code .elseif}, {@code .else} and {@code .endif}: that keyword. */
  public Optional<String> condition() {
    int bracket = head.indexOf('(');
    return Optional.of(bracket < 0 ? head : head.substring(0, bracket))
        .filter(CONDITIONS::contains);
  }

  public boolean isElement() {
    return !head.isEmpty() && Character.isLetter(head.charAt(0));
  }

  /** Where the statement starts in the file's text. */
  public int start() {
    return offsetInFile(0);
  }

  /** Where the statement ends in the file's text, before any comment. */
  public int end() {
    return offsetInFile(text.length() - 1) + 1;
  }

  int offsetInFile(int index) {
    int piece = pieces.length - 2;
    while (pieces[piece] > index) {
      piece -= 2;
    }
    return pieces[piece + 1] + index - pieces[piece];
  }

  /** Most cards of a model library are never looked into, so they are split on first use. */
  private CardTokenizer.Parts parts() {
    CardTokenizer.Parts known = parts;
    if (known == null) {
      known = new CardTokenizer(this).split();
      parts = known;
    }
    return known;
  }
}
