package org.cellsizer.delay.engine;

import org.cellsizer.delay.calibration.DeviceTable;

/**
 * Linear interpolation in a blend of two switching tables, along one, two or three axes. Most
 * terminals rest on a rail, which is a grid point, and each such axis halves the work.
 */
public final class TableLookup {
  public static final int VALUES = DeviceTable.SWITCHING_VALUES;

  /** The values, then their slopes per grid step along each axis in turn. */
  public final float[] out = new float[4 * VALUES];

  private float[] low = {};
  private float[] high = {};
  private float lowShare;
  private float highShare;

  void blend(WidthBlend tables, double newLowShare, double newHighShare) {
    low = tables.low.switching();
    high = tables.high.switching();
    lowShare = (float) newLowShare;
    highShare = (float) newHighShare;
  }

  /** The tables of a width, for so many copies of its fingers. */
  public void blend(WidthBlend tables, double copies) {
    blend(
        tables, tables.lowShare * tables.folds * copies, tables.highShare * tables.folds * copies);
  }

  private float at(int entry) {
    return lowShare * low[entry] + highShare * high[entry];
  }

  /** The channel current alone, along two axes. An axis with a fraction of zero is not read. */
  float current(int entry, int strideX, float x, int strideY, float y) {
    float near = x == 0 ? at(entry) : at(entry) + x * (at(entry + strideX) - at(entry));
    return y == 0 ? near : near + y * (current(entry + strideY, strideX, x, 0, 0) - near);
  }

  void point(int entry) {
    for (int k = 0; k < VALUES; k++) {
      out[k] = at(entry + k);
    }
  }

  void line(int entry, int strideX, float x) {
    for (int k = 0; k < VALUES; k++) {
      float origin = at(entry + k);
      float alongX = at(entry + k + strideX) - origin;
      out[k] = origin + x * alongX;
      out[VALUES + k] = alongX;
    }
  }

  public void plane(int entry, int strideX, float x, int strideY, float y) {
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

  public void cube(int entry, int strideX, float x, int strideY, float y, int strideZ, float z) {
    plane(entry, strideX, x, strideY, y);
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
