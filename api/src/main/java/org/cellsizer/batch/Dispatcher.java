package org.cellsizer.batch;

/** Decides who works on which cells of a batch. */
@FunctionalInterface
public interface Dispatcher {
  /** All cells, in this process. */
  Dispatcher HERE = backlog -> backlog.run(backlog.resume(backlog.jobs()));

  /** Returns when it has done what it can for the cells. */
  void dispatch(Backlog backlog);

  /** Stops what it has started elsewhere. It is called from another thread. */
  default void cancel() {}
}
