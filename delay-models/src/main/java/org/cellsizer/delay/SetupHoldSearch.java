package org.cellsizer.delay;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.cellsizer.core.evaluation.EvaluationException;
import org.cellsizer.core.logic.TimingCheck;

/**
 * Finds a setup time, a hold time or a minimum pulse: the gap between two edges at which a check's
 * {@link Trial#excess} is 1. It steps out until it has a gap on each side, and then takes secants
 * of the excess's logarithm, or halves where they are no use. The caller runs the trials, so that
 * those of many checks can share a simulator.
 */
public final class SetupHoldSearch {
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
  private static final double TRUSTED_REACH = 0.03;
  private static final double FARTHEST = 30;

  /** Within this much of zero, the logarithm of the excess is a straight line. */
  private static final double STRAIGHT = 0.15;

  /** The first stride from a good guess, as a share of the scale. */
  private static final double WARM_STRIDE = 4e-3;

  /**
   * The first stride from another evaluator's answer: at a cliff, a bracket that is narrow enough.
   */
  private static final double CONFIRMING_STRIDE = 0.95 * OTHER_RESOLUTION;

  /** How far a last secant may lead from the trial that is close, as a share of the scale. */
  private static final double CONFIRMING_REACH = 1.5e-3;

  /**
   * What is known of a check from a cell that is nearly the same.
   *
   * @param slope of the logarithm of the excess by the gap; not a number if it is not known
   */
  public record Guess(double gap, double slope) {}

  private record Point(double gap, double logExcess) {}

  private final TimingCheck check;
  private final double scale;
  private final double least;
  private final double knownSlope;
  private final List<Point> telling = new ArrayList<>();
  private double failing = Double.NEGATIVE_INFINITY;
  private double passing = Double.POSITIVE_INFINITY;
  private double gap;
  private double stride;
  private boolean secantHelped = true;
  private boolean done;
  private boolean confirming;

  private SetupHoldSearch(TimingCheck check, double scale, Guess guess, double firstStride) {
    knownSlope = guess.slope();
    this.check = check;
    this.scale = scale;
    least = check.type() == TimingCheck.Type.MIN_PULSE ? 0 : -FARTHEST * scale;
    gap = Math.max(least, guess.gap());
    stride = firstStride;
  }

  /** A search from a good guess. The scale is when the cell's slowest output edge ends. */
  public static SetupHoldSearch warm(TimingCheck check, double scale, Guess guess) {
    return new SetupHoldSearch(check, scale, guess, WARM_STRIDE * scale);
  }

  /**
   * A search from another evaluator's answer for the same cell. That is usually within a stride,
   * but nothing is taken on trust: the search ends only next to a trial that is close, or between
   * two that are.
   */
  public static SetupHoldSearch confirming(TimingCheck check, double scale, Guess guess) {
    SetupHoldSearch search = new SetupHoldSearch(check, scale, guess, CONFIRMING_STRIDE * scale);
    search.confirming = true;
    return search;
  }

  /** A search that knows nothing yet. */
  public static SetupHoldSearch cold(TimingCheck check, double scale) {
    double guess =
        switch (check.type()) {
          case SETUP -> 0.25;
          case HOLD -> -0.1;
          case MIN_PULSE -> 0.6;
        };
    return new SetupHoldSearch(check, scale, new Guess(guess * scale, Double.NaN), 0.12 * scale);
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
    if (confirming && inside && isConfirmed(secant)) {
      done = true;
      gap = secant;
      return;
    }
    boolean close =
        telling.size() > 1
            ? Math.abs(excess - 1) < CLOSE
            : (!confirming && inside && Math.abs(Math.log(excess)) < STRAIGHT);
    double resolution =
        check.type() == TimingCheck.Type.SETUP ? SETUP_RESOLUTION : OTHER_RESOLUTION;
    done = close || passing - failing < resolution * scale || passing <= least;
    if (done) {
      gap = inside && Math.abs(secant - gap) < GROWTH * stride ? secant : close ? gap : passing;
    } else if (Double.isFinite(passing - failing)) {
      gap = inside && secantHelped ? secant : (passing + failing) / 2;
    } else {
      stepOut(inside ? secant : Double.NaN);
    }
  }

  /** Whether the trials so far pin the answer down, whatever the guess was worth. */
  private boolean isConfirmed(double secant) {
    Point nearest = telling.get(0);
    boolean close =
        Math.abs(nearest.logExcess()) < CLOSE
            && Math.abs(secant - nearest.gap()) < CONFIRMING_REACH * scale;
    if (telling.size() == 1) {
      return close;
    }
    double other = telling.get(1).logExcess();
    return Math.abs(other) < STRAIGHT && (close || other * nearest.logExcess() < 0);
  }

  private void stepOut(double secant) {
    double direction = Double.isInfinite(passing) ? 1 : -1;
    boolean trusted =
        secantHelped && Math.abs(secant - gap) < Math.max(stride, TRUSTED_REACH * scale);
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

  /** The answer, as a start for the next search. */
  public Guess answer() {
    return new Guess(gap, slope());
  }

  private double secant() {
    return telling.isEmpty()
        ? Double.NaN
        : telling.get(0).gap() - telling.get(0).logExcess() / slope();
  }

  private double slope() {
    if (telling.size() < 2) {
      // Another evaluator's slope is that at the limit, and misleads far from it.
      boolean far =
          confirming && !telling.isEmpty() && Math.abs(telling.get(0).logExcess()) > 2 * STRAIGHT;
      return far ? Double.NaN : knownSlope;
    }
    return (telling.get(1).logExcess() - telling.get(0).logExcess())
        / (telling.get(1).gap() - telling.get(0).gap());
  }
}
