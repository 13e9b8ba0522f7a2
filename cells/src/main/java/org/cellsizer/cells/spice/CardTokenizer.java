package org.cellsizer.cells.spice;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.cellsizer.core.InputException;

/** Splits a card into words and {@code name=value} pairs. */
final class CardTokenizer {
  private static final String OPERATORS = "+-*/^?:<>&|";

  /** The pieces of a card. */
  record Parts(
      List<Token> words,
      Map<String, Token> values,
      List<Token> names,
      Optional<Map<String, Token>> pins) {}

  private static final Pattern PIN = Pattern.compile("\\G\\s*([^\\s=]+)\\s*=\\s*([^\\s=]+)");

  private final Card card;
  private final String text;
  private final boolean modelCard;
  private int at;

  CardTokenizer(Card card) {
    this.card = card;
    this.text = card.text();
    this.modelCard = card.is(".model");
  }

  Parts split() {
    List<Token> words = new ArrayList<>();
    Map<String, Token> values = new LinkedHashMap<>();
    List<Token> names = new ArrayList<>();
    Optional<Map<String, Token>> pins = Optional.empty();
    for (skipSeparators(); at < text.length(); skipSeparators()) {
      int start = at;
      scan(false);
      if (at == start) {
        throw new InputException(card.location(), "'=' has no name before it; write name=value");
      }
      Token word = token(start, at);
      skipSpace();
      if (word.key().equals(CardReader.PINS)) {
        pins = Optional.of(pins());
      } else if (at < text.length() && text.charAt(at) == '=') {
        at++;
        names.add(word);
        values.put(word.key(), value(word));
      } else if (!word.key().equals("params:") && !word.key().equals("param:")) {
        words.add(word);
      }
    }
    if (words.isEmpty()) {
      throw new InputException(
          card.location(), "parameters with no element; start a continuation line with '+'");
    }
    return new Parts(words, values, names, pins);
  }

  /** The rest of the card, as {@code PIN=net}. Neither is an expression. */
  private Map<String, Token> pins() {
    Map<String, Token> pins = new LinkedHashMap<>();
    Matcher pin = PIN.matcher(text).region(at, text.length());
    while (pin.find()) {
      if (pins.put(token(pin.start(1), pin.end(1)).key(), token(pin.start(2), pin.end(2)))
          != null) {
        throw new InputException(
            card.location(), "pin " + pin.group(1) + " is connected twice; keep one");
      }
      at = pin.end();
    }
    if (!text.substring(at).isBlank()) {
      throw new InputException(card.location(), "after $PINS, write each connection as PIN=net");
    }
    return pins;
  }

  /** A value without quotes runs on over spaces for as long as an operator joins the parts. */
  private Token value(Token name) {
    skipSpace();
    int start = at;
    int end;
    do {
      scan(true);
      end = at;
      skipSpace();
    } while (end > start
        && at < text.length()
        && at > end
        && (isOperator(end - 1) || isOperator(at)));
    if (end == start) {
      throw new InputException(card.location(), name.text() + "= has no value; give it one");
    }
    return token(start, end);
  }

  private boolean isOperator(int index) {
    return OPERATORS.indexOf(text.charAt(index)) >= 0;
  }

  /** Moves over one word or value, and over all that its quotes and brackets enclose. */
  private void scan(boolean value) {
    int start = at;
    int depth = 0;
    for (; at < text.length(); at++) {
      char c = text.charAt(at);
      if ((c == '\'' || c == '"') && (value || at == start)) {
        at = text.indexOf(c, at + 1);
        if (at < 0) {
          throw new InputException(card.location(), "a quote is not closed; add the closing " + c);
        }
      } else if (c == '{' || (c == '(' && (value || !modelCard))) {
        depth++;
      } else if (depth > 0) {
        depth -= c == '}' || c == ')' ? 1 : 0;
      } else if (isSeparator(c) || c == '=') {
        return;
      }
    }
    if (depth > 0) {
      throw new InputException(card.location(), "a bracket is not closed; add the closing one");
    }
  }

  private static boolean isSeparator(char c) {
    return CardReader.isSpace(c) || c == ',' || c == '(' || c == ')';
  }

  private void skipSeparators() {
    while (at < text.length() && isSeparator(text.charAt(at))) {
      at++;
    }
  }

  private void skipSpace() {
    while (at < text.length() && CardReader.isSpace(text.charAt(at))) {
      at++;
    }
  }

  private Token token(int start, int end) {
    return new Token(
        text.substring(start, end), card.offsetInFile(start), card.offsetInFile(end - 1) + 1);
  }
}
