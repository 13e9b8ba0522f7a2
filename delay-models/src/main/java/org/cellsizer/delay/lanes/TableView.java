package org.cellsizer.delay.lanes;

import java.util.List;

/**
 * A way to read tables: along one to three axes, from a corner that the other axes fix. It is for
 * one thread.
 */
public final class TableView {
  final int axes;

  /** Those beyond {@link #axes} are not read. */
  final TableAxis x;

  final TableAxis y;
  final TableAxis z;

  /** How many of the axes, from the first on, have their slopes written. */
  final int slopes;

  private final int corner;

  /** What is added to the corner in a marked lane. */
  private final int shift;

  final float[] scratch = new float[4 * Lanes.VALUES];

  public TableView(List<TableAxis> axes, int slopes, int corner, int shift) {
    this.axes = axes.size();
    x = axes.get(0);
    y = axes.get(Math.min(1, axes.size() - 1));
    z = axes.get(axes.size() - 1);
    this.slopes = slopes;
    this.corner = corner;
    this.shift = shift;
  }

  TableAxis axis(int index) {
    return index == 0 ? x : index == 1 ? y : z;
  }

  int corner(int marked, int lane) {
    return corner + (marked >> lane & 1) * shift;
  }

  /** Where the cell with two positions begins. */
  int entry(int marked, int lane, long alongX, long alongY) {
    return corner(marked, lane) + x.offset(alongX) + y.offset(alongY);
  }
}
