package org.cellsizer.core;

import java.util.List;

/** Names some things in a message. */
public final class Listing {
  private Listing() {}

  /** At most so many names, like {@code a, b and 3 more}. */
  public static String firstOf(List<String> names, int most) {
    return String.join(", ", names.subList(0, Math.min(most, names.size())))
        + (names.size() > most ? " and " + (names.size() - most) + " more" : "");
  }
}
