package org.cellsizer.delay.lanes;

import java.util.Arrays;

/** A list of numbers without boxes, for a cell is compiled each time that it is prepared. */
final class IntList {
  private static final int[] EMPTY = {};

  private int[] items = EMPTY;
  private int size;

  int size() {
    return size;
  }

  int get(int index) {
    return items[index];
  }

  void add(int item) {
    if (size == items.length) {
      items = Arrays.copyOf(items, Math.max(4, 2 * size));
    }
    items[size++] = item;
  }

  void addAll(IntList other) {
    for (int i = 0; i < other.size; i++) {
      add(other.items[i]);
    }
  }

  /** Takes out the first that is equal, and says whether there was one. */
  boolean remove(int item) {
    for (int i = 0; i < size; i++) {
      if (items[i] == item) {
        System.arraycopy(items, i + 1, items, i, --size - i);
        return true;
      }
    }
    return false;
  }

  int[] toArray() {
    return Arrays.copyOf(items, size);
  }
}
