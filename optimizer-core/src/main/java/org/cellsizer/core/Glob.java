package org.cellsizer.core;

import java.util.List;

/** A name pattern with {@code *} and {@code ?}. Like SPICE, it ignores case. */
public record Glob(String text) {
  public boolean matches(String name) {
    // Only the last star is ever tried again, so no pattern takes more than quadratic time.
    int at = 0;
    int star = -1;
    int resume = 0;
    for (int i = 0; i < name.length(); ) {
      if (at < text.length() && text.charAt(at) == '*') {
        star = at++;
        resume = i;
      } else if (at < text.length()
          && (text.charAt(at) == '?' || text.regionMatches(true, at, name, i, 1))) {
        at++;
        i++;
      } else if (star >= 0) {
        at = star + 1;
        i = ++resume;
      } else {
        return false;
      }
    }
    return text.chars().skip(at).allMatch(c -> c == '*');
  }

  public static boolean anyMatches(List<Glob> globs, String name) {
    return globs.stream().anyMatch(glob -> glob.matches(name));
  }
}
