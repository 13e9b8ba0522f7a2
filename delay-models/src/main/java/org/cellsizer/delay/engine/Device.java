package org.cellsizer.delay.engine;

import org.cellsizer.core.technology.WidthGroup;
import org.cellsizer.delay.calibration.DeviceCalibration;
import org.cellsizer.delay.lanes.TableBlend;

/**
 * Parallel fingers as one transistor between four nodes.
 *
 * @param group the index of its width
 * @param sign 1 for an NMOS and -1 for a PMOS
 * @param turnedShare the share of the fingers that have drain and source the other way round
 */
record Device(
    int group,
    int gate,
    int drain,
    int source,
    int bulk,
    double sign,
    double copies,
    double turnedShare,
    DeviceCalibration calibration,
    WidthGroup fingers) {

  /** Its tables at a width, mirrored back if it is a PMOS. */
  TableBlend tables(WidthBlend blend) {
    return blend.switching(sign * copies);
  }

  /** Their derivative by the width. */
  TableBlend tablesByWidth(WidthBlend blend) {
    return blend.switchingByWidth(sign * copies);
  }

  WidthBlend at(double width) {
    return new WidthBlend(calibration, fingers, width);
  }
}
