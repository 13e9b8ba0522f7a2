package org.cellsizer.cells.tcl;

import java.util.Locale;
import org.cellsizer.core.SourceLocation;

/** A {@code return}, {@code break} or {@code continue} on its way to the command that takes it. */
final class Jump extends RuntimeException {
  private static final long serialVersionUID = 1L;

  /** Tcl's completion codes. */
  enum Code {
    OK(0),
    ERROR(1),
    RETURN(2),
    BREAK(3),
    CONTINUE(4);

    final int number;

    Code(int number) {
      this.number = number;
    }
  }

  private final Code code;
  private final Code afterReturn;
  private final transient Value value;
  private final transient SourceLocation location;

  Jump(Code code, Code afterReturn, Value value, SourceLocation location) {
    super(null, null, false, false);
    this.code = code;
    this.afterReturn = afterReturn;
    this.value = value;
    this.location = location;
  }

  Code code() {
    return code;
  }

  Value value() {
    return value;
  }

  /** The result of the procedure or file that this jump leaves. */
  Value leave() {
    if (code != Code.RETURN) {
      throw stray();
    }
    return switch (afterReturn) {
      case OK -> value;
      case ERROR -> throw TclError.raised(value.text()).at(location);
      default -> throw new Jump(afterReturn, Code.OK, value, location);
    };
  }

  TclError stray() {
    return new TclError(
            code.name().toLowerCase(Locale.ROOT)
                + " has nothing to leave here; move it into a loop, or remove it")
        .at(location);
  }
}
