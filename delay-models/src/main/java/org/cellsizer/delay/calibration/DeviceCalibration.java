package org.cellsizer.delay.calibration;

import java.util.Arrays;
import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.cellsizer.core.circuit.Interval;
import org.jspecify.annotations.Nullable;

/** A kind of device over a range of widths: tables at some knots, and straight lines between. */
public final class DeviceCalibration {
  private final double[] knots;
  private final IntFunction<DeviceTable> loader;
  private final AtomicReferenceArray<DeviceTable> tables;
  private final JunctionCharge junction;

  /** The knots that a search can come between. Any other is measured only if it is asked for. */
  private final int firstUsed;

  private final int lastUsed;
  private @Nullable DeviceCalibration smoothed;

  /** The loader is asked for a knot's table only when a width next to it is. */
  DeviceCalibration(double[] knots, IntFunction<DeviceTable> loader, JunctionCharge junction) {
    this(knots, loader, junction, 0, knots.length - 1);
  }

  private DeviceCalibration(
      double[] knots,
      IntFunction<DeviceTable> loader,
      JunctionCharge junction,
      int firstUsed,
      int lastUsed) {
    this.firstUsed = firstUsed;
    this.lastUsed = lastUsed;
    this.knots = knots.clone();
    this.loader = loader;
    this.tables = new AtomicReferenceArray<>(knots.length);
    this.junction = junction;
  }

  /** The same for a search that stays within some widths. */
  DeviceCalibration usedOver(Interval widths) {
    return new DeviceCalibration(
        knots, loader, junction, knotBelow(widths.min()), knotAfter(knotBelow(widths.max())));
  }

  /** The indices of the knots that such a search needs, in rising order. */
  IntStream usedKnots() {
    return IntStream.rangeClosed(firstUsed, lastUsed);
  }

  /** The widths from the first of them to the last. */
  Interval used() {
    return new Interval(knots[firstUsed], knots[lastUsed]);
  }

  public int knotCount() {
    return knots.length;
  }

  public double knot(int index) {
    return knots[index];
  }

  /** The knot at or below a width, but never the last of several. */
  public int knotBelow(double width) {
    int found = Arrays.binarySearch(knots, width + Interval.TOLERANCE);
    return Math.max(0, Math.min(knots.length - 2, found >= 0 ? found : -found - 2));
  }

  /** The other knot that serves the widths above one. */
  public int knotAfter(int index) {
    return Math.min(index + 1, knots.length - 1);
  }

  public DeviceTable table(int index) {
    DeviceTable table = tables.get(index);
    if (table == null) {
      table = loader.apply(index);
      tables.set(index, table);
    }
    return table;
  }

  public JunctionCharge junction() {
    return junction;
  }

  /** The same without the ripple of a binned model; itself if it has none. */
  public synchronized DeviceCalibration smoothed() {
    if (smoothed == null) {
      smoothed = Smoothing.of(this);
    }
    return smoothed;
  }

  /** How far a width is on the way from a knot to the next. */
  public double shareOfNext(int index, double width) {
    return (width - knots[index]) * slopeOfShare(index);
  }

  /** That share's derivative by the width; zero for a device of one size. */
  public double slopeOfShare(int index) {
    return knotAfter(index) == index ? 0 : 1 / (knots[index + 1] - knots[index]);
  }
}
