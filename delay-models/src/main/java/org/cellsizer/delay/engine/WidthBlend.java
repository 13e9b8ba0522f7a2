package org.cellsizer.delay.engine;

import org.cellsizer.delay.calibration.DeviceCalibration;
import org.cellsizer.delay.calibration.DeviceTable;

/** The two tables around a group's width, and the share of each. */
final class WidthBlend {
  final DeviceCalibration calibration;
  DeviceTable low;
  DeviceTable high;
  double width;
  double lowShare;
  double highShare;

  /** The shares' derivatives by the width. */
  double lowSlope;

  double highSlope;

  WidthBlend(DeviceCalibration calibration, double width) {
    this.calibration = calibration;
    resize(width);
  }

  void resize(double newWidth) {
    int below = calibration.knotBelow(newWidth);
    int above = calibration.knotAfter(below);
    low = calibration.table(below);
    high = calibration.table(above);
    width = newWidth;
    if (above == below) {
      // A device of one size: its width is a variable in name only.
      highSlope = 0;
      highShare = 0;
    } else {
      highSlope = 1 / (calibration.knot(above) - calibration.knot(below));
      highShare = (newWidth - calibration.knot(below)) * highSlope;
    }
    lowSlope = -highSlope;
    lowShare = 1 - highShare;
  }
}
