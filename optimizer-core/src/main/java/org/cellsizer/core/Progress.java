package org.cellsizer.core;

/** Receives word of long work. Implementations are thread-safe. */
@FunctionalInterface
public interface Progress {
  /** Shows nothing. */
  Progress SILENT = (title, done, total) -> {};

  /** Says that {@code done} of {@code total} pieces of the named work are finished. */
  void update(String title, int done, int total);

  /** The same for pieces of unequal size, of which a share of the whole work is done. */
  default void update(String title, int done, int total, double share) {
    update(title, done, total);
  }
}
