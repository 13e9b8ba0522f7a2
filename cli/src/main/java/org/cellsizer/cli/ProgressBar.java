package org.cellsizer.cli;

import org.cellsizer.core.Progress;

/** A bar that redraws itself on a terminal, and a line every few seconds in a log. */
final class ProgressBar implements Progress {
  private static final int WIDTH = 30;
  private static final long NANOSECONDS_BETWEEN_LINES = 5_000_000_000L;

  private final Console console;
  private String current = "";
  private int shown;
  private long lastLine;

  ProgressBar(Console console) {
    this.console = console;
  }

  @Override
  public synchronized void update(String title, int done, int total) {
    boolean first = !title.equals(current);
    if (total == 0 || (!first && done <= shown)) {
      return;
    }
    current = title;
    shown = done;
    String bar = "#".repeat(WIDTH * done / total);
    String line = title + " [" + bar + ".".repeat(WIDTH - bar.length()) + "] " + done + "/" + total;
    if (console.interactive()) {
      console.err().print("\r" + (done == total ? " ".repeat(line.length()) + "\r" : line));
    } else if (first || done == total || System.nanoTime() - lastLine > NANOSECONDS_BETWEEN_LINES) {
      console.err().println(line);
      lastLine = System.nanoTime();
    }
    console.err().flush();
  }
}
