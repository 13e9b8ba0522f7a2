package org.cellsizer.cli;

import java.io.PrintWriter;
import java.util.Map;
import org.cellsizer.api.CellLibrary;
import org.cellsizer.api.LibraryCell;
import org.cellsizer.cli.output.Table;
import org.cellsizer.core.sizing.Status;

/** What a command has of the world outside: its two streams and its environment. */
record Console(
    PrintWriter out,
    PrintWriter err,
    Map<String, String> environment,
    boolean interactive,
    Lifecycle lifecycle) {
  private static final int ROWS_TO_SHOW = 40;

  void say(String line) {
    out.println(printable(line));
    out.flush();
  }

  void show(Table table) {
    if (!table.isEmpty()) {
      say("");
      table.lines(ROWS_TO_SHOW).forEach(this::say);
    }
    say("");
  }

  void warn(String message) {
    report("warning: " + message);
  }

  void log(String message) {
    report("log: " + message);
  }

  void fail(String message) {
    report("error: " + message);
  }

  /** Reports the cells that could not be read, and says whether there were any. */
  boolean reportFaults(CellLibrary library) {
    boolean any = false;
    for (LibraryCell cell : library.cells()) {
      if (cell instanceof LibraryCell.Faulty faulty) {
        fail(faulty.name() + ": " + faulty.message());
        any = true;
      }
    }
    return any;
  }

  /** Reports a cell that failed or is infeasible, and says whether it is one. */
  boolean reportTrouble(String cell, Status status, String note) {
    boolean troubled = status == Status.FAILED || status == Status.INFEASIBLE;
    if (troubled) {
      fail(cell + (status == Status.FAILED ? " failed: " : " is infeasible: ") + note);
    }
    return troubled;
  }

  private void report(String line) {
    err.println(printable(line));
    err.flush();
  }

  /** A name from a file must not be able to steer the terminal. */
  private static String printable(String text) {
    return text.replaceAll("\\p{Cc}", "?");
  }

  /** Like {@code 3 cells}. */
  static String count(long number, String noun) {
    return number + " " + noun + (number == 1 ? "" : "s");
  }
}
