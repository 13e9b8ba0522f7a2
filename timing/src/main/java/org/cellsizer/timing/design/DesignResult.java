package org.cellsizer.timing.design;

import java.util.List;
import java.util.Map;
import org.cellsizer.core.sizing.SizingResult;
import org.cellsizer.core.sizing.Status;

/**
 * The end of a library's sizing for some designs. Unless the status is {@code SIZED}, nothing has
 * changed.
 *
 * @param cost the objective, 1 before sizing
 * @param cells each sizing of each cell that the designs use
 */
public record DesignResult(
    Status status, double cost, String note, List<SizedDesign> designs, List<SizedCell> cells) {
  /**
   * A design before and after, at its worst corners.
   *
   * @param choices what has changed, by site
   * @param simulatedBefore the period that the worst paths need as whole circuits; not a number if
   *     they have no cell
   */
  public record SizedDesign(
      String name,
      Map<Integer, Design.Choice> choices,
      DesignFigures before,
      DesignFigures after,
      double simulatedBefore,
      double simulatedAfter) {}

  /**
   * One sizing of a cell.
   *
   * @param result under its own name, with its figures where the designs use it
   * @param periodRatio the designs' period over what it would be if this sizing alone had the
   *     original widths
   * @param powerRatio the same for their power
   */
  public record SizedCell(
      String origin, int instances, double periodRatio, double powerRatio, SizingResult result) {}
}
