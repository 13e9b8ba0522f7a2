package org.cellsizer.delay.fast;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.apache.commons.math3.optim.InitialGuess;
import org.apache.commons.math3.optim.MaxEval;
import org.apache.commons.math3.optim.nonlinear.scalar.GoalType;
import org.apache.commons.math3.optim.nonlinear.scalar.ObjectiveFunction;
import org.apache.commons.math3.optim.nonlinear.scalar.noderiv.NelderMeadSimplex;
import org.apache.commons.math3.optim.nonlinear.scalar.noderiv.SimplexOptimizer;
import org.cellsizer.delay.calibration.Characteristics;

/**
 * The square law with velocity saturation and a straight body effect, mirrored to an NMOS.
 *
 * @param gain mobility x Cox x W / L, at a low field
 * @param criticalVoltage Ec L
 * @param bodySlope Vt = threshold + bodySlope Vsb
 */
record SaturatingDevice(double gain, double threshold, double criticalVoltage, double bodySlope) {
  private static final int STEPS = 8;

  /** An error counts against the current plus this share of the largest. */
  private static final double ERROR_FLOOR = 0.3;

  /** The current from the drain to the source, which may be either end. */
  double current(double gate, double drain, double source) {
    double low = drain < source ? drain : source;
    double overdrive = gate - threshold - (1 + bodySlope) * low;
    if (overdrive <= 0) {
      return 0;
    }
    double across = Math.abs(drain - source);
    // Vds < Vdsat = Vc (sqrt(1 + 2 Vov / Vc) - 1), without the root.
    if (across * across < 2 * criticalVoltage * (overdrive - across)) {
      return gain
          * (overdrive - across / 2)
          * (drain - source)
          * criticalVoltage
          / (criticalVoltage + across);
    }
    double saturation =
        Math.sqrt(criticalVoltage * (criticalVoltage + 2 * overdrive)) - criticalVoltage;
    return (drain < source ? -0.5 : 0.5) * gain * saturation * saturation;
  }

  /** With both ends at its rail. */
  double conductance(double gate) {
    return gate > threshold ? gain * (gate - threshold) : 0;
  }

  /** The parameters in their order, by least squares over the voltages of a first half swing. */
  static double[] fit(Characteristics device) {
    double vdd = device.vdd();
    List<double[]> points = new ArrayList<>();
    for (double source : new double[] {0, vdd / 8, vdd / 4}) {
      for (int gate = STEPS / 2 - 1; gate <= STEPS; gate++) {
        for (double drain :
            source == 0
                ? new double[] {vdd / 12, vdd / 6, vdd / 4, vdd * 0.625, vdd * 0.875}
                : new double[] {vdd * 0.625, vdd * 0.875}) {
          // A gate spends most of a transition at its rail.
          double weight = gate == STEPS ? 6 : 1;
          points.add(
              new double[] {
                vdd * gate / STEPS,
                drain,
                source,
                device.current(vdd * gate / STEPS, drain, source),
                weight
              });
        }
      }
    }
    double largest = device.current(vdd, vdd, 0);
    Function<double[], SaturatingDevice> decode =
        x ->
            new SaturatingDevice(
                Math.exp(x[0]) * largest / (vdd * vdd),
                x[1] * vdd,
                vdd * Math.exp(4 * Math.tanh(x[2] / 4)),
                Math.abs(x[3]));
    double[] best =
        new SimplexOptimizer(1e-9, 1e-14)
            .optimize(
                MaxEval.unlimited(),
                new ObjectiveFunction(x -> decode.apply(x).error(points, largest)),
                GoalType.MINIMIZE,
                new InitialGuess(new double[] {2, 0.25, -0.5, 0.2}),
                new NelderMeadSimplex(new double[] {0.5, 0.1, 0.5, 0.1}))
            .getPoint();
    SaturatingDevice fitted = decode.apply(best);
    return new double[] {
      fitted.gain, fitted.threshold, fitted.criticalVoltage, fitted.bodySlope, device.gateCharge()
    };
  }

  private double error(List<double[]> points, double largest) {
    double sum = 0;
    for (double[] point : points) {
      double error =
          (current(point[0], point[1], point[2]) - point[3]) / (point[3] + ERROR_FLOOR * largest);
      sum += point[4] * error * error;
    }
    return sum;
  }
}
