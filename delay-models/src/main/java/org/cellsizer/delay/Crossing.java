package org.cellsizer.delay;

import java.util.Optional;
import org.cellsizer.core.logic.Edge;

/**
 * Where a sampled waveform last passes a level, on the parabola through three samples.
 *
 * @param first the index of the first of the three samples
 * @param slope the waveform's slope there
 */
public record Crossing(double time, int first, double slope) {
  /** The last crossing in the given direction, provided that the waveform then stays beyond. */
  public static Optional<Crossing> last(
      double[] times, double[] values, int count, double level, Edge edge) {
    double sign = edge == Edge.RISE ? 1 : -1;
    int after = count;
    while (after > 0 && sign * (values[after - 1] - level) >= 0) {
      after--;
    }
    if (after == 0 || after == count || count < 3) {
      return Optional.empty();
    }
    int first = Math.max(0, after - 2);
    double early = (values[first + 1] - values[first]) / (times[first + 1] - times[first]);
    double late = (values[first + 2] - values[first + 1]) / (times[first + 2] - times[first + 1]);
    double bend = (late - early) / (times[first + 2] - times[first]);
    double step = times[after] - times[after - 1];
    // bend t^2 + start t = rest, with t counted from the sample before the crossing.
    double start = (values[after] - values[after - 1]) / step - bend * step;
    double rest = level - values[after - 1];
    double slope = sign * Math.sqrt(Math.max(0, start * start + 4 * bend * rest));
    return Optional.of(new Crossing(times[after - 1] + 2 * rest / (start + slope), first, slope));
  }

  /** How the time moves with the value of sample {@code first + k}, for k from 0 to 2. */
  public double sensitivity(double[] times, int k) {
    double own = times[first + k];
    double next = times[first + (k + 1) % 3];
    double other = times[first + (k + 2) % 3];
    return -(time - next) * (time - other) / ((own - next) * (own - other) * slope);
  }
}
