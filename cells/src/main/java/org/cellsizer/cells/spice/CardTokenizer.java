package org.cellsizer.cells.spice;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.cellsizer.core.InputException;

/** Splits a card into words and {@code name=value} pairs. */
final class CardTokenizer {
  private static final String OPERATORS = "+-*/^?:<>&|";

  /** The pieces of a card. */
  record Parts(List<Token> words, Map<String, Token> values) {}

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
    for (skipSeparators(); at < text.length(); skipSeparators()) {
      int start = at;
      scan(false);
      if (at == start) {
        throw new InputException(card.location(), "'=' has no name before it; write name=value");
      }
      Token word = token(start, at);
      skipSpace();
      if (at < text.length() && text.charAt(at) == '=') {
        at++;
        values.put(word.key(), value(word));
      } else if (!word.key().equals("params:") && !word.key().equals("param:")) {
        words.add(word);
      }
    }
    if (words.isEmpty()) {
      throw new InputException(
          card.location(), "parameters with no element; start a continuation line with '+'");
    }
    return new Parts(words, values);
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
