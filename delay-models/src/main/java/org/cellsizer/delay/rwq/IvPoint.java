package org.cellsizer.delay.rwq;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.OptionalDouble;
import java.util.TreeMap;
import org.cellsizer.delay.calibration.Characteristics;

/** A point of a transistor's curves, mirrored to an NMOS. */
record IvPoint(double vgs, double vds, double vsb, double current) {
  private static final int STEPS = 16;

  /** Below this share of the largest current, a point is in the tail of weak inversion. */
  private static final double WEAK = 0.015;

  /** A calibrated finger's curves with its source at a voltage. */
  static List<IvPoint> of(Characteristics device, double vsb) {
    double step = device.vdd() / STEPS;
    List<IvPoint> points = new ArrayList<>();
    for (int gate = 0; vsb + gate * step / 2 <= device.vdd() * 1.001; gate++) {
      for (int drain = 1; vsb + drain * step <= device.vdd() * 1.001; drain++) {
        points.add(
            new IvPoint(
                gate * step / 2,
                drain * step,
                vsb,
                device.current(vsb + gate * step / 2, vsb + drain * step, vsb)));
      }
    }
    return points;
  }

  /**
   * Where the root of the current, drawn straight through the two weakest strong points at the
   * highest drain voltage, reaches zero; empty if there are not two.
   */
  static OptionalDouble threshold(List<IvPoint> points) {
    double highest = points.stream().mapToDouble(IvPoint::vds).max().orElse(0);
    double largest = points.stream().mapToDouble(IvPoint::current).max().orElse(0);
    NavigableMap<Double, Double> roots = new TreeMap<>();
    points.stream()
        .filter(point -> point.vds > 0.97 * highest && point.current > WEAK * largest)
        .forEach(point -> roots.merge(point.vgs, Math.sqrt(point.current), Math::max));
    if (roots.size() < 2) {
      return OptionalDouble.empty();
    }
    Map.Entry<Double, Double> first = Objects.requireNonNull(roots.pollFirstEntry());
    Map.Entry<Double, Double> second = Objects.requireNonNull(roots.pollFirstEntry());
    double slope = (second.getValue() - first.getValue()) / (second.getKey() - first.getKey());
    return slope > 0
        ? OptionalDouble.of(first.getKey() - first.getValue() / slope)
        : OptionalDouble.empty();
  }
}
