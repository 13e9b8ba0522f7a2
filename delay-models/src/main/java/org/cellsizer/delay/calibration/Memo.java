package org.cellsizer.delay.calibration;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import org.cellsizer.core.evaluation.EvaluationException;
import org.jspecify.annotations.Nullable;

/** Computes each value once however many threads ask, and remembers a failed measurement too. */
public final class Memo<K, V> {
  private final Map<K, Entry> entries = new ConcurrentHashMap<>();

  private final class Entry {
    private @Nullable V value;
    private @Nullable EvaluationException failure;

    synchronized V get(Supplier<V> compute) {
      if (failure != null) {
        throw failure;
      }
      if (value == null) {
        try {
          value = compute.get();
        } catch (EvaluationException e) {
          failure = e;
          throw e;
        }
      }
      return value;
    }
  }

  public V get(K key, Supplier<V> compute) {
    return entries.computeIfAbsent(key, unused -> new Entry()).get(compute);
  }

  boolean has(K key) {
    return entries.containsKey(key);
  }
}
