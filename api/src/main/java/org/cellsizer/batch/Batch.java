package org.cellsizer.batch;

import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.function.Consumer;
import org.cellsizer.core.Progress;
import org.cellsizer.core.sizing.SizingTask;

/**
 * How a library's cells are worked through.
 *
 * @param fresh whether to discard what the journal has of them
 * @param stop once it completes, a run returns with the cells that are finished
 * @param notices is told what is reused and what is submitted
 */
public record Batch(
    Journal journal,
    Dispatcher dispatcher,
    boolean fresh,
    CompletableFuture<?> stop,
    Consumer<String> notices) {
  /** The note of a cell that a stopped run did not finish. */
  public static final String UNFINISHED =
      "not finished, for the run was stopped; the same command goes on from here";

  /** In this process, with nothing stored. */
  public static final Batch IN_MEMORY = resuming(new Journal(List.of()));

  /** In this process, with what a journal already has. */
  public static Batch resuming(Journal journal) {
    return new Batch(journal, Dispatcher.HERE, false, new CompletableFuture<>(), notice -> {});
  }

  /** One result for each task, in the same order. */
  public List<CellResult> run(List<SizingTask> tasks, Work work, Progress progress) {
    Backlog backlog = new Backlog(this, tasks, work, progress);
    if (journal.isAbsent()) {
      dispatcher.dispatch(backlog);
    } else if (!stop.isDone()) {
      untilStopped(() -> dispatcher.dispatch(backlog));
    }
    return backlog.close();
  }

  /** A search cannot be cut short, so it runs on a thread that can be left behind. */
  private void untilStopped(Runnable work) {
    CompletableFuture<Void> done =
        CompletableFuture.runAsync(
            work,
            own -> {
              Thread thread = new Thread(own, "cellsizer-batch");
              thread.setDaemon(true);
              thread.start();
            });
    try {
      CompletableFuture.anyOf(done, stop).join();
    } catch (CompletionException e) {
      if (e.getCause() instanceof Error error) {
        throw error;
      }
      throw e.getCause() instanceof RuntimeException failure ? failure : e;
    } finally {
      if (!done.isDone() || done.isCompletedExceptionally()) {
        dispatcher.cancel();
      }
    }
  }
}
