package org.cellsizer.delay.lanes;

import java.util.Arrays;

/**
 * A fixed sequence of assignments to {@link Rows}, which does the same in every lane. The equations
 * are written once as such a program, whatever runs them.
 *
 * <p>In the code, an instruction is its kind, its target, and its operands. A list of operands ends
 * with {@link #END}.
 */
public final class LaneProgram {
  static final int END = -1;

  /** The four lists of a {@link Sum}, and then a factor, {@link #END} or {@link #RECIPROCAL}. */
  static final int SUM = 0;

  /** A list of pairs. */
  static final int DISTANCE = 1;

  static final int RECIPROCAL = -2;

  private final Rows rows;
  private final IntList written = new IntList();
  private int[] code = {END};

  public LaneProgram(Rows rows) {
    this.rows = rows;
  }

  public void set(int target, Sum sum) {
    setProduct(target, sum, END);
  }

  /** A row that holds a sum from here on. It may be the sum's only term. */
  public int value(Sum sum) {
    int row = sum.row();
    if (row < 0) {
      row = rows.add();
      set(row, sum);
    }
    return row;
  }

  public void setProduct(int target, Sum sum, int factor) {
    write(SUM, target);
    sum.writeTo(written);
    write(factor);
  }

  public void setReciprocal(int target, Sum sum) {
    setProduct(target, sum, RECIPROCAL);
  }

  /** The largest difference between two vectors; not a number if any difference is not. */
  public void setDistance(int target, int[] first, int[] second) {
    write(DISTANCE, target);
    for (int i = 0; i < first.length; i++) {
      write(first[i], second[i]);
    }
    write(END);
  }

  private void write(int... words) {
    for (int word : words) {
      written.add(word);
    }
  }

  public void run() {
    if (code.length <= written.size()) {
      code = Arrays.copyOf(written.toArray(), written.size() + 1);
      code[written.size()] = END;
    }
    rows.lanes.run(code, rows.values());
  }
}
