package org.cellsizer.delay.calibration;

import org.cellsizer.core.technology.Corner;

/**
 * The voltages at which a device is measured. Both rails are points of every axis.
 *
 * @param gate the gate's axis in the switching table
 * @param channel the drain's and the source's
 * @param restingGate the gate's axis in the leakage tables
 * @param restingChannel the drain's and the source's
 * @param thermalVoltage kT/q
 */
public record Grid(
    Axis gate, Axis channel, Axis restingGate, Axis restingChannel, double thermalVoltage) {
  private static final int GATE_STEPS = 32;
  private static final int CHANNEL_STEPS = 24;
  private static final int MARGIN = 2;

  /** A gate edge pulls a weakly held node up to this far beyond the rail. */
  private static final double UNDERSHOOT = 1.1;

  private static final int WIDEST_MARGIN = 9;
  private static final double VOLTS_PER_KELVIN = 8.617333e-5;
  private static final double ZERO_CELSIUS = 273.15;

  public static Grid of(Corner corner) {
    double vdd = corner.vdd();
    int below =
        (int)
            Math.max(MARGIN, Math.min(WIDEST_MARGIN, Math.round(UNDERSHOOT * CHANNEL_STEPS / vdd)));
    return new Grid(
        Axis.across(vdd, GATE_STEPS, MARGIN, MARGIN),
        Axis.across(vdd, CHANNEL_STEPS, below, MARGIN),
        Axis.across(vdd, GATE_STEPS / 2, 0, 0),
        Axis.across(vdd, CHANNEL_STEPS, 0, 0),
        VOLTS_PER_KELVIN * (corner.temperature() + ZERO_CELSIUS));
  }
}
