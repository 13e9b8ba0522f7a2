package org.cellsizer.cells.tcl;

import java.util.Objects;
import org.cellsizer.core.InputException;
import org.cellsizer.core.SourceLocation;
import org.jspecify.annotations.Nullable;

/** An error on its way out of a script. The innermost command gives it its location. */
final class TclError extends InputException {
  private static final long serialVersionUID = 1L;
  private static final int LONGEST_QUOTE = 120;

  private final String result;
  private final boolean catchable;
  private transient @Nullable SourceLocation location;

  TclError(String message) {
    this(message, message, true);
  }

  private TclError(String message, String result, boolean catchable) {
    super(message);
    this.result = result;
    this.catchable = catchable;
  }

  /** What a full Tcl would have done. To catch it would send the script down another branch. */
  static TclError fatal(String message) {
    return new TclError(message, message, false);
  }

  /** The script's own error. */
  static TclError raised(String text) {
    return new TclError(
        "the script stops with the error " + quote(text) + "; correct what it reports", text, true);
  }

  /** The start of a user's text, in quotes. */
  static String quote(String text) {
    return "'" + brief(text) + "'";
  }

  static String brief(String text) {
    int end = 0;
    while (end < Math.min(text.length(), LONGEST_QUOTE)
        && (text.charAt(end) == '\t' || !Character.isISOControl(text.charAt(end)))) {
      end++;
    }
    return end == text.length() ? text : text.substring(0, end) + "...";
  }

  TclError at(SourceLocation place) {
    if (location == null) {
      location = place;
    }
    return this;
  }

  boolean isCatchable() {
    return catchable;
  }

  /** What {@code catch} stores. */
  String result() {
    return result;
  }

  InputException forUser() {
    return new InputException(Objects.requireNonNull(location), String.valueOf(getMessage()));
  }

  @Override
  public synchronized Throwable fillInStackTrace() {
    return this;
  }
}
