package org.cellsizer.cells.spice;

import java.util.Locale;

/** A word or value of a card, and where it stands in the file's text. */
public record Token(String text, int start, int end) {
  /** The text as SPICE compares it. */
  public String key() {
    return text.toLowerCase(Locale.ROOT);
  }
}
