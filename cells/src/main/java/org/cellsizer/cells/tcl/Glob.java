package org.cellsizer.cells.tcl;

import java.util.function.LongConsumer;

/** The patterns of {@code string match}. */
final class Glob {
  private Glob() {}

  /** Only the last star is ever tried again, so the work is at most the product of the lengths. */
  static boolean matches(String glob, String text, LongConsumer work) {
    int at = 0;
    int afterStar = -1;
    int starEnd = 0;
    int position = 0;
    while (position < text.length() || (at < glob.length() && glob.charAt(at) == '*')) {
      work.accept(2);
      if (at < glob.length() && glob.charAt(at) == '*') {
        afterStar = ++at;
        starEnd = position;
        continue;
      }
      at = at < glob.length() ? after(glob, at, text.charAt(position++), work) : -1;
      if (at < 0) {
        if (afterStar < 0) {
          return false;
        }
        at = afterStar;
        position = ++starEnd;
      }
    }
    return at == glob.length();
  }

  /** The position after the part of the pattern that matches one character, or -1. */
  private static int after(String glob, int start, char c, LongConsumer work) {
    return switch (glob.charAt(start)) {
      case '?' -> start + 1;
      case '\\' -> start + 1 < glob.length() && glob.charAt(start + 1) == c ? start + 2 : -1;
      case '[' -> afterSet(glob, start + 1, c, work);
      default -> glob.charAt(start) == c ? start + 1 : -1;
    };
  }

  private static int afterSet(String glob, int start, char c, LongConsumer work) {
    work.accept(glob.length() - start);
    int at = start;
    while (at < glob.length() && glob.charAt(at) != ']') {
      char from = glob.charAt(at++);
      char to = from;
      if (glob.startsWith("-", at)) {
        if (++at == glob.length()) {
          return -1;
        }
        to = glob.charAt(at++);
      }
      if (c >= Math.min(from, to) && c <= Math.max(from, to)) {
        int close = glob.indexOf(']', at);
        return close < 0 ? glob.length() : close + 1;
      }
    }
    return -1;
  }
}
