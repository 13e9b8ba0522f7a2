package org.cellsizer.core.technology;

import java.util.ArrayList;
import java.util.List;
import org.cellsizer.core.Reading;
import org.cellsizer.core.circuit.Interval;
import org.cellsizer.core.circuit.Polarity;
import org.cellsizer.core.layout.CellLayout;
import org.cellsizer.core.layout.FoldedCell;

/** The footprint of one cell as a function of its widths. */
public final class Footprints {
  private final SizableCell cell;
  private final CellLayout layout;

  public Footprints(SizableCell cell) {
    this.cell = cell;
    this.layout = cell.layout();
  }

  /** How many fingers of the row one of a group's fingers takes at this width. */
  public int fingers(int group, double width) {
    WidthGroup own = cell.groups().get(group);
    int folds = own.folds(width);
    return folds * layout.row().fingersFor(own.kind().polarity(), width / folds);
  }

  /** The widest that one of a group's fingers can be without taking more room. */
  public double widestFinger(int group) {
    WidthGroup own = cell.groups().get(group);
    return Math.min(own.maxFinger(), layout.row().finger(own.kind().polarity()));
  }

  /** The cell as it would be drawn in its row. */
  public FoldedCell drawn(double[] widths) {
    return new FoldedCell(cell.cell(), cell.spread(group -> fingers(group, widths[group])));
  }

  /** The placed area. It is a step function of the widths. */
  public double at(double[] widths) {
    return layout.footprint(drawn(widths));
  }

  /**
   * The continuous relaxation, in which a finger may be folded into a fractional number: one term
   * for each row, of which the larger counts.
   */
  public List<Reading> relaxed(double[] widths) {
    double overhead = layout.overhead(drawn(cell.originalWidths()));
    List<Reading> rows = new ArrayList<>();
    for (Polarity polarity : Polarity.values()) {
      double area = overhead;
      double[] slopes = new double[widths.length];
      for (int i = 0; i < widths.length; i++) {
        WidthGroup group = cell.groups().get(i);
        if (group.kind().polarity() == polarity) {
          double length = group.kind().length();
          double unfolded = group.areaPerWidth() / length * layout.areaOfFinger(length);
          boolean folded = widths[i] > widestFinger(i) + Interval.TOLERANCE;
          slopes[i] = folded ? unfolded / widestFinger(i) : 0;
          area += folded ? slopes[i] * widths[i] : unfolded;
        }
      }
      rows.add(new Reading(area, slopes));
    }
    return rows;
  }
}
