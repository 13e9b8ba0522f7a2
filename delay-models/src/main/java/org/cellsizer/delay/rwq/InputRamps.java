package org.cellsizer.delay.rwq;

import java.util.List;
import org.cellsizer.core.circuit.Pin;
import org.cellsizer.delay.Stimulus;
import org.cellsizer.delay.stages.Network;

/** A stimulus by node, with the times at which its ramps begin and end. */
final class InputRamps {
  /** The inputs that move. */
  final int[] nodes;

  private final double ramp;
  private final double[] starts;
  private final double[] durations;
  private final double[] initial;
  private final double[][] swings;

  InputRamps(Network network, Stimulus stimulus) {
    ramp = stimulus.bench().ramp();
    starts = stimulus.ramps().stream().mapToDouble(Stimulus.Ramp::start).toArray();
    durations = stimulus.ramps().stream().mapToDouble(stimulus::duration).toArray();
    initial = new double[network.size()];
    swings = new double[network.size()][];
    List<Pin> moving =
        network.logic.inputs().stream()
            .filter(
                pin -> stimulus.ramps().stream().anyMatch(each -> stimulus.swing(each, pin) != 0))
            .toList();
    nodes = moving.stream().mapToInt(pin -> network.node(pin.net())).toArray();
    for (Pin pin : moving) {
      initial[network.node(pin.net())] = stimulus.voltageAt(0, pin);
      swings[network.node(pin.net())] =
          stimulus.ramps().stream().mapToDouble(each -> stimulus.swing(each, pin)).toArray();
    }
  }

  double voltage(int node, double time) {
    double voltage = initial[node];
    for (int i = 0; i < starts.length; i++) {
      voltage += swings[node][i] * Math.max(0, Math.min(1, (time - starts[i]) / durations[i]));
    }
    return voltage;
  }

  /** Whether an input moves just after a time. */
  boolean move(double time) {
    double next = time + 1e-6 * ramp;
    for (int i = 0; i < starts.length; i++) {
      if (next > starts[i] && next < starts[i] + durations[i]) {
        return true;
      }
    }
    return false;
  }

  /** Infinite after the last. */
  double nextCorner(double time) {
    double next = time + 1e-6 * ramp;
    double corner = Double.POSITIVE_INFINITY;
    for (int i = 0; i < starts.length; i++) {
      double own = starts[i] > next ? starts[i] : starts[i] + durations[i];
      corner = own > next ? Math.min(corner, own) : corner;
    }
    return corner;
  }
}
