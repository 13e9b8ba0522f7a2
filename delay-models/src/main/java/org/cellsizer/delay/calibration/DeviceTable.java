package org.cellsizer.delay.calibration;

import java.util.List;

/**
 * One device at one width, measured on a {@link Grid}. The arrays are shared: nobody may write to
 * one. In each, the gate voltage is the index that runs fastest.
 */
public final class DeviceTable {
  /**
   * The values at a point of the switching table: channel current, gate, drain and source charge.
   */
  public static final int SWITCHING_VALUES = 4;

  /**
   * The values at a point of the stray table: the current into the gate, the drain and the source.
   */
  public static final int STRAY_VALUES = 3;

  private final float[] switching;
  private final float[] leakage;
  private final float[] stray;

  DeviceTable(float[] switching, float[] leakage, float[] stray) {
    this.switching = switching;
    this.leakage = leakage;
    this.stray = stray;
  }

  /** By source, drain and gate voltage. It leaves out the junctions whose size a netlist states. */
  public float[] switching() {
    return switching;
  }

  /**
   * By the voltage of the channel's low end, its high end and the gate: ln(I / (W (1 - exp(-Vds /
   * Vt)))), which is close to a plane below threshold.
   */
  public float[] leakage() {
    return leakage;
  }

  /**
   * By the voltage of one end and of the gate: that end's share of the junction and tunnelling
   * currents.
   */
  public float[] stray() {
    return stray;
  }

  List<float[]> arrays() {
    return List.of(switching, leakage, stray);
  }

  static DeviceTable of(List<float[]> arrays) {
    return new DeviceTable(arrays.get(0), arrays.get(1), arrays.get(2));
  }
}
