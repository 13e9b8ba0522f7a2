package org.cellsizer.core.layout;

import java.util.Optional;
import org.cellsizer.core.circuit.Cell;

/**
 * What is known or estimated of a cell's layout.
 *
 * @param foldsToRow whether sizing folds a finger that is wider than the row holds
 * @param drawn the cell's size as it was drawn, if that is known
 * @param parasitics the parasitics that are estimated, if any are
 */
public record CellLayout(
    RowGeometry row,
    boolean foldsToRow,
    Optional<Drawn> drawn,
    Optional<ParasiticEstimate> parasitics) {

  /**
   * The area of a drawn cell, which anchors the estimates for its other sizings.
   *
   * @param estimatedSites the width that the estimate gives the drawn cell
   */
  public record Drawn(double area, int estimatedSites) {}

  /** The layout of a cell of which only the transistors are known. */
  public static CellLayout unknown(Cell cell) {
    double gateLength =
        cell.transistors().stream().mapToDouble(each -> each.kind().length()).min().orElse(1);
    return new CellLayout(
        RowGeometry.scaledTo(gateLength), false, Optional.empty(), Optional.empty());
  }

  /** The placed area: the drawn one plus the estimated change, or else the estimate. */
  public double footprint(FoldedCell cell) {
    double siteArea = row.site() * row.height();
    int sites = cell.sites(row);
    return drawn
        .map(
            known ->
                Math.max(
                    Math.min(siteArea, known.area()),
                    known.area() + (sites - known.estimatedSites()) * siteArea))
        .orElse(sites * siteArea);
  }

  /** The part of the footprint that is not taken by the gates of the fuller row. */
  public double overhead(FoldedCell cell) {
    return footprint(cell) - cell.gateColumns(row) * row.pitch() * row.height();
  }

  /** The part of the footprint that one finger of this length takes. */
  public double areaOfFinger(double gateLength) {
    return row.columnsOfGate(gateLength) * row.pitch() * row.height();
  }
}
