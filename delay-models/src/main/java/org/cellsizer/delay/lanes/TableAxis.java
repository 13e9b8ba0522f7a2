package org.cellsizer.delay.lanes;

/** One axis of a table, and the row whose numbers are looked up along it. */
public final class TableAxis {
  /**
   * A position is rounded to this many binary places. A smaller fraction of a step times a charge
   * would be a subnormal number, on which processors are several times slower.
   */
  private static final int PLACES = 30;

  /** A double of this size has those places as the last of its bits. */
  private static final double BIAS = 0x1.8p22;

  private static final long BIAS_BITS = Double.doubleToRawLongBits(BIAS);
  private static final float PER_PLACE = 1f / (1 << PLACES);

  public final int row;
  public final int stride;
  public final int lastCell;

  /** What turns a slope per step into one per unit of the row. */
  final float perUnit;

  /** 1 if a tangent is taken back to zero along this axis, and else 0. */
  final float returnsToZero;

  private final double scale;
  private final double origin;

  /** A number x of the row lies at the point {@code origin + scale x}. */
  public TableAxis(
      int row, double origin, double scale, int points, int stride, boolean returnsToZero) {
    this.row = row;
    this.origin = BIAS + origin;
    this.scale = scale;
    this.stride = stride;
    this.returnsToZero = returnsToZero ? 1 : 0;
    perUnit = (float) scale;
    lastCell = points - 2;
  }

  /** Where a lane's number lies, in fixed point. */
  public long position(double[] values, int lane) {
    return Double.doubleToRawLongBits(values[row + lane] * scale + origin) - BIAS_BITS;
  }

  /** The cell that holds a position; beyond the table, its last cell. */
  public int cell(long position) {
    return Math.max(0, Math.min(lastCell, (int) (position >> PLACES)));
  }

  /** Where that cell begins in the table. */
  public int offset(long position) {
    return cell(position) * stride;
  }

  /** How far into that cell the position lies, in steps. */
  public float fraction(long position) {
    return PER_PLACE * (float) (position - ((long) cell(position) << PLACES));
  }
}
