package org.cellsizer.core.evaluation;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.cellsizer.core.logic.Edge;

/** A voltage over time, from the start of the input ramp, with straight lines between points. */
public record Waveform(List<Double> times, List<Double> voltages) {
  /** A point is left out if it is this near to the line past it, as a share of the swing. */
  private static final double TOLERANCE = 2e-3;

  /** When it last passes a voltage in one direction; empty unless it ends beyond that voltage. */
  public OptionalDouble lastCrossing(double level, Edge edge) {
    int sign = edge == Edge.RISE ? 1 : -1;
    int after = times.size();
    while (after > 0 && sign * (voltages.get(after - 1) - level) >= 0) {
      after--;
    }
    if (after == 0 || after == times.size()) {
      return OptionalDouble.empty();
    }
    double share =
        (level - voltages.get(after - 1)) / (voltages.get(after) - voltages.get(after - 1));
    return OptionalDouble.of(
        times.get(after - 1) + share * (times.get(after) - times.get(after - 1)));
  }

  /** The sample that lies furthest in one direction. */
  public int peak(Edge direction) {
    int sign = direction == Edge.RISE ? 1 : -1;
    return IntStream.range(0, times.size())
        .boxed()
        .max(Comparator.comparingDouble(i -> sign * voltages.get(i)))
        .orElseThrow();
  }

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
