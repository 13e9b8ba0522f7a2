package org.cellsizer.cells.tcl;

import java.util.AbstractList;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.RandomAccess;

/**
 * An immutable list that is the start of a growing store. A longer list shares the store, so adding
 * to the end takes constant time.
 */
final class Elements extends AbstractList<String> implements RandomAccess {
  /** The items, and where each key is for those who read them as a dictionary. */
  private static final class Store {
    final List<String> items;
    final Map<String, Integer> keys = new HashMap<>();
    int indexed;

    Store(List<String> items) {
      this.items = new ArrayList<>(items);
    }
  }

  private final Store store;
  private final int size;
  private final long characters;

  Elements(List<String> items) {
    this(new Store(items), lengthOf(items));
  }

  private Elements(Store store, long characters) {
    this.store = store;
    this.size = store.items.size();
    this.characters = characters;
    Budget.checkCount(size);
    Budget.checkLength(characters);
  }

  private static long lengthOf(List<String> items) {
    long sum = 0;
    for (String item : items) {
      sum += item.length() + 1;
    }
    return sum;
  }

  Elements plus(List<String> more, Budget budget) {
    boolean last = store.items.size() == size;
    budget.spend((long) Budget.ITEM * (more.size() + (last ? 0 : size)));
    Store longer = last ? store : new Store(this);
    longer.items.addAll(more);
    return new Elements(longer, characters + lengthOf(more));
  }

  /** Indexes the keys, and says whether each occurs once. */
  boolean hasDistinctKeys(Budget budget) {
    for (; store.indexed < size; store.indexed += 2) {
      budget.spend(4L * Budget.ITEM + get(store.indexed).length());
      store.keys.putIfAbsent(get(store.indexed), store.indexed);
    }
    return store.keys.size() * 2 == store.indexed;
  }

  /** Where a key's value is, or -1. The keys must have been found distinct. */
  int valueOf(String key) {
    int at = store.keys.getOrDefault(key, size);
    return at < size ? at + 1 : -1;
  }

  long characters() {
    return characters;
  }

  @Override
  public String get(int index) {
    return store.items.get(Objects.checkIndex(index, size));
  }

  @Override
  public int size() {
    return size;
  }
}
