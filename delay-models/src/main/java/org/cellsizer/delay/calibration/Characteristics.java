package org.cellsizer.delay.calibration;

import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import org.apache.commons.math3.analysis.solvers.BisectionSolver;
import org.cellsizer.core.circuit.Terminal;

/**
 * One finger at one width, for taking the parameters of a simpler model. Voltages are relative to
 * the bulk, and mirrored so that it is an NMOS.
 */
public final class Characteristics {
  private final DeviceTable low;
  private final DeviceTable high;
  private final double highShare;
  private final double width;
  private final Grid grid;

  public Characteristics(DeviceCalibration calibration, Grid grid, double width) {
    int below = calibration.knotBelow(width);
    int above = calibration.knotAfter(below);
    this.highShare = calibration.shareOfNext(below, width);
    this.low = calibration.table(highShare == 1 ? above : below);
    this.high = calibration.table(highShare == 0 ? below : above);
    this.width = width;
    this.grid = grid;
  }

  public double vdd() {
    return grid.restingGate().voltage(grid.restingGate().count() - 1);
  }

  /** The channel's current from the drain to the source. */
  public double current(double gate, double drain, double source) {
    return switching(0, gate, drain, source);
  }

  /** The charge on a terminal, up to a constant, without junctions of a stated size. */
  public double charge(Terminal terminal, double gate, double drain, double source) {
    return terminal == Terminal.BULK
        ? -(switching(1, gate, drain, source)
            + switching(2, gate, drain, source)
            + switching(3, gate, drain, source))
        : switching(1 + Fixture.METERED.indexOf(terminal), gate, drain, source);
  }

  /** What the gate takes to turn on: the measure of size for all its capacitances. */
  public double gateCharge() {
    return charge(Terminal.GATE, vdd(), 0, 0) - charge(Terminal.GATE, 0, 0, 0);
  }

  /** The channel's current at rest, good far below threshold. The drain is at the supply. */
  public double restingCurrent(double gate, double source) {
    Axis ends = grid.restingChannel();
    double logarithm =
        interpolate(
            DeviceTable::leakage,
            1,
            0,
            new Axis[] {grid.restingGate(), ends, ends},
            gate,
            vdd(),
            source);
    return width * Math.exp(logarithm) * -Math.expm1((source - vdd()) / grid.thermalVoltage());
  }

  /** The source voltage at which the current from a drain at the supply has fallen to a value. */
  public double sourceAt(double gate, double current) {
    DoubleUnaryOperator excess = source -> restingCurrent(gate, source) - current;
    return excess.applyAsDouble(0) <= 0
        ? 0
        : new BisectionSolver(1e-4).solve(Integer.MAX_VALUE, excess::applyAsDouble, 0, vdd());
  }

  private double switching(int value, double gate, double drain, double source) {
    Axis[] axes = {grid.gate(), grid.channel(), grid.channel()};
    return interpolate(
        DeviceTable::switching, DeviceTable.SWITCHING_VALUES, value, axes, gate, drain, source);
  }

  private double interpolate(
      Function<DeviceTable, float[]> part, int values, int value, Axis[] axes, double... voltages) {
    int[] strides = {values, values * axes[0].count(), values * axes[0].count() * axes[1].count()};
    double[] fractions = new double[axes.length];
    int first = value;
    for (int i = 0; i < axes.length; i++) {
      double position = voltages[i] / axes[i].step() + axes[i].zero();
      int cell = Math.max(0, Math.min(axes[i].count() - 2, (int) position));
      fractions[i] = position - cell;
      first += cell * strides[i];
    }
    double sum = 0;
    for (int corner = 0; corner < 1 << axes.length; corner++) {
      double weight = 1;
      int entry = first;
      for (int i = 0; i < axes.length; i++) {
        boolean far = (corner >> i & 1) == 1;
        weight *= far ? fractions[i] : 1 - fractions[i];
        entry += far ? strides[i] : 0;
      }
      sum +=
          weight * ((1 - highShare) * part.apply(low)[entry] + highShare * part.apply(high)[entry]);
    }
    return sum;
  }
}
