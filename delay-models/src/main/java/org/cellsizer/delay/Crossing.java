package org.cellsizer.delay;

import java.util.Optional;
import org.cellsizer.core.logic.Edge;

/**
 * Where a sampled waveform last passes a level, on the cubic through the four nearest samples.
 *
 * @param first the index of the first of those samples
 * @param slope the waveform's slope there
 */
public record Crossing(double time, int first, double slope) {
  /** How many samples a crossing depends on. */
  public static final int SAMPLES = 4;

  private static final int ROUNDS = 5;

  /** A miss of this share of a step is rounding. */
  private static final double CLOSE = 1e-13;

  /** The last crossing in the given direction, provided that the waveform then stays beyond. */
  public static Optional<Crossing> last(
      double[] times, double[] values, int count, double level, Edge edge) {
    double sign = edge == Edge.RISE ? 1 : -1;
    int after = count;
    while (after > 0 && sign * (values[after - 1] - level) >= 0) {
      after--;
    }
    if (after == 0 || after == count || count < SAMPLES) {
      return Optional.empty();
    }
    int first = Math.max(0, Math.min(count - SAMPLES, after - 2));
    // Newton's divided differences.
    double early = (values[first + 1] - values[first]) / (times[first + 1] - times[first]);
    double middle = (values[first + 2] - values[first + 1]) / (times[first + 2] - times[first + 1]);
    double late = (values[first + 3] - values[first + 2]) / (times[first + 3] - times[first + 2]);
    double bend = (middle - early) / (times[first + 2] - times[first]);
    double twist =
        ((late - middle) / (times[first + 3] - times[first + 1]) - bend)
            / (times[first + 3] - times[first]);
    double chord = (values[after] - values[after - 1]) / (times[after] - times[after - 1]);
    double time = times[after - 1] + (level - values[after - 1]) / chord;
    double slope = chord;
    for (int round = 0; round < ROUNDS; round++) {
      double inner = bend + twist * (time - times[first + 2]);
      double outer = early + inner * (time - times[first + 1]);
      double miss = values[first] + outer * (time - times[first]) - level;
      slope = outer + (inner + twist * (time - times[first + 1])) * (time - times[first]);
      // Around a glitch the cubic can flatten out, and the chord is the safer guide.
      slope = sign * slope > 0.2 * sign * chord ? slope : chord;
      if (Math.abs(miss) < CLOSE * Math.abs(values[after] - values[after - 1])) {
        break;
      }
      double next = time - miss / slope;
      time = next < times[after - 1] ? times[after - 1] : next > times[after] ? times[after] : next;
    }
    return Optional.of(new Crossing(time, first, slope));
  }

  /** How the time moves with the value of a sample; zero for all but the nearest. */
  public double sensitivity(double[] times, int sample) {
    if (sample < first || sample >= first + SAMPLES) {
      return 0;
    }
    double weight = -1 / slope;
    for (int other = first; other < first + SAMPLES; other++) {
      weight *= other == sample ? 1 : (time - times[other]) / (times[sample] - times[other]);
    }
    return weight;
  }
}
