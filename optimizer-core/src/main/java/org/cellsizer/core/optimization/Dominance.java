package org.cellsizer.core.optimization;

import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;

/** Pareto dominance between vectors in which less is better. */
public final class Dominance {
  private Dominance() {}

  /** Whether {@code a} is nowhere worse than {@code b}. */
  public static boolean covers(double[] a, double[] b) {
    for (int i = 0; i < a.length; i++) {
      if (a[i] > b[i]) {
        return false;
      }
    }
    return true;
  }

  /** The items that no other dominates. Of equal ones the first stays. */
  public static <T> List<T> front(Collection<T> items, Function<T, double[]> criteria) {
    Map<T, double[]> front = new LinkedHashMap<>();
    for (T item : items) {
      double[] own = criteria.apply(item);
      if (front.values().stream().noneMatch(other -> covers(other, own))) {
        front.values().removeIf(other -> covers(own, other));
        front.put(item, own);
      }
    }
    return List.copyOf(front.keySet());
  }
}
