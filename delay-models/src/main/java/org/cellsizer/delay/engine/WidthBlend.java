package org.cellsizer.delay.engine;

import org.cellsizer.core.technology.WidthGroup;
import org.cellsizer.delay.calibration.DeviceCalibration;
import org.cellsizer.delay.calibration.DeviceTable;
import org.cellsizer.delay.lanes.TableBlend;

/** The two tables around a group's width, and the share of each. */
public final class WidthBlend {
  final DeviceCalibration calibration;
  final DeviceTable low;
  final DeviceTable high;

  /** That of one finger, after folding. */
  final double width;

  final double highShare;

  /** That share's derivative by the width. */
  final double highSlope;

  /**
   * How many fingers of {@link #width} stand for one of the group's. It drops out of the slopes.
   */
  final int folds;

  /** At the group's original width. */
  public WidthBlend(DeviceCalibration calibration, WidthGroup group) {
    this(calibration, group, group.original());
  }

  WidthBlend(DeviceCalibration calibration, WidthGroup group, double unfolded) {
    this.calibration = calibration;
    folds = group.folds(unfolded);
    width = unfolded / folds;
    int below = calibration.knotBelow(width);
    low = calibration.table(below);
    high = calibration.table(calibration.knotAfter(below));
    highSlope = calibration.slopeOfShare(below);
    highShare = calibration.shareOfNext(below, width);
  }

  public DeviceCalibration calibration() {
    return calibration;
  }

  /** The switching table of so many copies. */
  TableBlend switching(double copies) {
    return new TableBlend(
        low.switching(),
        (1 - highShare) * folds * copies,
        high.switching(),
        highShare * folds * copies);
  }

  /** Its derivative by the width. */
  TableBlend switchingByWidth(double copies) {
    return new TableBlend(
        low.switching(), -highSlope * copies, high.switching(), highSlope * copies);
  }
}
