package org.cellsizer.core;

import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A fault in what the user gave. The message says where it is and what to do about it. */
public class InputException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  /** Longer than a path or a line of input is likely to be. */
  private static final int LONGEST_WORD = 250;

  private static final int LONGEST_LINE = 1000;

  public InputException(String message) {
    super(shortened(message));
  }

  public InputException(String message, Throwable cause) {
    super(shortened(message), cause);
  }

  public InputException(SourceLocation location, String message) {
    this(location + ": " + message);
  }

  /** A damaged file can be one endless line, of which a message quotes only the ends. */
  private static String shortened(String message) {
    return Stream.of(String.valueOf(message).split("\n", -1))
        .map(
            line ->
                ends(
                    Stream.of(line.split(" ", -1))
                        .map(word -> ends(word, LONGEST_WORD))
                        .collect(Collectors.joining(" ")),
                    LONGEST_LINE))
        .collect(Collectors.joining("\n"));
  }

  private static String ends(String text, int longest) {
    int kept = longest / 3;
    return text.length() <= longest
        ? text
        : text.substring(0, kept) + "..." + text.substring(text.length() - kept);
  }
}
