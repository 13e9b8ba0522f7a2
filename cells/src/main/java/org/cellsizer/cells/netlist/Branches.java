package org.cellsizer.cells.netlist;

import java.util.ArrayDeque;
import java.util.Deque;
import org.cellsizer.cells.spice.Card;
import org.cellsizer.cells.spice.Scope;
import org.cellsizer.core.InputException;

/** Follows the {@code .if} cards of one subcircuit. */
final class Branches {

  /** An open {@code .if}: whether one of its branches has been taken, and whether this one is. */
  private record Open(Card card, boolean decided, boolean active) {}

  private final Deque<Open> open = new ArrayDeque<>();
  private final Scope scope;

  Branches(Scope scope) {
    this.scope = scope;
  }

  /** What follows the keyword, with {@code ==} for a single equals sign. */
  static String expressionOf(Card card) {
    return card.text()
        .substring(card.condition().orElseThrow().length())
        .strip()
        .replaceAll("(?<![=!<>])=(?!=)", "==");
  }

  /** Takes the next card, and says whether it counts. A condition counts if it is reached. */
  boolean admits(Card card) {
    String keyword = card.condition().orElse("");
    if (keyword.isEmpty()) {
      if (card.isParameter() && !open.isEmpty()) {
        throw new InputException(
            card.location(),
            ".param under .if is read differently by each simulator; move it out, and choose with ?"
                + " and :");
      }
      return isActive();
    }
    if (!keyword.equals(".if") && open.isEmpty()) {
      throw new InputException(
          card.location(), keyword + " has no .if before it; add one, or remove it");
    }
    boolean decided = !keyword.equals(".if") && open.pop().decided();
    boolean reached = isActive();
    if (!keyword.equals(".endif")) {
      boolean active =
          reached
              && !decided
              && (keyword.equals(".else")
                  || scope.evaluate(expressionOf(card), card.location()) != 0);
      open.push(new Open(card, decided || active, active));
    }
    return reached;
  }

  private boolean isActive() {
    return open.isEmpty() || open.peek().active();
  }

  void requireClosed() {
    if (!open.isEmpty()) {
      throw new InputException(
          open.peek().card().location(), "this condition is left open; add .endif");
    }
  }
}
