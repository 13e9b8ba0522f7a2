package org.cellsizer.core.technology;

import org.cellsizer.core.InputException;
import org.cellsizer.core.Quantity;
import org.cellsizer.core.circuit.Fins;
import org.cellsizer.core.circuit.Interval;

/**
 * The fins that a finger may have.
 *
 * @param widths the bounds that were given as widths, which hold for fins too
 */
public record FinRules(int fewest, int most, Interval widths) {
  /** No finger of any process is near this. */
  public static final int MOST_FINS = 1000;

  /** The widths of the fewest and the most fins; an error if no whole number is left. */
  Interval reach(Fins fins) {
    double[] whole =
        fins.widthsIn(new Interval(fins.width(fewest), fins.width(most)))
            .filter(widths::contains)
            .toArray();
    if (whole.length == 0) {
      throw new InputException(
          "at a pitch of "
              + Quantity.LENGTH.format(fins.pitch())
              + ", no whole number of fins from "
              + fewest
              + " to "
              + most
              + " is within the widths "
              + widths
              + "; change --min-fins, --max-fins, --min-width or --max-width");
    }
    return new Interval(whole[0], whole[whole.length - 1]);
  }
}
