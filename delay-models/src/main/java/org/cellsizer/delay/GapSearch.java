package org.cellsizer.delay;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.cellsizer.core.evaluation.EvaluationException;
import org.cellsizer.core.logic.TimingCheck;

/**
 * Finds the gap at which a check's {@link Trial#excess} is 1. It steps out until it has a gap on
 * each side, and then takes secants of the excess's logarithm, or halves where they are no use. The
 * caller runs the trials, so that those of many checks can share a simulator.
 */
public final class GapSearch {
  /** An excess this close to 1 is the answer, after one more secant. */
  private static final double CLOSE = 0.03;

  /** Below this an excess is mostly noise, and says only that the trial passed. */
  private static final double TELLING = 0.1;

  /**
   * Where there is only a cliff, as shares of the scale. Setup is part of the delay, so it gets
   * more.
   */
  private static final double SETUP_RESOLUTION = 2e-4;

  private static final double OTHER_RESOLUTION = 1e-3;
  private static final double GROWTH = 2.5;
  private static final double FARTHEST = 30;

  private record Point(double gap, double logExcess) {}

  private final TimingCheck check;
  private final double scale;
  private final double least;
  private final List<Point> telling = new ArrayList<>();
  private double failing = Double.NEGATIVE_INFINITY;
  private double passing = Double.POSITIVE_INFINITY;
  private double gap;
  private double stride;
  private boolean secantHelped = true;
  private boolean done;

  /**
   * Starts at a guess.
   *
   * @param scale when the cell's slowest output edge ends
   */
  public GapSearch(TimingCheck check, double scale, double guess, double firstStride) {
    this.check = check;
    this.scale = scale;
    least = check.type() == TimingCheck.Type.MIN_PULSE ? 0 : -FARTHEST * scale;
    gap = Math.max(least, guess);
    stride = firstStride;
  }

  /** A search that knows nothing yet. */
  public static GapSearch cold(TimingCheck check, double scale) {
    double guess =
        switch (check.type()) {
          case SETUP -> 0.25;
          case HOLD -> -0.1;
          case MIN_PULSE -> 0.6;
        };
    return new GapSearch(check, scale, guess * scale, 0.12 * scale);
  }

  public boolean isDone() {
    return done;
  }

  /** The gap to try next, or the answer. */
  public double gap() {
    return gap;
  }

  /**
   * Takes the outcome of a trial at {@link #gap}.
   *
   * @throws EvaluationException if no gap passes
   */
  public void accept(double excess) {
    double width = passing - failing;
    double nearest =
        telling.isEmpty() ? Double.POSITIVE_INFINITY : Math.abs(telling.get(0).logExcess());
    if (excess <= 1) {
      passing = gap;
    } else {
      failing = gap;
    }
    if (excess > TELLING && Double.isFinite(excess)) {
      telling.add(new Point(gap, Math.log(excess)));
      telling.sort(Comparator.comparingDouble(point -> Math.abs(point.logExcess())));
    }
    secantHelped =
        passing - failing < 0.7 * width
            || (!telling.isEmpty() && Math.abs(telling.get(0).logExcess()) < 0.7 * nearest);
    double secant = secant();
    boolean inside = secant > failing && secant < passing;
    boolean close = Math.abs(excess - 1) < CLOSE && telling.size() > 1;
    double resolution =
        check.type() == TimingCheck.Type.SETUP ? SETUP_RESOLUTION : OTHER_RESOLUTION;
    done = close || passing - failing < resolution * scale || passing <= least;
    if (done) {
      gap = inside && Math.abs(secant - gap) < stride ? secant : close ? gap : passing;
    } else if (Double.isFinite(passing - failing)) {
      gap = inside && secantHelped ? secant : (passing + failing) / 2;
    } else {
      stepOut(inside ? secant : Double.NaN);
    }
  }

  private void stepOut(double secant) {
    double direction = Double.isInfinite(passing) ? 1 : -1;
    boolean trusted = secantHelped && Math.abs(secant - gap) < stride;
    gap = Math.max(least, trusted ? secant : gap + direction * stride);
    stride *= trusted ? 1 : GROWTH;
    if (gap > FARTHEST * scale) {
      throw new EvaluationException(
          "the cell misses its "
              + check.type().label()
              + " check at any time, on "
              + check.subject().describe()
              + "; check --vdd, --slew and the cell's widths");
    }
  }

  private double secant() {
    if (telling.size() < 2) {
      return Double.NaN;
    }
    Point first = telling.get(0);
    Point second = telling.get(1);
    return first.gap()
        - first.logExcess()
            * (second.gap() - first.gap())
            / (second.logExcess() - first.logExcess());
  }
}
