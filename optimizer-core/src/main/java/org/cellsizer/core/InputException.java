package org.cellsizer.core;

/** A fault in what the user gave. The message says where it is and what to do about it. */
public class InputException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  public InputException(String message) {
    super(message);
  }

  public InputException(String message, Throwable cause) {
    super(message, cause);
  }

  public InputException(SourceLocation location, String message) {
    super(location + ": " + message);
  }
}
