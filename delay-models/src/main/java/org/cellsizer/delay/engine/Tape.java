package org.cellsizer.delay.engine;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.cellsizer.delay.Waveforms;

/** The frames of one transient, kept for measuring and for the way back. It is reused. */
final class Tape implements Waveforms {
  private static final int FIRST_CAPACITY = 64;

  double[] times = new double[FIRST_CAPACITY];
  int count;

  private final Circuit circuit;
  private final List<Frame> frames = new ArrayList<>();
  private double[] waveform = new double[FIRST_CAPACITY];

  Tape(Circuit circuit) {
    this.circuit = circuit;
  }

  Frame frame(int index) {
    return frames.get(index);
  }

  /** The frame after the last, to be filled and then kept or filled again. */
  Frame next() {
    if (count == frames.size()) {
      frames.add(circuit.newFrame());
    }
    return frames.get(count);
  }

  void keep(double time) {
    if (count == times.length) {
      times = Arrays.copyOf(times, 2 * count);
      waveform = new double[2 * count];
    }
    times[count++] = time;
  }

  @Override
  public double[] times() {
    return times;
  }

  @Override
  public int count() {
    return count;
  }

  @Override
  public double[] voltages(int net) {
    int node = circuit.nodes.of(net);
    for (int i = 0; i < count; i++) {
      waveform[i] = frames.get(i).voltage[node];
    }
    return waveform;
  }

  @Override
  public double high(int net) {
    return circuit.high(net);
  }

  /**
   * What a known node's charge counts for in the energy: a supply's always, an input's if it rises.
   */
  double share(int node) {
    double last = frames.get(count - 1).voltage[node];
    return (node >= circuit.nodes.firstSupply || last > frames.get(0).voltage[node])
        ? last / circuit.vdd
        : 0;
  }

  /** The charge that the source at a known node has delivered. */
  double delivered(int node) {
    double charge = frames.get(count - 1).charge[node] - frames.get(0).charge[node];
    for (int i = 1; i < count; i++) {
      Frame frame = frames.get(i);
      charge +=
          frame.ownWeight * frame.current[node]
              + frame.previousWeight * frames.get(i - 1).current[node];
    }
    return charge;
  }
}
