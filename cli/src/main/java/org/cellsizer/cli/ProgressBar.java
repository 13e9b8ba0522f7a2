package org.cellsizer.cli;

import java.util.function.DoubleSupplier;
import org.cellsizer.core.Progress;

/** A bar that redraws itself on a terminal, and a plain line every few seconds in a log. */
final class ProgressBar implements Progress {
  private static final int WIDTH = 30;
  private static final double SECONDS_BETWEEN_LINES = 10;

  /** Before this much time and work, an estimate would be mostly the start-up. */
  private static final double SECONDS_TO_JUDGE = 3;

  private static final double SHARE_TO_JUDGE = 0.01;

  private final Console console;
  private final DoubleSupplier clock;
  private String current = "";
  private int shown;
  private int drawn;
  private double began;
  private double lastLine;

  ProgressBar(Console console) {
    this(console, () -> System.nanoTime() * 1e-9);
  }

  /** The clock is in seconds. */
  ProgressBar(Console console, DoubleSupplier clock) {
    this.console = console;
    this.clock = clock;
  }

  @Override
  public void update(String title, int done, int total) {
    update(title, done, total, (double) done / total);
  }

  @Override
  public synchronized void update(String title, int done, int total, double share) {
    boolean first = !title.equals(current) || done == 0;
    if (total == 0 || (!first && done <= shown)) {
      return;
    }
    double now = clock.getAsDouble();
    began = first ? now : began;
    current = title;
    shown = done;
    boolean telling = done < total && now - began >= SECONDS_TO_JUDGE && share >= SHARE_TO_JUDGE;
    String state =
        done
            + "/"
            + total
            + (telling ? ", about " + duration((now - began) * (1 - share) / share) + " left" : "");
    if (console.interactive()) {
      String bar = "#".repeat((int) Math.min(WIDTH, WIDTH * share));
      String line =
          done == total ? "" : title + " [" + bar + ".".repeat(WIDTH - bar.length()) + "] " + state;
      console.err().print("\r" + line + " ".repeat(Math.max(0, drawn - line.length())) + "\r");
      drawn = line.length();
    } else if (first || done == total || now - lastLine >= SECONDS_BETWEEN_LINES) {
      console.err().println(title + " " + state);
      lastLine = now;
    }
    console.err().flush();
  }

  private static String duration(double seconds) {
    long minutes = Math.round(seconds / 60);
    return seconds < 90
        ? Math.max(1, Math.round(seconds)) + " s"
        : minutes < 90 ? minutes + " min" : minutes / 60 + " h " + minutes % 60 + " min";
  }
}
