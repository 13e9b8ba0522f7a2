package org.cellsizer.delay.engine;

import java.util.Arrays;
import java.util.List;
import org.cellsizer.core.circuit.Pin;
import org.cellsizer.delay.Stimulus;

/** A stimulus in the form that the step loop needs. */
final class Drive {
  /** The inputs that move. */
  final int[] nodes;

  /** A bit for each of them, counted from the first input. */
  final int mask;

  final double end;

  private final double[] durations;
  private final double[] starts;
  private final double[] initial;

  /** By ramp and moving input. */
  private final double[][] swings;

  Drive(Stimulus stimulus, Nodes all) {
    List<Pin> moving =
        stimulus.logic().inputs().stream()
            .filter(
                pin -> stimulus.ramps().stream().anyMatch(each -> stimulus.swing(each, pin) != 0))
            .toList();
    nodes = moving.stream().mapToInt(pin -> all.of(pin.net())).toArray();
    mask = Arrays.stream(nodes).map(node -> 1 << (node - all.unknowns)).sum();
    end = stimulus.end();
    durations = stimulus.ramps().stream().mapToDouble(stimulus::duration).toArray();
    starts = stimulus.ramps().stream().mapToDouble(Stimulus.Ramp::start).toArray();
    initial = moving.stream().mapToDouble(pin -> stimulus.voltageAt(0, pin)).toArray();
    swings =
        stimulus.ramps().stream()
            .map(each -> moving.stream().mapToDouble(pin -> stimulus.swing(each, pin)).toArray())
            .toArray(double[][]::new);
  }

  void apply(double[] voltage, double time) {
    for (int i = 0; i < nodes.length; i++) {
      double sum = initial[i];
      for (int k = 0; k < starts.length; k++) {
        sum +=
            swings[k][i]
                * (time >= starts[k] + durations[k]
                    ? 1
                    : Math.max(0, time - starts[k]) / durations[k]);
      }
      voltage[nodes[i]] = sum;
    }
  }

  /** The first start or end of a ramp after a time. */
  double nextCorner(double time) {
    double next = end;
    for (int k = 0; k < starts.length; k++) {
      double corner = starts[k] > time ? starts[k] : starts[k] + durations[k];
      next = corner > time ? Math.min(next, corner) : next;
    }
    return next;
  }

  /** The duration of the shortest ramp that starts at a time; infinite if none does. */
  double startingAt(double time) {
    double shortest = Double.POSITIVE_INFINITY;
    for (int k = 0; k < starts.length; k++) {
      shortest = starts[k] == time ? Math.min(shortest, durations[k]) : shortest;
    }
    return shortest;
  }

  /** How moving input i changes at a time if one ramp comes later; at a corner, half as much. */
  double byDelayOf(int rampIndex, int i, double time) {
    double start = starts[rampIndex];
    double ramp = durations[rampIndex];
    double share =
        (time == start || time == start + ramp)
            ? 0.5
            : (time > start && time < start + ramp) ? 1 : 0;
    return -share * swings[rampIndex][i] / ramp;
  }
}
