package org.cellsizer.delay.lanes;

import static jdk.incubator.vector.DoubleVector.fromArray;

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
  private static final VectorSpecies<Double> HALF = DoubleVector.SPECIES_PREFERRED;
  private static final int SECOND = HALF.length();

  /**
   * Two vectors in a row share the cost of reading the code, and make the loops over lanes longer.
   */
  static final int WIDTH = 2 * SECOND;

  /** The value of each lane's bit in a mask. */
  private static final double[] BITS =
      IntStream.range(0, SECOND).mapToDouble(lane -> 1 << lane).toArray();

  @Override
  public int width() {
    return WIDTH;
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
      DoubleVector first = DoubleVector.zero(HALF);
      DoubleVector second = first;
      for (int row = code[at++]; row >= 0; row = code[at++]) {
        first = first.add(fromArray(HALF, values, row));
        second = second.add(fromArray(HALF, values, row + SECOND));
      }
      for (int row = code[at++]; row >= 0; row = code[at++]) {
        first = first.sub(fromArray(HALF, values, row));
        second = second.sub(fromArray(HALF, values, row + SECOND));
      }
      for (int row = code[at++]; row >= 0; row = code[at++]) {
        int other = code[at++];
        first = first.add(fromArray(HALF, values, row).mul(fromArray(HALF, values, other)));
        second =
            second.add(
                fromArray(HALF, values, row + SECOND).mul(fromArray(HALF, values, other + SECOND)));
      }
      for (int row = code[at++]; row >= 0; row = code[at++]) {
        int other = code[at++];
        first = first.sub(fromArray(HALF, values, row).mul(fromArray(HALF, values, other)));
        second =
            second.sub(
                fromArray(HALF, values, row + SECOND).mul(fromArray(HALF, values, other + SECOND)));
      }
      int factor = code[at++];
      if (factor == LaneProgram.END) {
        first.intoArray(values, target);
        second.intoArray(values, target + SECOND);
      } else if (factor >= 0) {
        first.mul(fromArray(HALF, values, factor)).intoArray(values, target);
        second.mul(fromArray(HALF, values, factor + SECOND)).intoArray(values, target + SECOND);
      } else {
        DoubleVector one = DoubleVector.broadcast(HALF, 1.0);
        one.div(first).intoArray(values, target);
        one.div(second).intoArray(values, target + SECOND);
      }
    } while (code[at] == LaneProgram.SUM);
    return at;
  }

  private static int distance(int[] code, int start, double[] values) {
    int at = start + 2;
    DoubleVector first = DoubleVector.zero(HALF);
    DoubleVector second = first;
    for (int row = code[at++]; row >= 0; row = code[at++]) {
      int other = code[at++];
      first = first.max(fromArray(HALF, values, row).sub(fromArray(HALF, values, other)).abs());
      second =
          second.max(
              fromArray(HALF, values, row + SECOND)
                  .sub(fromArray(HALF, values, other + SECOND))
                  .abs());
    }
    first.intoArray(values, code[start + 1]);
    second.intoArray(values, code[start + 1] + SECOND);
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
    return followHalf(values, row, anchor, tolerance)
        | followHalf(values, row + SECOND, anchor + SECOND, tolerance) << SECOND;
  }

  private static int followHalf(double[] values, int row, int anchor, double tolerance) {
    DoubleVector now = fromArray(HALF, values, row);
    DoubleVector then = fromArray(HALF, values, anchor);
    VectorMask<Double> far = now.sub(then).abs().compare(VectorOperators.GT, tolerance);
    then.blend(now, far).intoArray(values, anchor);
    // Java 17 does not compile VectorMask.toLong.
    return (int)
        DoubleVector.zero(HALF)
            .blend(fromArray(HALF, BITS, 0), far)
            .reduceLanes(VectorOperators.ADD);
  }

  @Override
  public boolean isOutside(double[] values, int row, int lowest, int highest) {
    return isHalfOutside(values, row, lowest, highest)
        || isHalfOutside(values, row + SECOND, lowest + SECOND, highest + SECOND);
  }

  private static boolean isHalfOutside(double[] values, int row, int lowest, int highest) {
    DoubleVector now = fromArray(HALF, values, row);
    return now.lt(fromArray(HALF, values, lowest))
        .or(fromArray(HALF, values, highest).lt(now))
        .anyTrue();
  }
}
