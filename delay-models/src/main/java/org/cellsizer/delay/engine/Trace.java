package org.cellsizer.delay.engine;

import java.util.Arrays;
import org.cellsizer.delay.Waveforms;

/** The voltages of one lane's run, step by step. It is reused. */
final class Trace implements Waveforms {
  private static final int FIRST_CAPACITY = 64;

  double[] times = new double[FIRST_CAPACITY];

  /** For each step, the integrator's round that solved it. */
  int[] rounds = new int[FIRST_CAPACITY];

  int count;

  private final Circuit circuit;
  private final int nodes;
  private double[] samples;
  private double[] waveform = new double[FIRST_CAPACITY];

  /** The node that {@link #waveform} is of, or -1. */
  private int copied;

  Trace(Circuit circuit) {
    this.circuit = circuit;
    nodes = circuit.nodes.count;
    samples = new double[FIRST_CAPACITY * nodes];
  }

  /** Adds a step, with the voltages of a lane in some rows. */
  void add(double time, int round, double[] values, int[] rows, int lane) {
    if (count == times.length) {
      times = Arrays.copyOf(times, 2 * count);
      rounds = Arrays.copyOf(rounds, 2 * count);
      samples = Arrays.copyOf(samples, 2 * count * nodes);
      waveform = new double[2 * count];
    }
    int first = count * nodes;
    for (int node = 0; node < nodes; node++) {
      samples[first + node] = values[rows[node] + lane];
    }
    rounds[count] = round;
    times[count++] = time;
    copied = -1;
  }

  double last(int node) {
    return samples[(count - 1) * nodes + node];
  }

  /**
   * What a known node's charge counts for in the energy: a supply's always, an input's if it rises.
   */
  double share(int node) {
    return (node >= circuit.nodes.firstSupply || last(node) > samples[node])
        ? last(node) / circuit.vdd
        : 0;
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
    for (int i = 0; node != copied && i < count; i++) {
      waveform[i] = samples[i * nodes + node];
    }
    copied = node;
    return waveform;
  }

  @Override
  public double lastVoltage(int net) {
    return last(circuit.nodes.of(net));
  }

  @Override
  public double high(int net) {
    return circuit.high(net);
  }
}
