package org.cellsizer.timing.liberty;

import java.util.Map;
import java.util.stream.Collectors;
import org.cellsizer.core.Decimals;
import org.cellsizer.core.Quantity;
import org.cellsizer.core.circuit.Cell;
import org.cellsizer.core.circuit.Polarity;
import org.cellsizer.core.circuit.Transistor;

/**
 * The area of a cell.
 *
 * @param source where the figure is from, for the file to say
 */
public record Footprint(double area, String source) {
  /** The share of a row's height that one finger can take. */
  private static final double PMOS_SHARE = 0.37;

  private static final double NMOS_SHARE = 0.24;

  /**
   * The gates of a row stand one pitch apart, wide ones folded, with one more pitch for the ends.
   */
  public static Footprint estimated(Cell cell, double pitch, double rowHeight) {
    Map<Polarity, Double> fingers =
        cell.transistors().stream()
            .collect(
                Collectors.groupingBy(
                    Transistor::polarity,
                    Collectors.summingDouble(
                        each -> {
                          double widest =
                              rowHeight * (each.polarity() == Polarity.P ? PMOS_SHARE : NMOS_SHARE);
                          return each.fingerCount()
                              * Math.ceil(Decimals.rounded(each.width() / widest, 2));
                        })));
    double columns = 1 + fingers.values().stream().mapToDouble(Double::doubleValue).max().orElse(0);
    return new Footprint(
        columns * pitch * rowHeight,
        "estimated from its fingers, a pitch of "
            + Quantity.LENGTH.format(pitch)
            + " and a row of "
            + Quantity.LENGTH.format(rowHeight));
  }
}
