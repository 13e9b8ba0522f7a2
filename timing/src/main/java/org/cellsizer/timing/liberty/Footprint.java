package org.cellsizer.timing.liberty;

import org.cellsizer.core.Quantity;
import org.cellsizer.core.circuit.Cell;
import org.cellsizer.core.circuit.Polarity;
import org.cellsizer.core.layout.CellLayout;
import org.cellsizer.core.layout.FoldedCell;
import org.cellsizer.core.layout.RowGeometry;

/**
 * The area of a cell.
 *
 * @param source where the figure is from, for the file to say
 */
public record Footprint(double area, String source) {
  /** The estimate for a row of the usual proportions, with one site for each pitch. */
  public static Footprint estimated(Cell cell, double pitch, double rowHeight) {
    return estimated(
        cell,
        new RowGeometry(
            pitch,
            rowHeight,
            pitch,
            CellLayout.unknown(cell).row().gateLength(),
            RowGeometry.usualFingerShare(Polarity.N) * rowHeight,
            RowGeometry.usualFingerShare(Polarity.P) * rowHeight));
  }

  /** The estimate from the cell's folding and diffusion sharing in a row. */
  public static Footprint estimated(Cell cell, RowGeometry row) {
    return new Footprint(
        FoldedCell.inRow(cell, row).sites(row) * row.site() * row.height(),
        "estimated from its fingers, a pitch of "
            + Quantity.LENGTH.format(row.pitch())
            + " and a row of "
            + Quantity.LENGTH.format(row.height()));
  }
}
