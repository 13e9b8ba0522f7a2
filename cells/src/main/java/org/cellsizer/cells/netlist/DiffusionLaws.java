package org.cellsizer.cells.netlist;

import java.util.function.DoubleUnaryOperator;
import org.cellsizer.core.circuit.Diffusion;
import org.cellsizer.core.circuit.WidthLaw;

/** How the sizes of a drain or source region follow the width of its transistor's fingers. */
final class DiffusionLaws {
  private DiffusionLaws() {}

  /** A region known by one number keeps its length along the channel. */
  static WidthLaw following(Diffusion part, double value, double width, double fingers) {
    if (part.dimension() == 0) {
      return new WidthLaw(0, 0, value * width);
    }
    // Only the sides along the gate grow: two for each region, and one where a region is shared.
    double sides = Math.min(Math.floor(value / width + 1e-9), 2 * Math.floor(fingers / 2 + 1));
    return part.dimension() == 2 || sides < 1
        ? new WidthLaw(0, value / width, 0)
        : new WidthLaw(value - sides * width, sides, 0);
  }

  /** One rectangle of the given length for each finger. */
  static WidthLaw rectangles(Diffusion part, double length, double fingers) {
    return (part.dimension() == 2 ? new WidthLaw(0, length, 0) : new WidthLaw(2 * length, 2, 0))
        .times(fingers);
  }

  /** The law through an expression's values at half, once and twice the width. */
  static WidthLaw fitted(DoubleUnaryOperator expression, double width) {
    double here = expression.applyAsDouble(width);
    double below = expression.applyAsDouble(width / 2) - here;
    double above = expression.applyAsDouble(2 * width) - here;
    double linear = (4 * above + 2 * below) / 3;
    double inverse = (2 * above + 4 * below) / 3;
    return new WidthLaw(here - linear - inverse, linear / width, inverse * width);
  }
}
