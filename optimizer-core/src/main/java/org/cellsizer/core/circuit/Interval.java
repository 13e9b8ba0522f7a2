package org.cellsizer.core.circuit;

import org.cellsizer.core.Quantity;

/** A closed range of lengths or widths, in metres. */
public record Interval(double min, double max) {
  /** Sizes this close are the same size, whatever rounding their units brought. */
  public static final double TOLERANCE = 1e-13;

  /** Every size. */
  public static final Interval ALL = new Interval(0, Double.POSITIVE_INFINITY);

  public static Interval of(double size) {
    return new Interval(size, size);
  }

  public boolean contains(double size) {
    return size >= min - TOLERANCE && size <= max + TOLERANCE;
  }

  public boolean overlaps(Interval other) {
    return other.max >= min - TOLERANCE && other.min <= max + TOLERANCE;
  }

  public Interval hull(Interval other) {
    return new Interval(Math.min(min, other.min), Math.max(max, other.max));
  }

  @Override
  public String toString() {
    return Double.isInfinite(max)
        ? "from " + Quantity.LENGTH.format(min)
        : Quantity.LENGTH.format(min) + " to " + Quantity.LENGTH.format(max);
  }
}
