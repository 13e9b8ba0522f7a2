package org.cellsizer.core.circuit;

import java.util.HashMap;
import java.util.Map;

/** Disjoint sets of nets. The root of a set is its lowest net. */
public final class NetUnion {
  private final Map<Integer, Integer> joinedTo = new HashMap<>();

  public void join(int first, int second) {
    int a = root(first);
    int b = root(second);
    if (a != b) {
      joinedTo.put(Math.max(a, b), Math.min(a, b));
    }
  }

  public int root(int net) {
    int root = net;
    for (Integer next = joinedTo.get(root); next != null; next = joinedTo.get(root)) {
      root = next;
    }
    return root;
  }
}
