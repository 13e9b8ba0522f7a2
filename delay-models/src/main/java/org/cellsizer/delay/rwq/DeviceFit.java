package org.cellsizer.delay.rwq;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import org.apache.commons.math3.optim.MaxEval;
import org.apache.commons.math3.optim.nonlinear.scalar.GoalType;
import org.apache.commons.math3.optim.univariate.BrentOptimizer;
import org.apache.commons.math3.optim.univariate.SearchInterval;
import org.apache.commons.math3.optim.univariate.UnivariateObjectiveFunction;
import org.cellsizer.core.circuit.Terminal;
import org.cellsizer.core.evaluation.EvaluationException;
import org.cellsizer.core.evaluation.FitSettings;
import org.cellsizer.delay.calibration.Characteristics;
import org.cellsizer.delay.calibration.DeviceCalibration;
import org.cellsizer.delay.calibration.Grid;
import org.cellsizer.delay.calibration.WidthFit;

/**
 * One kind of transistor: a single shape of current for all widths, with a gain and a threshold for
 * each, and capacitances that are constant while it is off, linear or saturated.
 */
final class DeviceFit {
  static final int OFF = 0;
  static final int LINEAR = 1;
  static final int SATURATED = 2;

  /** The places of the terminals in a row or a column of {@link #capacitances}. */
  static final int GATE = 0;

  static final int DRAIN = 1;
  static final int SOURCE = 2;
  static final int TERMINALS = 3;

  /** The places of what {@link #at} gives. */
  static final int GAIN = 0;

  static final int THRESHOLD = 1;
  static final int GATE_CHARGE = 2;

  private static final int STEPS = 16;

  final QuadraticModel model;

  /** Vt = threshold + bodySlope Vsb. */
  final double bodySlope;

  /** By state, and then by row and column: dQ / dV over the finger's gate charge. */
  final double[][] capacitances = new double[SATURATED + 1][TERMINALS * TERMINALS];

  private final WidthFit byWidth;
  private final Optional<double[]> measured;

  /**
   * Fits the shape at one width.
   *
   * @param curves measured points for a finger of unit width; empty to take the calibration's
   */
  DeviceFit(
      DeviceCalibration calibration,
      Grid grid,
      double width,
      List<IvPoint> curves,
      FitSettings settings) {
    Characteristics device = new Characteristics(calibration, grid, width);
    List<IvPoint> grounded =
        curves.isEmpty()
            ? IvPoint.of(device, 0)
            : curves.stream().filter(point -> point.vsb() == 0).toList();
    double threshold = threshold(grounded);
    model =
        PartitionSearch.best(
            new RegionFit(grounded, threshold), settings.regions(), settings.search());
    measured =
        curves.isEmpty()
            ? Optional.empty()
            : Optional.of(new double[] {gain(grounded, threshold), threshold});
    byWidth = new WidthFit(calibration, grid, this::parameters);
    List<IvPoint> raised = curves.stream().filter(point -> point.vsb() > 0).toList();
    bodySlope =
        raised.isEmpty()
            ? bodySlope(
                DoubleStream.of(0.125, 0.25, 0.375)
                    .boxed()
                    .flatMap(share -> IvPoint.of(device, share * device.vdd()).stream())
                    .toList(),
                parameters(device))
            : bodySlope(raised, measured.orElseThrow());
    fitCapacitances(device, parameters(device)[THRESHOLD]);
  }

  /** The gain, the threshold and the gate charge of a finger. */
  double[] at(double width) {
    double[] own = byWidth.at(width);
    measured.ifPresent(
        given -> {
          own[GAIN] = given[GAIN] * width;
          own[THRESHOLD] = given[THRESHOLD];
        });
    return own;
  }

  private static double threshold(List<IvPoint> points) {
    return IvPoint.threshold(points)
        .orElseThrow(
            () ->
                new EvaluationException(
                    "a transistor's curves show no threshold; they need rising currents at several"
                        + " gate voltages, with the source at the bulk and the highest drain"
                        + " voltage"));
  }

  private double[] parameters(Characteristics device) {
    List<IvPoint> points = IvPoint.of(device, 0);
    double threshold = threshold(points);
    return new double[] {gain(points, threshold), threshold, device.gateCharge()};
  }

  private double gain(List<IvPoint> points, double threshold) {
    ToDoubleFunction<IvPoint> shape = point -> model.current(point.vgs() - threshold, point.vds());
    return points.stream().mapToDouble(point -> shape.applyAsDouble(point) * point.current()).sum()
        / points.stream().mapToDouble(point -> Math.pow(shape.applyAsDouble(point), 2)).sum();
  }

  private double bodySlope(List<IvPoint> raised, double[] parameters) {
    return new BrentOptimizer(1e-4, 1e-4)
        .optimize(
            MaxEval.unlimited(),
            new UnivariateObjectiveFunction(
                slope ->
                    raised.stream()
                        .mapToDouble(
                            point ->
                                Math.pow(
                                    model.current(
                                            point.vgs()
                                                - parameters[THRESHOLD]
                                                - slope * point.vsb(),
                                            point.vds())
                                        - point.current() / parameters[GAIN],
                                    2))
                        .sum()),
            GoalType.MINIMIZE,
            new SearchInterval(0, 1))
        .getPoint();
  }

  int state(double vgse, double vds) {
    return vgse <= 0 ? OFF : vds <= model.slope * vgse ? LINEAR : SATURATED;
  }

  /** The mean slopes of the calibrated charges in each state. Most sources stay near their rail. */
  private void fitCapacitances(Characteristics device, double threshold) {
    List<Terminal> terminals = List.of(Terminal.GATE, Terminal.DRAIN, Terminal.SOURCE);
    double step = device.vdd() / STEPS;
    double[] weights = new double[capacitances.length];
    for (int source = 0; source <= STEPS / 2; source += 2) {
      for (int drain = source; drain < STEPS; drain++) {
        for (int gate = 0; gate < STEPS; gate++) {
          double[] at = {(gate + 0.5) * step, (drain + 0.5) * step, source * step};
          int state =
              state(at[GATE] - threshold - (1 + bodySlope) * at[SOURCE], at[DRAIN] - at[SOURCE]);
          double weight = source == 0 ? 1 : 0.25;
          weights[state] += weight;
          for (int entry = 0; entry < TERMINALS * TERMINALS; entry++) {
            for (int side = -1; side <= 1; side += 2) {
              double[] moved = at.clone();
              moved[entry % TERMINALS] += side * step / 2;
              capacitances[state][entry] +=
                  weight
                      * side
                      / step
                      * device.charge(
                          terminals.get(entry / TERMINALS),
                          moved[GATE],
                          moved[DRAIN],
                          moved[SOURCE]);
            }
          }
        }
      }
    }
    double gateCharge = device.gateCharge();
    Arrays.setAll(
        capacitances,
        state ->
            Arrays.stream(capacitances[state])
                .map(sum -> sum / (Math.max(1e-9, weights[state]) * gateCharge))
                .toArray());
  }
}
