package org.cellsizer.delay.elmore;

import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.apache.commons.math3.analysis.solvers.BisectionSolver;
import org.cellsizer.delay.calibration.Characteristics;

/**
 * A finger as a resistor, by its place in the path. Each is such that ln 2 RC is the time in which
 * the real device moves C by half the supply.
 *
 * @param switching the one next to the net that it drives, which saturates
 * @param below what one more adds between that and the rail, in its linear region
 * @param passing one that pulls towards the rail of the other polarity
 * @param lateness the share of its gate's ramp by which it acts after that ramp's middle
 */
record Resistances(double switching, double below, double passing, double lateness) {
  private static final int SAMPLES = 16;

  static Resistances of(Characteristics device) {
    double vdd = device.vdd();
    double alone = overHalfSwing(vdd, drop -> device.current(vdd, vdd - drop, 0));
    double meanWhileRising =
        IntStream.range(0, SAMPLES)
            .mapToDouble(i -> device.current(vdd * (i + 0.5) / SAMPLES, vdd, 0))
            .average()
            .orElseThrow();
    return new Resistances(
        alone,
        overHalfSwing(vdd, drop -> ofTwoInSeries(device, vdd - drop)) - alone,
        vdd
            / 2
            / Math.log(2)
            / IntStream.range(0, SAMPLES)
                .mapToDouble(i -> device.current(vdd, vdd, vdd * (i + 0.5) / SAMPLES / 2))
                .average()
                .orElseThrow(),
        Math.max(0, 0.5 - meanWhileRising / device.current(vdd, vdd, 0)));
  }

  /** The integral of dV / I, over ln 2. */
  private static double overHalfSwing(double vdd, DoubleUnaryOperator current) {
    double step = vdd / 2 / SAMPLES;
    return IntStream.range(0, SAMPLES)
            .mapToDouble(i -> step / current.applyAsDouble(step * (i + 0.5)))
            .sum()
        / Math.log(2);
  }

  private static double ofTwoInSeries(Characteristics device, double top) {
    double vdd = device.vdd();
    double middle =
        new BisectionSolver(1e-5)
            .solve(
                Integer.MAX_VALUE,
                level -> device.current(vdd, top, level) - device.current(vdd, level, 0),
                0,
                top);
    return device.current(vdd, middle, 0);
  }
}
