package org.cellsizer.delay.lanes;

import java.util.Arrays;

/**
 * The variables of some {@link LaneProgram}s. A row has one number for each lane, and goes by the
 * index of its first lane in {@link #values}.
 */
public final class Rows {
  /** A row that is zero in every lane, and that sums leave out. Nobody may write to it. */
  public static final int ZERO = 0;

  private static final int FIRST_CAPACITY = 128;

  public final Lanes lanes;
  public final int width;
  private double[] values;
  private int end;

  public Rows(Lanes lanes) {
    this.lanes = lanes;
    width = lanes.width();
    values = new double[FIRST_CAPACITY * width];
    end = width;
  }

  /** The array is good until the next row is added. */
  public double[] values() {
    return values;
  }

  /** Where the next row will lie. */
  public int end() {
    return end;
  }

  /** Adds a row of zeros, right behind the last. */
  public int add() {
    if (end == values.length) {
      values = Arrays.copyOf(values, 2 * end);
    }
    end += width;
    return end - width;
  }

  public int[] add(int count) {
    int[] added = new int[count];
    Arrays.setAll(added, i -> add());
    return added;
  }

  /** Adds a row with one value in every lane. */
  public int constant(double value) {
    int row = value == 0 ? ZERO : add();
    fill(row, value);
    return row;
  }

  public void fill(int row, double value) {
    Arrays.fill(values, row, row + width, value);
  }
}
