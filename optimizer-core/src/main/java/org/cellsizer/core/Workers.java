package org.cellsizer.core;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletionService;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorCompletionService;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.function.Consumer;
import java.util.function.Function;

/** Runs independent pieces of work on a bounded number of threads. */
public final class Workers {
  private Workers() {}

  /** Starts the items in order and returns their results in order. The first failure is thrown. */
  public static <T, R> List<R> map(List<T> items, int threads, Function<T, R> work) {
    if (threads <= 1 || items.size() <= 1) {
      return items.stream().map(work).toList();
    }
    ExecutorService pool = Executors.newFixedThreadPool(Math.min(threads, items.size()));
    try {
      CompletionService<R> ended = new ExecutorCompletionService<>(pool);
      List<Future<R>> futures =
          items.stream().map(item -> ended.submit(() -> work.apply(item))).toList();
      // In the order of their ends, so that a failure does not wait behind long work.
      for (int i = 0; i < items.size(); i++) {
        ended.take().get();
      }
      List<R> results = new ArrayList<>();
      for (Future<R> future : futures) {
        results.add(future.get());
      }
      return results;
    } catch (ExecutionException e) {
      if (e.getCause() instanceof RuntimeException failure) {
        throw failure;
      }
      if (e.getCause() instanceof Error error) {
        throw error;
      }
      throw new IllegalStateException(e.getCause());
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new IllegalStateException("interrupted", e);
    } finally {
      pool.shutdownNow();
    }
  }

  /** The same for work without a result. */
  public static <T> void forEach(List<T> items, int threads, Consumer<T> work) {
    map(
        items,
        threads,
        item -> {
          work.accept(item);
          return true;
        });
  }

  /** Cuts a list into consecutive batches of at most {@code size} items. */
  public static <T> List<List<T>> batches(List<T> items, int size) {
    List<List<T>> batches = new ArrayList<>();
    for (int start = 0; start < items.size(); start += size) {
      batches.add(items.subList(start, Math.min(items.size(), start + size)));
    }
    return batches;
  }
}
