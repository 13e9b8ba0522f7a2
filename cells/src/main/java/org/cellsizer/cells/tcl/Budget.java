package org.cellsizer.cells.tcl;

/** The bounds on a script. Work is counted in characters handled, so no command is free. */
final class Budget {
  static final long STEPS = 20_000_000;
  static final long BYTES = 512L << 20;
  static final int LONGEST_VALUE = 32_000_000;
  static final int LONGEST_LIST = 2_000_000;

  /** A thread with the usual stack of 1 MiB has room for about twice this. */
  static final int DEPTH = 400;

  /** How deep brackets or parentheses may nest in one piece of text. */
  static final int NESTING = 100;

  /** The work of a command, and that of a list element or a character that is interpreted. */
  static final int STEP = 128;

  static final int ITEM = 8;

  private final long steps;
  private final long bytes;
  private long work;
  private long held;
  private int depth;

  Budget(long steps, long bytes) {
    this.steps = steps;
    this.bytes = bytes;
  }

  void spend(long amount) {
    work += amount;
    if (work > steps * STEP) {
      throw TclError.fatal(
          "the script takes more than "
              + steps
              + " steps; look for a loop that does not end, or do less in it");
    }
    if (held > bytes) {
      throw TclError.fatal(
          "the script holds more than " + (bytes >> 20) + " MiB; unset what it no longer needs");
    }
  }

  /** Counts memory as taken or, if negative, as given back. The next step checks the sum. */
  void hold(long amount) {
    held += amount;
  }

  void enter() {
    if (depth == DEPTH) {
      throw TclError.fatal(
          "commands are nested more than "
              + DEPTH
              + " deep; look for a procedure that calls itself without end");
    }
    depth++;
  }

  void leave() {
    depth--;
  }

  static void checkLength(long characters) {
    if (characters > LONGEST_VALUE) {
      throw TclError.fatal(
          "a value is longer than " + LONGEST_VALUE + " characters; work on it in parts");
    }
  }

  static void checkCount(long elements) {
    if (elements > LONGEST_LIST) {
      throw TclError.fatal(
          "a list has more than " + LONGEST_LIST + " elements; work on it in parts");
    }
  }

  static void checkNesting(int nesting) {
    if (nesting > NESTING) {
      throw TclError.fatal(
          "brackets, parentheses or operators are nested more than "
              + NESTING
              + " deep; use variables");
    }
  }

  static void append(StringBuilder text, String more) {
    checkLength((long) text.length() + more.length());
    text.append(more);
  }
}
