package org.cellsizer.cells.block;

/**
 * A pattern of SDC on the names of a hierarchy. A wildcard stays within one level, and a slash
 * matches a divider or a slash in an escaped name.
 */
final class PathPattern {
  /** Parts the levels of a path. */
  static final char DIVIDER = '\0';

  private PathPattern() {}

  static boolean hasWildcard(String pattern) {
    return pattern.indexOf('*') >= 0 || pattern.indexOf('?') >= 0;
  }

  static boolean matches(String pattern, String path, boolean ignoreCase) {
    // For each length of the path, whether the pattern so far matches that much of it.
    boolean[] reached = new boolean[path.length() + 1];
    reached[0] = true;
    for (int at = 0; at < pattern.length(); at++) {
      char sign = pattern.charAt(at);
      boolean any = false;
      if (sign == '*') {
        for (int i = 1; i < reached.length; i++) {
          reached[i] |= reached[i - 1] && path.charAt(i - 1) != DIVIDER;
        }
        continue;
      }
      for (int i = path.length(); i > 0; i--) {
        reached[i] =
            reached[i - 1]
                && (path.charAt(i - 1) == DIVIDER
                    ? sign == '/'
                    : sign == '?' || pattern.regionMatches(ignoreCase, at, path, i - 1, 1));
        any |= reached[i];
      }
      reached[0] = false;
      if (!any) {
        return false;
      }
    }
    return reached[path.length()];
  }
}
