package org.cellsizer.delay.lanes;

/**
 * The weighted sum of two tables of one shape. The arrays are shared, and nobody may write to one.
 */
public final class TableBlend {
  private static final int VALUES = Lanes.VALUES;

  final float[] low;
  final float[] high;
  final float lowShare;
  final float highShare;

  public TableBlend(float[] low, double lowShare, float[] high, double highShare) {
    this.low = low;
    this.high = high;
    // A share that is mere rounding would make subnormal products, which are slow.
    double least = 1e-9 * (Math.abs(lowShare) + Math.abs(highShare));
    this.lowShare = Math.abs(lowShare) < least ? 0 : (float) lowShare;
    this.highShare = Math.abs(highShare) < least ? 0 : (float) highShare;
  }

  public float at(int entry) {
    return lowShare * low[entry] + highShare * high[entry];
  }

  /** Interpolates along one axis. {@code out} takes the values, and then their slopes per step. */
  void line(int entry, int strideX, float x, float[] out) {
    for (int k = 0; k < VALUES; k++) {
      float origin = at(entry + k);
      float alongX = at(entry + k + strideX) - origin;
      out[k] = origin + x * alongX;
      out[VALUES + k] = alongX;
    }
  }

  /** The same along two axes. */
  public void plane(int entry, int strideX, float x, int strideY, float y, float[] out) {
    for (int k = 0; k < VALUES; k++) {
      float origin = at(entry + k);
      float nextY = at(entry + k + strideY);
      float alongX = at(entry + k + strideX) - origin;
      float twist = at(entry + k + strideX + strideY) - nextY - alongX;
      float alongY = nextY - origin + x * twist;
      out[k] = origin + x * alongX + y * alongY;
      out[VALUES + k] = alongX + y * twist;
      out[2 * VALUES + k] = alongY;
    }
  }

  /** The same along three. */
  public void cube(
      int entry, int strideX, float x, int strideY, float y, int strideZ, float z, float[] out) {
    plane(entry, strideX, x, strideY, y, out);
    for (int k = 0; k < VALUES; k++) {
      int far = entry + strideZ + k;
      float origin = at(far);
      float nextY = at(far + strideY);
      float alongX = at(far + strideX) - origin;
      float twist = at(far + strideX + strideY) - nextY - alongX;
      float alongY = nextY - origin + x * twist;
      float alongZ = origin + x * alongX + y * alongY - out[k];
      out[k] += z * alongZ;
      out[VALUES + k] += z * (alongX + y * twist - out[VALUES + k]);
      out[2 * VALUES + k] += z * (alongY - out[2 * VALUES + k]);
      out[3 * VALUES + k] = alongZ;
    }
  }
}
