package org.cellsizer.delay.calibration;

import java.util.Arrays;
import java.util.function.Function;
import java.util.function.IntUnaryOperator;
import org.cellsizer.core.circuit.Terminal;

/**
 * Some of the points of a grid whose drain and source have one axis. They are cheap to measure, and
 * show which short cuts a device allows on the whole grid. Charges are compared along each row of
 * gate voltages, for that is how a table takes them.
 */
final class CoarseGrid {
  /** Readings of a device and its mirror image that differ by less than this share are the same. */
  private static final double ROUNDING = 1e-4;

  /**
   * The same for two ways to measure, which each add up what Newton leaves. It is half of what a
   * line between two knots may be off.
   */
  private static final double AGREEMENT = 2e-3;

  /** Currents below this share of the largest count as that. */
  private static final double WEAK_CURRENT = 1e-3;

  private static final int GATE_STRIDE = 8;
  private static final int CHANNEL_STRIDE = 4;

  private final Staircase fine;
  private final Staircase coarse;

  CoarseGrid(Staircase fine) {
    Axis channel = thinned(fine.axes().get(1), CHANNEL_STRIDE);
    this.fine = fine;
    this.coarse = new Staircase(thinned(fine.axes().get(0), GATE_STRIDE), channel, channel);
  }

  private static Axis thinned(Axis axis, int stride) {
    int below = axis.zero() / stride;
    return new Axis(
        axis.step() * stride, below, below + 1 + (axis.count() - 1 - axis.zero()) / stride);
  }

  Staircase staircase() {
    return coarse;
  }

  /** Whether a device stays the same when its drain and source trade places. Most do. */
  boolean isSymmetric(Function<Terminal, Staircase.Trace> own) {
    return matches(
        own, terminal -> own.apply(opposite(terminal)), point -> image(coarse, point), ROUNDING);
  }

  /** Whether a device's readings on the whole grid are those on this one. */
  boolean agrees(
      Function<Terminal, Staircase.Trace> own, Function<Terminal, Staircase.Trace> whole) {
    return matches(own, whole, this::onFineGrid, AGREEMENT);
  }

  private int onFineGrid(int point) {
    int[] indices = coarse.indices(point);
    for (int i = 0; i < indices.length; i++) {
      Axis axis = fine.axes().get(i);
      indices[i] =
          axis.zero() + (int) Math.round(coarse.axes().get(i).voltage(indices[i]) / axis.step());
    }
    return fine.index(indices[0], indices[1], indices[2]);
  }

  private boolean matches(
      Function<Terminal, Staircase.Trace> own,
      Function<Terminal, Staircase.Trace> others,
      IntUnaryOperator twin,
      double tolerance) {
    double weak = WEAK_CURRENT * largest(own.apply(Terminal.DRAIN).current);
    double charge = largest(own.apply(Terminal.GATE).charge);
    for (Terminal terminal : Fixture.METERED) {
      Staircase.Trace one = own.apply(terminal);
      Staircase.Trace other = others.apply(terminal);
      for (int point = 0; point < coarse.points(); point++) {
        int start = point - coarse.indices(point)[0];
        double current = one.current[point] - other.current[twin.applyAsInt(point)];
        double gained =
            one.charge[point]
                - one.charge[start]
                - (other.charge[twin.applyAsInt(point)] - other.charge[twin.applyAsInt(start)]);
        // With both ends at one voltage, a model takes either of them for the source.
        if (image(coarse, point) != point
            && (Math.abs(current) > tolerance * Math.max(weak, Math.abs(one.current[point]))
                || Math.abs(gained) > tolerance * charge)) {
          return false;
        }
      }
    }
    return true;
  }

  /** A symmetric device's trace over the whole grid, from those of {@link Staircase#half}. */
  Staircase.Trace mirrored(Function<Terminal, Staircase.Trace> halves, Terminal terminal) {
    Staircase.Trace own = halves.apply(terminal);
    Staircase.Trace other = halves.apply(opposite(terminal));
    Staircase.Trace whole = new Staircase.Trace(fine.points());
    for (int point = 0; point < fine.points(); point++) {
      // The source's index runs slowest, so of a point and its image the later one was walked.
      int walked = Math.max(point, image(fine, point));
      Staircase.Trace from = walked == point ? own : other;
      whole.current[point] = from.current[walked];
      whole.charge[point] = from.charge[walked];
    }
    return whole;
  }

  /** The point with the drain's and the source's voltage exchanged. */
  private static int image(Staircase grid, int point) {
    int[] indices = grid.indices(point);
    return grid.index(indices[0], indices[2], indices[1]);
  }

  private static Terminal opposite(Terminal terminal) {
    return switch (terminal) {
      case DRAIN -> Terminal.SOURCE;
      case SOURCE -> Terminal.DRAIN;
      default -> terminal;
    };
  }

  private static double largest(double[] values) {
    return Arrays.stream(values).map(Math::abs).max().orElseThrow();
  }
}
