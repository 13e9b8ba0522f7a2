package org.cellsizer.delay.engine;

import org.cellsizer.delay.calibration.DeviceTable;
import org.cellsizer.delay.lanes.TableBlend;

/** Linear interpolation in a blend of two switching tables, along two or three axes. */
public final class TableLookup {
  public static final int VALUES = DeviceTable.SWITCHING_VALUES;

  /** The values, then their slopes per grid step along each axis in turn. */
  public final float[] out = new float[4 * VALUES];

  private TableBlend blend = new TableBlend(new float[0], 0, new float[0], 0);

  /** The tables of a width, for so many copies of its fingers. */
  public void blend(WidthBlend tables, double copies) {
    blend = tables.switching(copies);
  }

  public void plane(int entry, int strideX, float x, int strideY, float y) {
    blend.plane(entry, strideX, x, strideY, y, out);
  }

  public void cube(int entry, int strideX, float x, int strideY, float y, int strideZ, float z) {
    blend.cube(entry, strideX, x, strideY, y, strideZ, z, out);
  }
}
