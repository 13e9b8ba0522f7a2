package org.cellsizer.cli;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;

/** The end of one command: what it has to let go of, and what it does on Ctrl-C. */
final class Lifecycle {
  private static final long SECONDS_TO_WRITE = 120;

  private final CompletableFuture<Boolean> stop = new CompletableFuture<>();
  private final CountDownLatch ended = new CountDownLatch(1);
  private final List<Runnable> releases = new ArrayList<>();
  private volatile boolean awaited;

  /** Completes on a signal, after which the process waits for the command to write what it has. */
  CompletableFuture<?> stopSignal() {
    awaited = true;
    return stop;
  }

  void atEnd(Runnable release) {
    releases.add(release);
  }

  void end() {
    releases.forEach(Runnable::run);
    releases.clear();
    ended.countDown();
  }

  /** For the shutdown hook; says whether the command has ended. */
  boolean interrupt() {
    stop.complete(true);
    try {
      return ended.await(awaited ? SECONDS_TO_WRITE : 0, TimeUnit.SECONDS);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      return false;
    }
  }
}
