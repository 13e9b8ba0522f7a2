package org.cellsizer.core;

import java.util.Collection;
import java.util.Comparator;
import java.util.Locale;
import java.util.function.ToIntFunction;
import org.apache.commons.text.similarity.LevenshteinDistance;

/** Finds the word that a user probably meant. */
public final class Spelling {
  private static final int MOST_SLIPS = 2;

  private Spelling() {}

  /** Like {@code "did you mean load? Or "}, to stand before a remedy; empty if no word is near. */
  public static String hint(String word, Collection<String> known) {
    String typed = plain(word);
    LevenshteinDistance distance =
        new LevenshteinDistance(Math.min(MOST_SLIPS, typed.length() / 2));
    ToIntFunction<String> slips = other -> distance.apply(typed, plain(other));
    return known.stream()
        .filter(other -> slips.applyAsInt(other) >= 0)
        .min(Comparator.comparingInt(slips))
        .map(nearest -> "did you mean " + nearest + "? Or ")
        .orElse("");
  }

  private static String plain(String word) {
    return word.toLowerCase(Locale.ROOT).replaceAll("[-_\\s]", "");
  }
}
