package org.cellsizer.delay.calibration;

import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.function.Function;

/** Parameters that are fitted at a calibration's knots when first needed, and linear between. */
public final class WidthFit {
  private final DeviceCalibration calibration;
  private final Grid grid;
  private final Function<Characteristics, double[]> fit;
  private final AtomicReferenceArray<double[]> atKnots;

  public WidthFit(
      DeviceCalibration calibration, Grid grid, Function<Characteristics, double[]> fit) {
    this.calibration = calibration;
    this.grid = grid;
    this.fit = fit;
    this.atKnots = new AtomicReferenceArray<>(calibration.knotCount());
  }

  public double[] at(double width) {
    int below = calibration.knotBelow(width);
    double share = calibration.shareOfNext(below, width);
    double[] blend = atKnot(below).clone();
    double[] next = atKnot(calibration.knotAfter(below));
    for (int i = 0; i < blend.length; i++) {
      blend[i] += share * (next[i] - blend[i]);
    }
    return blend;
  }

  private double[] atKnot(int knot) {
    double[] known = atKnots.get(knot);
    if (known == null) {
      known = fit.apply(new Characteristics(calibration, grid, calibration.knot(knot)));
      atKnots.set(knot, known);
    }
    return known;
  }
}
