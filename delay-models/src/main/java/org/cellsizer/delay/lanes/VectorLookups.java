package org.cellsizer.delay.lanes;

import static jdk.incubator.vector.FloatVector.broadcast;
import static jdk.incubator.vector.FloatVector.fromArray;

import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.VectorSpecies;

/**
 * The interpolations of {@link TableBlend} in vectors. They go lane by lane, and take a point's
 * four values at once, for gathering one value across the lanes is slower.
 *
 * <p>Java 17 allocates a vector that passes from one method to another, so the sums are written
 * out.
 */
final class VectorLookups {
  private static final VectorSpecies<Float> POINT = FloatVector.SPECIES_128;
  private static final int VALUES = Lanes.VALUES;
  private static final int WIDTH = VectorLanes.WIDTH;

  private VectorLookups() {}

  static void lines(
      TableView view, TableBlend[] tables, int lanes, int marked, double[] values, int target) {
    for (int left = lanes; left != 0; left &= left - 1) {
      int lane = Integer.numberOfTrailingZeros(left);
      long xAt = view.x.position(values, lane);
      float x = view.x.fraction(xAt);
      int entry = view.corner(marked, lane) + view.x.offset(xAt);
      float[] low = tables[lane].low;
      float[] high = tables[lane].high;
      FloatVector lowShare = broadcast(POINT, tables[lane].lowShare);
      FloatVector highShare = broadcast(POINT, tables[lane].highShare);
      FloatVector origin =
          fromArray(POINT, low, entry)
              .mul(lowShare)
              .add(fromArray(POINT, high, entry).mul(highShare));
      FloatVector alongX =
          fromArray(POINT, low, entry + view.x.stride)
              .mul(lowShare)
              .add(fromArray(POINT, high, entry + view.x.stride).mul(highShare))
              .sub(origin);
      FloatVector value = origin.add(alongX.mul(x));
      if (view.slopes > 0) {
        FloatVector slope = alongX.mul(view.x.perUnit);
        value = value.sub(slope.mul(view.x.returnsToZero * (float) values[view.x.row + lane]));
        slope.intoArray(view.scratch, VALUES);
      }
      value.intoArray(view.scratch, 0);
      scatter(view, values, target + lane);
    }
  }

  static void planes(
      TableView view, TableBlend[] tables, int lanes, int marked, double[] values, int target) {
    for (int left = lanes; left != 0; left &= left - 1) {
      int lane = Integer.numberOfTrailingZeros(left);
      long xAt = view.x.position(values, lane);
      float x = view.x.fraction(xAt);
      long yAt = view.y.position(values, lane);
      float y = view.y.fraction(yAt);
      int entry = view.entry(marked, lane, xAt, yAt);
      float[] low = tables[lane].low;
      float[] high = tables[lane].high;
      FloatVector lowShare = broadcast(POINT, tables[lane].lowShare);
      FloatVector highShare = broadcast(POINT, tables[lane].highShare);
      int strideX = view.x.stride;
      int strideY = view.y.stride;
      FloatVector origin =
          fromArray(POINT, low, entry)
              .mul(lowShare)
              .add(fromArray(POINT, high, entry).mul(highShare));
      FloatVector nextY =
          fromArray(POINT, low, entry + strideY)
              .mul(lowShare)
              .add(fromArray(POINT, high, entry + strideY).mul(highShare));
      FloatVector alongX =
          fromArray(POINT, low, entry + strideX)
              .mul(lowShare)
              .add(fromArray(POINT, high, entry + strideX).mul(highShare))
              .sub(origin);
      FloatVector twist =
          fromArray(POINT, low, entry + strideX + strideY)
              .mul(lowShare)
              .add(fromArray(POINT, high, entry + strideX + strideY).mul(highShare))
              .sub(nextY)
              .sub(alongX);
      FloatVector alongY = nextY.sub(origin).add(twist.mul(x));
      FloatVector value = origin.add(alongX.mul(x)).add(alongY.mul(y));
      if (view.slopes > 0) {
        FloatVector slope = alongX.add(twist.mul(y)).mul(view.x.perUnit);
        value = value.sub(slope.mul(view.x.returnsToZero * (float) values[view.x.row + lane]));
        slope.intoArray(view.scratch, VALUES);
      }
      if (view.slopes > 1) {
        FloatVector slope = alongY.mul(view.y.perUnit);
        value = value.sub(slope.mul(view.y.returnsToZero * (float) values[view.y.row + lane]));
        slope.intoArray(view.scratch, 2 * VALUES);
      }
      value.intoArray(view.scratch, 0);
      scatter(view, values, target + lane);
    }
  }

  static void cubes(
      TableView view, TableBlend[] tables, int lanes, int marked, double[] values, int target) {
    for (int left = lanes; left != 0; left &= left - 1) {
      int lane = Integer.numberOfTrailingZeros(left);
      long xAt = view.x.position(values, lane);
      float x = view.x.fraction(xAt);
      long yAt = view.y.position(values, lane);
      float y = view.y.fraction(yAt);
      long zAt = view.z.position(values, lane);
      float z = view.z.fraction(zAt);
      int entry = view.entry(marked, lane, xAt, yAt) + view.z.offset(zAt);
      float[] low = tables[lane].low;
      float[] high = tables[lane].high;
      FloatVector lowShare = broadcast(POINT, tables[lane].lowShare);
      FloatVector highShare = broadcast(POINT, tables[lane].highShare);
      int strideX = view.x.stride;
      int strideY = view.y.stride;
      int far = entry + view.z.stride;
      FloatVector origin =
          fromArray(POINT, low, entry)
              .mul(lowShare)
              .add(fromArray(POINT, high, entry).mul(highShare));
      FloatVector nextY =
          fromArray(POINT, low, entry + strideY)
              .mul(lowShare)
              .add(fromArray(POINT, high, entry + strideY).mul(highShare));
      FloatVector alongX =
          fromArray(POINT, low, entry + strideX)
              .mul(lowShare)
              .add(fromArray(POINT, high, entry + strideX).mul(highShare))
              .sub(origin);
      FloatVector twist =
          fromArray(POINT, low, entry + strideX + strideY)
              .mul(lowShare)
              .add(fromArray(POINT, high, entry + strideX + strideY).mul(highShare))
              .sub(nextY)
              .sub(alongX);
      FloatVector alongY = nextY.sub(origin).add(twist.mul(x));
      FloatVector near = origin.add(alongX.mul(x)).add(alongY.mul(y));
      FloatVector farOrigin =
          fromArray(POINT, low, far).mul(lowShare).add(fromArray(POINT, high, far).mul(highShare));
      FloatVector farNextY =
          fromArray(POINT, low, far + strideY)
              .mul(lowShare)
              .add(fromArray(POINT, high, far + strideY).mul(highShare));
      FloatVector farAlongX =
          fromArray(POINT, low, far + strideX)
              .mul(lowShare)
              .add(fromArray(POINT, high, far + strideX).mul(highShare))
              .sub(farOrigin);
      FloatVector farTwist =
          fromArray(POINT, low, far + strideX + strideY)
              .mul(lowShare)
              .add(fromArray(POINT, high, far + strideX + strideY).mul(highShare))
              .sub(farNextY)
              .sub(farAlongX);
      FloatVector farAlongY = farNextY.sub(farOrigin).add(farTwist.mul(x));
      FloatVector alongZ = farOrigin.add(farAlongX.mul(x)).add(farAlongY.mul(y)).sub(near);
      FloatVector value = near.add(alongZ.mul(z));
      if (view.slopes > 0) {
        FloatVector byX = alongX.add(twist.mul(y));
        FloatVector slope =
            byX.add(farAlongX.add(farTwist.mul(y)).sub(byX).mul(z)).mul(view.x.perUnit);
        value = value.sub(slope.mul(view.x.returnsToZero * (float) values[view.x.row + lane]));
        slope.intoArray(view.scratch, VALUES);
      }
      if (view.slopes > 1) {
        FloatVector slope = alongY.add(farAlongY.sub(alongY).mul(z)).mul(view.y.perUnit);
        value = value.sub(slope.mul(view.y.returnsToZero * (float) values[view.y.row + lane]));
        slope.intoArray(view.scratch, 2 * VALUES);
      }
      if (view.slopes > 2) {
        FloatVector slope = alongZ.mul(view.z.perUnit);
        value = value.sub(slope.mul(view.z.returnsToZero * (float) values[view.z.row + lane]));
        slope.intoArray(view.scratch, 3 * VALUES);
      }
      value.intoArray(view.scratch, 0);
      scatter(view, values, target + lane);
    }
  }

  /** Spreads a lane's results over their rows. */
  private static void scatter(TableView view, double[] values, int index) {
    float[] out = view.scratch;
    scatter(out, 0, values, index);
    if (view.slopes > 0) {
      scatter(out, VALUES, values, index + VALUES * WIDTH);
    }
    if (view.slopes > 1) {
      scatter(out, 2 * VALUES, values, index + 2 * VALUES * WIDTH);
    }
    if (view.slopes > 2) {
      scatter(out, 3 * VALUES, values, index + 3 * VALUES * WIDTH);
    }
  }

  private static void scatter(float[] out, int from, double[] values, int index) {
    values[index + 3 * WIDTH] = out[from + 3];
    values[index] = out[from];
    values[index + WIDTH] = out[from + 1];
    values[index + 2 * WIDTH] = out[from + 2];
  }
}
