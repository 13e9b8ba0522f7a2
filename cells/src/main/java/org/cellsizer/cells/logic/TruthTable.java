package org.cellsizer.cells.logic;

import java.util.BitSet;
import java.util.List;
import org.cellsizer.core.logic.BooleanExpression;

/** A function that is gathered from observations, which may contradict each other. */
final class TruthTable {
  private final BitSet ones = new BitSet();
  private final BitSet zeros = new BitSet();

  void observe(int vector, boolean value) {
    (value ? ones : zeros).set(vector);
  }

  boolean isFunction() {
    return !ones.intersects(zeros);
  }

  boolean varies() {
    return !ones.isEmpty() && !zeros.isEmpty();
  }

  /** In Liberty's syntax. A vector that was not seen may have either value. */
  String expression(List<String> names) {
    BitSet free = new BitSet();
    free.set(0, 1 << names.size());
    free.andNot(ones);
    free.andNot(zeros);
    return BooleanExpression.of(names, ones, free);
  }
}
