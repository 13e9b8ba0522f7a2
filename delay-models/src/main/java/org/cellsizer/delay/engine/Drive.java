package org.cellsizer.delay.engine;

import java.util.List;
import org.cellsizer.core.circuit.Pin;
import org.cellsizer.delay.Stimulus;

/** A stimulus in the form that the step loop needs. */
final class Drive {
  /** The inputs that move. */
  final int[] nodes;

  final int rampCount;
  final double end;

  /** These go by the stimulus's pieces. */
  private final double[] starts;

  private final double[] ends;
  private final int[] ramps;

  /** The duration of the ramp that a piece starts; infinite for a later piece. */
  private final double[] wholeDurations;

  private final double[] initial;

  /** By piece and moving input. */
  private final double[][] swings;

  Drive(Stimulus stimulus, Nodes all) {
    List<Pin> moving =
        stimulus.logic().inputs().stream()
            .filter(
                pin -> stimulus.ramps().stream().anyMatch(each -> stimulus.swing(each, pin) != 0))
            .toList();
    nodes = moving.stream().mapToInt(pin -> all.of(pin.net())).toArray();
    rampCount = stimulus.ramps().size();
    end = stimulus.end();
    List<Stimulus.Piece> pieces = stimulus.pieces();
    starts = pieces.stream().mapToDouble(Stimulus.Piece::start).toArray();
    ends = pieces.stream().mapToDouble(Stimulus.Piece::end).toArray();
    ramps = pieces.stream().mapToInt(Stimulus.Piece::ramp).toArray();
    wholeDurations =
        pieces.stream()
            .mapToDouble(
                each ->
                    each.corner() == 0
                        ? stimulus.duration(stimulus.ramps().get(each.ramp()))
                        : Double.POSITIVE_INFINITY)
            .toArray();
    initial = moving.stream().mapToDouble(pin -> stimulus.voltageAt(0, pin)).toArray();
    swings =
        pieces.stream()
            .map(each -> moving.stream().mapToDouble(pin -> stimulus.gain(each, pin)).toArray())
            .toArray(double[][]::new);
  }

  /** That of moving input i at a time. */
  double voltage(int i, double time) {
    double sum = initial[i];
    for (int k = 0; k < starts.length; k++) {
      sum +=
          swings[k][i]
              * (time >= ends[k] ? 1 : Math.max(0, time - starts[k]) / (ends[k] - starts[k]));
    }
    return sum;
  }

  /** The first start or end of a piece after a time. */
  double nextCorner(double time) {
    double next = end;
    for (int k = 0; k < starts.length; k++) {
      double corner = starts[k] > time ? starts[k] : ends[k];
      next = corner > time ? Math.min(next, corner) : next;
    }
    return next;
  }

  /** The duration of the shortest ramp that starts at a time; infinite if none does. */
  double startingAt(double time) {
    double shortest = Double.POSITIVE_INFINITY;
    for (int k = 0; k < starts.length; k++) {
      shortest = starts[k] == time ? Math.min(shortest, wholeDurations[k]) : shortest;
    }
    return shortest;
  }

  /** How moving input i changes at a time if one ramp comes later; at a corner, half as much. */
  double byDelayOf(int rampIndex, int i, double time) {
    double change = 0;
    for (int k = 0; k < starts.length; k++) {
      if (ramps[k] == rampIndex && time >= starts[k] && time <= ends[k]) {
        double share = (time == starts[k] || time == ends[k]) ? 0.5 : 1;
        change -= share * swings[k][i] / (ends[k] - starts[k]);
      }
    }
    return change;
  }
}
