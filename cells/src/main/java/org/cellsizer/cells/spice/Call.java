package org.cellsizer.cells.spice;

import java.util.ArrayList;
import java.util.List;
import org.cellsizer.core.InputException;

/**
 * An element that names a subcircuit or model after its nets: an {@code X}, {@code M} or {@code N}
 * line.
 *
 * @param target the subcircuit or model
 */
public record Call(Card card, List<Token> nets, Token target) {
  /** Whether a card is such a line. */
  public static boolean isOne(Card card) {
    return card.isElement() && "xmn".indexOf(card.head().charAt(0)) >= 0;
  }

  public static Call of(Card card) {
    List<Token> words = new ArrayList<>(card.words().subList(1, card.words().size()));
    words.removeIf(word -> word.text().equals("/"));
    if (card.head().startsWith("m")
        && words.size() > 1
        && words.get(words.size() - 1).key().equals("off")) {
      words.remove(words.size() - 1);
    }
    if (words.isEmpty()) {
      throw new InputException(
          card.location(),
          card.words().get(0).text() + " names no nets and no model; complete the line");
    }
    Token last = words.remove(words.size() - 1);
    // Some CDL writers put no space between the slash and the name.
    return new Call(
        card,
        words,
        last.text().startsWith("/")
            ? new Token(last.text().substring(1), last.start() + 1, last.end())
            : last);
  }

  public String name() {
    return card.words().get(0).text();
  }
}
