package org.cellsizer.delay.lanes;

import java.util.stream.IntStream;
import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorMask;
import jdk.incubator.vector.VectorOperators;
import jdk.incubator.vector.VectorSpecies;

/**
 * {@link PortableLanes} in the processor's vectors.
 *
 * <p>Java 17 allocates the vectors of a method that is too large, so these stay small.
 */
final class VectorLanes implements Lanes {
  private static final VectorSpecies<Double> ROW = DoubleVector.SPECIES_PREFERRED;

  /** The value of each lane's bit in a mask. */
  private static final double[] BITS =
      IntStream.range(0, ROW.length()).mapToDouble(lane -> 1 << lane).toArray();

  @Override
  public int width() {
    return ROW.length();
  }

  @Override
  public void run(int[] code, double[] values) {
    int at = 0;
    while (code[at] != LaneProgram.END) {
      at = code[at] == LaneProgram.SUM ? sums(code, at, values) : distance(code, at, values);
    }
  }

  private static int sums(int[] code, int start, double[] values) {
    int at = start;
    do {
      int target = code[at + 1];
      at += 2;
      DoubleVector sum = DoubleVector.zero(ROW);
      for (int row = code[at++]; row >= 0; row = code[at++]) {
        sum = sum.add(DoubleVector.fromArray(ROW, values, row));
      }
      for (int row = code[at++]; row >= 0; row = code[at++]) {
        sum = sum.sub(DoubleVector.fromArray(ROW, values, row));
      }
      for (int row = code[at++]; row >= 0; row = code[at++]) {
        sum =
            sum.add(
                DoubleVector.fromArray(ROW, values, row)
                    .mul(DoubleVector.fromArray(ROW, values, code[at++])));
      }
      for (int row = code[at++]; row >= 0; row = code[at++]) {
        sum =
            sum.sub(
                DoubleVector.fromArray(ROW, values, row)
                    .mul(DoubleVector.fromArray(ROW, values, code[at++])));
      }
      int factor = code[at++];
      if (factor == LaneProgram.END) {
        sum.intoArray(values, target);
      } else if (factor >= 0) {
        sum.mul(DoubleVector.fromArray(ROW, values, factor)).intoArray(values, target);
      } else {
        DoubleVector.broadcast(ROW, 1.0).div(sum).intoArray(values, target);
      }
    } while (code[at] == LaneProgram.SUM);
    return at;
  }

  private static int distance(int[] code, int start, double[] values) {
    int at = start + 2;
    DoubleVector largest = DoubleVector.zero(ROW);
    for (int row = code[at++]; row >= 0; row = code[at++]) {
      largest =
          largest.max(
              DoubleVector.fromArray(ROW, values, row)
                  .sub(DoubleVector.fromArray(ROW, values, code[at++]))
                  .abs());
    }
    largest.intoArray(values, code[start + 1]);
    return at;
  }

  @Override
  public void lookUp(
      TableView view, TableBlend[] tables, int lanes, int marked, double[] values, int target) {
    switch (view.axes) {
      case 1 -> VectorLookups.lines(view, tables, lanes, marked, values, target);
      case 2 -> VectorLookups.planes(view, tables, lanes, marked, values, target);
      default -> VectorLookups.cubes(view, tables, lanes, marked, values, target);
    }
  }

  @Override
  public int follow(double[] values, int row, int anchor, double tolerance) {
    DoubleVector now = DoubleVector.fromArray(ROW, values, row);
    DoubleVector then = DoubleVector.fromArray(ROW, values, anchor);
    VectorMask<Double> far = now.sub(then).abs().compare(VectorOperators.GT, tolerance);
    then.blend(now, far).intoArray(values, anchor);
    // Java 17 does not compile VectorMask.toLong.
    return (int)
        DoubleVector.zero(ROW)
            .blend(DoubleVector.fromArray(ROW, BITS, 0), far)
            .reduceLanes(VectorOperators.ADD);
  }

  @Override
  public boolean isOutside(double[] values, int row, int lowest, int highest) {
    DoubleVector now = DoubleVector.fromArray(ROW, values, row);
    return now.lt(DoubleVector.fromArray(ROW, values, lowest))
        .or(DoubleVector.fromArray(ROW, values, highest).lt(now))
        .anyTrue();
  }
}
