package org.cellsizer.timing.coupling;

/**
 * A neighbour that can switch while it matters to a victim.
 *
 * @param capacitance between the two
 * @param earliest when the middle of its edge can come, from that of the victim's; with {@code
 *     latest}, its timing window
 */
record Aggressor(Driver driver, double capacitance, double earliest, double latest) {
  double ramp() {
    return Driver.ramp(driver.netSlew());
  }
}
