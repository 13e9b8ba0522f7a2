package org.cellsizer.core.sizing;

import java.util.List;
import java.util.Optional;
import org.cellsizer.core.evaluation.CellMetrics;
import org.cellsizer.core.technology.SizableCell;

/**
 * The end of one cell's sizing.
 *
 * @param figures absent if the cell was skipped or failed
 * @param evaluations how many points the search evaluated
 */
public record SizingResult(
    String cell,
    Status status,
    Optional<Figures> figures,
    int evaluations,
    double seconds,
    String note) {

  /**
   * A cell before and after. Unless it was sized, the two are the same.
   *
   * @param widths the exported finger width of each group
   * @param before the metrics at each corner
   * @param cost the objective, 1 before sizing
   * @param verifiedBy the simulator that these figures are from, if they were verified
   */
  public record Figures(
      SizableCell cell,
      List<Double> widths,
      List<CellMetrics> before,
      List<CellMetrics> after,
      double cost,
      Optional<String> verifiedBy) {

    /** The exported finger width of each transistor, in the cell's order. */
    public double[] transistorWidths() {
      return cell.transistorWidths(widthVector());
    }

    /** The factor by which each transistor's multiplier grows. */
    public double[] transistorFolds() {
      return cell.transistorFolds(widthVector());
    }

    private double[] widthVector() {
      return widths.stream().mapToDouble(Double::doubleValue).toArray();
    }
  }

  /** The result of a cell that was not measured. */
  public static SizingResult without(String cell, Status status, String note) {
    return new SizingResult(cell, status, Optional.empty(), 0, 0, note);
  }
}
