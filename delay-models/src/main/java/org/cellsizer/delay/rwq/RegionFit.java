package org.cellsizer.delay.rwq;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.MatrixUtils;
import org.cellsizer.core.optimization.QuadraticProgram;

/**
 * Fits a {@link QuadraticModel} for a given partition, one region after the other. Each adds to the
 * one before a plane times the distance from the line between them, which keeps the current
 * continuous. A quadratic program finds that plane, with the current rising at every corner.
 */
final class RegionFit {
  /** An error counts against the current plus this share of the largest. */
  private static final double ERROR_FLOOR = 0.15;

  /** The cost of a jump in slope, beside the mean square error. */
  private static final double SMOOTHNESS = 1e-4;

  private static final double RIDGE = 1e-9;
  private static final double ROUNDING = 1e-9;
  private static final int UNKNOWNS = 3;

  /** A model whose largest current is near 1, and what its partition costs. */
  record Result(QuadraticModel model, double cost) {}

  private record Corner(double vgse, double vds) {}

  final double mostVgse;
  final double mostVds;

  private final List<IvPoint> points;

  /** The points' {@code vgs} is taken from the threshold, and their currents over the largest. */
  RegionFit(List<IvPoint> curves, double threshold) {
    double largest = curves.stream().mapToDouble(IvPoint::current).max().orElseThrow();
    points =
        curves.stream()
            .filter(point -> point.vgs() > threshold)
            .map(
                point ->
                    new IvPoint(point.vgs() - threshold, point.vds(), 0, point.current() / largest))
            .toList();
    mostVgse = points.stream().mapToDouble(IvPoint::vgs).max().orElseThrow();
    mostVds = points.stream().mapToDouble(IvPoint::vds).max().orElseThrow();
  }

  /** Empty if no fit of that partition rises everywhere. */
  Optional<Result> fit(double slope, double[] intercepts) {
    QuadraticModel model =
        new QuadraticModel(slope, intercepts, new double[intercepts.length + 1][]);
    double[] before = new double[QuadraticModel.DRAIN_SQUARED + 1];
    double jumps = 0;
    for (int region = 0; region <= intercepts.length; region++) {
      double[][] basis = region == 0 ? basis(0, 0) : basis(intercepts[region - 1], slope);
      Optional<double[]> plane = solve(model, region, before, basis);
      if (plane.isEmpty()) {
        return Optional.empty();
      }
      double[] own = before.clone();
      for (int k = 0; k < UNKNOWNS; k++) {
        for (int i = 0; i < own.length; i++) {
          own[i] += plane.get()[k] * basis[k][i];
        }
      }
      jumps += region == 0 ? 0 : jump(model, region, before, own);
      model.coefficients[region] = own;
      before = own;
    }
    double error =
        points.stream()
            .mapToDouble(
                point ->
                    weight(point)
                        * Math.pow(model.current(point.vgs(), point.vds()) - point.current(), 2))
            .average()
            .orElseThrow();
    return Optional.of(new Result(model, error + SMOOTHNESS * jumps));
  }

  private static double weight(IvPoint point) {
    return 1 / Math.pow(point.current() + ERROR_FLOOR, 2);
  }

  /** (Vds - intercept - slope Vgse) times 1, Vgse and Vds. */
  private static double[][] basis(double intercept, double slope) {
    return new double[][] {
      {-intercept, -slope, 1, 0, 0, 0},
      {0, -intercept, 0, -slope, 1, 0},
      {0, 0, -intercept, 0, -slope, 1}
    };
  }

  private Optional<double[]> solve(
      QuadraticModel model, int region, double[] before, double[][] basis) {
    double[][] normal = new double[UNKNOWNS][UNKNOWNS];
    double[] linear = new double[UNKNOWNS];
    double[] row = new double[UNKNOWNS];
    for (IvPoint point : points) {
      if (model.region(point.vgs(), point.vds()) == region) {
        Arrays.setAll(row, k -> QuadraticModel.value(basis[k], point.vgs(), point.vds()));
        double miss = QuadraticModel.value(before, point.vgs(), point.vds()) - point.current();
        double weight = weight(point) / points.size();
        for (int i = 0; i < UNKNOWNS; i++) {
          linear[i] += weight * row[i] * miss;
          for (int k = 0; k < UNKNOWNS; k++) {
            normal[i][k] += weight * (row[i] * row[k]);
          }
        }
      }
    }
    IntStream.range(0, UNKNOWNS).forEach(i -> normal[i][i] += RIDGE);
    QuadraticProgram program = new QuadraticProgram(MatrixUtils.createRealMatrix(normal), linear);
    for (Corner at : corners(model, region)) {
      program.constrain(
          Arrays.stream(basis)
              .mapToDouble(each -> -QuadraticModel.byGate(each, at.vgse, at.vds))
              .toArray(),
          QuadraticModel.byGate(before, at.vgse, at.vds) + ROUNDING);
      program.constrain(
          Arrays.stream(basis)
              .mapToDouble(each -> -QuadraticModel.byDrain(each, at.vgse, at.vds))
              .toArray(),
          QuadraticModel.byDrain(before, at.vgse, at.vds) + ROUNDING);
    }
    return program.solve();
  }

  /** The slopes are linear within a region, so they are least at one of these. */
  private List<Corner> corners(QuadraticModel model, int region) {
    double left = region == 0 ? Double.NEGATIVE_INFINITY : model.intercepts[region - 1];
    double right =
        region == model.intercepts.length ? Double.POSITIVE_INFINITY : model.intercepts[region];
    List<Corner> corners = new ArrayList<>();
    for (double vgse : new double[] {0, mostVgse}) {
      DoubleStream.of(0, mostVds)
          .mapToObj(vds -> new Corner(vgse, vds))
          .filter(at -> at.vds >= left + model.slope * vgse && at.vds <= right + model.slope * vgse)
          .forEach(corners::add);
    }
    DoubleStream.of(left, right)
        .filter(Double::isFinite)
        .forEach(intercept -> corners.addAll(ends(intercept, model.slope)));
    return corners;
  }

  /** Where a line enters and leaves the data. */
  private List<Corner> ends(double intercept, double slope) {
    double vgse = Math.min(mostVgse, (mostVds - intercept) / slope);
    return List.of(new Corner(0, intercept), new Corner(vgse, intercept + slope * vgse));
  }

  /** The largest jump of a slope across the line before a region, over the mean slope. */
  private double jump(QuadraticModel model, int region, double[] before, double[] own) {
    return mostVds
        * ends(model.intercepts[region - 1], model.slope).stream()
            .mapToDouble(
                at ->
                    Math.max(1, model.slope)
                        * Math.abs(
                            QuadraticModel.byDrain(own, at.vgse, at.vds)
                                - QuadraticModel.byDrain(before, at.vgse, at.vds)))
            .max()
            .orElseThrow();
  }
}
