package org.cellsizer.delay.lanes;

import java.util.Optional;

/**
 * The arithmetic of the built-in engine, on several independent lanes at once. Every implementation
 * does the same operations in the same order, so that all give the same bits.
 */
public interface Lanes {
  /** The numbers at one point of a table. */
  int VALUES = 4;

  /** One lane in plain Java. */
  static Lanes portable() {
    return PortableLanes.INSTANCE;
  }

  /** As many lanes as the processor's vectors hold; empty without {@code jdk.incubator.vector}. */
  static Optional<Lanes> vectors() {
    return VectorModule.lanes();
  }

  /** The quickest for so many more runs that do not depend on each other. */
  static Lanes forRuns(int count) {
    return VectorModule.pays(count) ? vectors().orElse(portable()) : portable();
  }

  /** How many lanes there are; at most 32. */
  int width();

  /** Runs the code of a {@link LaneProgram} on the values of its rows. */
  void run(int[] code, double[] values);

  /**
   * Interpolates a table linearly, in each lane that has a bit in a mask, and writes its tangent.
   *
   * @param tables one for each lane
   * @param marked a bit for each lane in which the view's corner is shifted
   * @param target the first of the rows that take the values, and then their slopes along each axis
   *     in turn
   */
  void lookUp(
      TableView view, TableBlend[] tables, int lanes, int marked, double[] values, int target);

  /**
   * A bit for each lane in which a row is further than a tolerance from its anchor. There, the
   * anchor moves to it.
   */
  int follow(double[] values, int row, int anchor, double tolerance);

  /** Whether a row lies outside two others in any lane. */
  boolean isOutside(double[] values, int row, int lowest, int highest);
}
