package org.cellsizer.core.circuit;

import java.util.stream.DoubleStream;
import java.util.stream.LongStream;

/**
 * How the width of a FinFET's finger follows its fins: w = (fins + offset) pitch.
 *
 * @param offset zero, unless a library measures from the first fin to the last
 */
public record Fins(double pitch, double offset) {
  /** The instance parameter with the number of fins in a finger. */
  public static final String PARAMETER = "nfin";

  /** At BSIM-CMG's default pitch, for a device that shows none. */
  public static final Fins USUAL = new Fins(80e-9, 0);

  /** Stored widths are rounded to a sixty-fourth of a nanometre. */
  private static final double SAME_WIDTH = 2e-11;

  public double width(double count) {
    return (count + offset) * pitch;
  }

  /** Whole at any width that can be exported. A search may try widths between those. */
  public double count(double width) {
    double count = width / pitch - offset;
    return Math.abs(count - Math.rint(count)) * pitch < SAME_WIDTH ? Math.rint(count) : count;
  }

  /** The widths of whole fins within a finite range, in rising order. */
  public DoubleStream widthsIn(Interval widths) {
    return LongStream.rangeClosed(
            (long) Math.max(1, Math.ceil(count(widths.min()))),
            (long) Math.floor(count(widths.max())))
        .mapToDouble(this::width);
  }
}
