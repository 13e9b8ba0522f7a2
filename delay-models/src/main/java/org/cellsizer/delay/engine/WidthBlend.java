package org.cellsizer.delay.engine;

import org.cellsizer.core.technology.WidthGroup;
import org.cellsizer.delay.calibration.DeviceCalibration;
import org.cellsizer.delay.calibration.DeviceTable;

/** The two tables around a group's width, and the share of each. */
public final class WidthBlend {
  final DeviceCalibration calibration;
  DeviceTable low;
  DeviceTable high;
  double width;
  double lowShare;
  double highShare;

  /** The shares' derivatives by the width. */
  double lowSlope;

  double highSlope;

  /**
   * How many fingers of {@link #width} stand for one of the group's. It drops out of the slopes.
   */
  int folds;

  private final WidthGroup group;

  public WidthBlend(DeviceCalibration calibration, WidthGroup group) {
    this.calibration = calibration;
    this.group = group;
    resize(group.original());
  }

  public DeviceCalibration calibration() {
    return calibration;
  }

  void resize(double unfolded) {
    folds = group.folds(unfolded);
    double newWidth = unfolded / folds;
    int below = calibration.knotBelow(newWidth);
    int above = calibration.knotAfter(below);
    low = calibration.table(below);
    high = calibration.table(above);
    width = newWidth;
    highSlope = calibration.slopeOfShare(below);
    highShare = calibration.shareOfNext(below, newWidth);
    lowSlope = -highSlope;
    lowShare = 1 - highShare;
  }
}
