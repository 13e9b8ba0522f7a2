package org.cellsizer.cells.spice;

import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Takes Monte Carlo variation out of model text, so that results repeat. */
public final class Randomness {
  /** The parameters with which PDKs switch variation on; they are always set to 0. */
  public static final List<String> SWITCHES =
      List.of("mc_mm_switch", "mc_pr_switch", "sw_stat_mismatch", "sw_stat_global");

  private static final Pattern DRAW = Pattern.compile("(?i)\\ba?(gauss|unif)\\s*\\(");

  private Randomness() {}

  /** Replaces each draw, like {@code agauss(mean, deviation, sigmas)}, by its mean. */
  public static String remove(String text) {
    String lower = text.toLowerCase(Locale.ROOT);
    if (!lower.contains("gauss") && !lower.contains("unif")) {
      return text;
    }
    StringBuilder out = new StringBuilder();
    Matcher draw = DRAW.matcher(text);
    int copied = 0;
    while (draw.find(copied)) {
      int firstComma = -1;
      int end = draw.end();
      for (int depth = 1; depth > 0 && end < text.length(); end++) {
        char c = text.charAt(end);
        depth += c == '(' ? 1 : c == ')' ? -1 : 0;
        if (firstComma < 0 && ((c == ',' && depth == 1) || depth == 0)) {
          firstComma = end;
        }
      }
      out.append(text, copied, draw.start()).append('(');
      out.append(remove(text.substring(draw.end(), firstComma < 0 ? end : firstComma))).append(')');
      copied = end;
    }
    return out.append(text, copied, text.length()).toString();
  }
}
