package org.cellsizer.core.evaluation;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/** A voltage over time, from the start of the input ramp, with straight lines between points. */
public record Waveform(List<Double> times, List<Double> voltages) {
  /** A point is left out if it is this near to the line past it, as a share of the swing. */
  private static final double TOLERANCE = 2e-3;

  /** The first {@code count} samples, less those that a picture would not show. */
  public static Waveform thinned(double[] times, double[] voltages, int count) {
    double tolerance = TOLERANCE * Math.abs(voltages[count - 1] - voltages[0]);
    List<Integer> kept = new ArrayList<>(List.of(0));
    for (int end = 2; end < count; end++) {
      int start = kept.get(kept.size() - 1);
      double slope = (voltages[end] - voltages[start]) / (times[end] - times[start]);
      if (IntStream.range(start + 1, end)
          .anyMatch(
              i ->
                  Math.abs(voltages[start] + slope * (times[i] - times[start]) - voltages[i])
                      > tolerance)) {
        kept.add(end - 1);
      }
    }
    kept.add(count - 1);
    return new Waveform(
        kept.stream().map(i -> times[i]).toList(), kept.stream().map(i -> voltages[i]).toList());
  }
}
