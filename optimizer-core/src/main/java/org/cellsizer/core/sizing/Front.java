package org.cellsizer.core.sizing;

import java.util.List;

/**
 * The trade-offs of one cell.
 *
 * @param status {@link Status#SIZED} if there are points
 * @param points none dominates another; in rising order of the first metric
 * @param knee the index of the point that is furthest beyond the line between the ends
 */
public record Front(
    String cell, Status status, List<SizingResult.Figures> points, int knee, String note) {
  /** Of a cell that has no front. */
  public static Front without(String cell, Status status, String note) {
    return new Front(cell, status, List.of(), 0, note);
  }
}
