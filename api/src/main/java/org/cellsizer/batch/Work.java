package org.cellsizer.batch;

import java.util.List;
import java.util.function.Consumer;
import org.cellsizer.core.sizing.SizingTask;

/** What a batch does to its cells. */
public interface Work {
  /** The word before a progress bar. */
  String title();

  /** All that a task's result depends on besides the task, in values that have a fingerprint. */
  List<Object> circumstances(SizingTask task);

  /** Does what the tasks share, so that it is done once. */
  void calibrate(List<SizingTask> tasks);

  /** Hands over each result as soon as it is there, from any thread. */
  void run(List<SizingTask> tasks, Consumer<CellResult> finished);
}
