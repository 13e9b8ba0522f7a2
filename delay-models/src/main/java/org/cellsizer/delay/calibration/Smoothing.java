package org.cellsizer.delay.calibration;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.QRDecomposition;
import org.apache.commons.math3.linear.RealMatrix;

/** Fits the knots that a calibration has in use by a few, by least squares over ln(width). */
final class Smoothing {
  private static final int KNOTS = 4;
  private static final int SAMPLES = 200;

  private Smoothing() {}

  static DeviceCalibration of(DeviceCalibration fine) {
    int[] used = fine.usedKnots().toArray();
    if (fine.knotCount() <= KNOTS + 1 || used.length <= 2) {
      return fine;
    }
    double[] own = Arrays.stream(used).mapToDouble(fine::knot).toArray();
    double[] coarse = geometric(own, used.length > KNOTS + 1 ? KNOTS : 2);
    // Currents and charges grow with the width, so their errors count relative to it.
    RealMatrix relative = weights(own, coarse, width -> own[0] / width);
    RealMatrix absolute = weights(own, coarse, width -> 1);
    return new DeviceCalibration(
        coarse,
        knot ->
            new DeviceTable(
                mix(fine, relative.getRow(knot), DeviceTable::switching),
                mix(fine, absolute.getRow(knot), DeviceTable::leakage),
                mix(fine, relative.getRow(knot), DeviceTable::stray)),
        fine.junction());
  }

  private static double[] geometric(double[] knots, int count) {
    double ratio = knots[knots.length - 1] / knots[0];
    return IntStream.range(0, count)
        .mapToDouble(i -> knots[0] * Math.pow(ratio, i / (count - 1.0)))
        .toArray();
  }

  /** For each coarse knot, the share of each fine table in it. */
  private static RealMatrix weights(
      double[] fine, double[] coarse, DoubleUnaryOperator importance) {
    double[] samples = geometric(fine, SAMPLES);
    return new QRDecomposition(interpolation(coarse, samples, importance))
        .getSolver()
        .solve(interpolation(fine, samples, importance));
  }

  private static RealMatrix interpolation(
      double[] knots, double[] samples, DoubleUnaryOperator importance) {
    RealMatrix matrix = new Array2DRowRealMatrix(samples.length, knots.length);
    int below = 0;
    for (int i = 0; i < samples.length; i++) {
      while (below < knots.length - 2 && samples[i] > knots[below + 1]) {
        below++;
      }
      double share = (samples[i] - knots[below]) / (knots[below + 1] - knots[below]);
      matrix.setEntry(i, below, (1 - share) * importance.applyAsDouble(samples[i]));
      matrix.setEntry(i, below + 1, share * importance.applyAsDouble(samples[i]));
    }
    return matrix;
  }

  /** The shares are those of the knots in use. */
  private static float[] mix(
      DeviceCalibration fine, double[] shares, Function<DeviceTable, float[]> part) {
    List<float[]> tables = fine.usedKnots().mapToObj(fine::table).map(part).toList();
    float[] sum = new float[tables.get(0).length];
    for (int knot = 0; knot < shares.length; knot++) {
      float[] values = tables.get(knot);
      float share = (float) shares[knot];
      for (int i = 0; i < sum.length; i++) {
        sum[i] += share * values[i];
      }
    }
    return sum;
  }
}
