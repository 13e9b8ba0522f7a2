package org.cellsizer.delay.rwq;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.cellsizer.delay.stages.Network;
import org.cellsizer.delay.Waveforms;

/**
 * Waveform relaxation, a window at a time: each primitive is solved in turn with its neighbours as
 * straight lines, until none of those lines moves. A node with nothing happening around it is left
 * alone.
 */
final class Relaxation implements Waveforms {
  /** Shares of the supply: how far a gate or an output should move in a window, and may. */
  private static final double USUAL_MOVE = 0.22;

  private static final double LARGEST_MOVE = 0.45;
  private static final double TOLERANCE = 0.004;
  private static final int WINDOWS_IN_A_RAMP = 4;
  private static final double GROWTH = 2;
  private static final int MAX_SWEEPS = 25;
  private static final int MAX_WINDOWS = 300;

  private final Network network;
  private final boolean[] watched;
  private final double[] times = new double[MAX_WINDOWS + 1];
  private final double[][] voltages;
  private final double[] slopes;
  private final double[] trace = new double[MAX_WINDOWS + 1];
  private final boolean[] due;
  private int count;
  private double window;

  Relaxation(Network network) {
    this.network = network;
    watched = new boolean[network.size()];
    IntStream.range(0, watched.length).forEach(node -> watched[node] = network.isWatched(node));
    voltages = new double[MAX_WINDOWS + 1][network.size()];
    slopes = new double[network.size()];
    due = new boolean[network.size()];
  }

  void start(double[] rest) {
    System.arraycopy(rest, 0, voltages[0], 0, slopes.length);
    Arrays.fill(slopes, 0);
    count = 1;
    window = network.bench.ramp();
  }

  /** Lets the first voltages find their rest, as ratioed nets have to. */
  void settle(Primitives primitives) {
    for (double length = window / 4; length < 64 * window; length *= GROWTH) {
      Arrays.fill(slopes, 0);
      System.arraycopy(voltages[0], 0, voltages[1], 0, slopes.length);
      Arrays.fill(due, true);
      relax(primitives, length);
      System.arraycopy(voltages[1], 0, voltages[0], 0, slopes.length);
    }
    Arrays.fill(slopes, 0);
  }

  boolean isExhausted() {
    return count > MAX_WINDOWS || time() > 1e7 * network.bench.ramp();
  }

  double time() {
    return times[count - 1];
  }

  /** The voltages so many windows before the last sample. */
  double[] before(int windows) {
    return voltages[count - 1 - windows];
  }

  double lastWindow() {
    return time() - times[count - 2];
  }

  void advance(Primitives primitives, InputRamps inputs) {
    double toCorner = inputs.nextCorner(time()) - time();
    double length = inputs.move(time()) ? Math.min(window, network.bench.ramp() / WINDOWS_IN_A_RAMP) : window;
    length = toCorner < 1.2 * length ? toCorner : length;
    double moved = attempt(primitives, inputs, length);
    while (moved > LARGEST_MOVE) {
      length *= USUAL_MOVE / Math.min(1, moved);
      moved = attempt(primitives, inputs, length);
    }
    times[count] = time() + length;
    count++;
    window = length * Math.min(GROWTH, USUAL_MOVE / moved);
  }

  /** Returns the largest move of a gate or an output, as a share of the supply. */
  private double attempt(Primitives primitives, InputRamps inputs, double length) {
    double[] start = voltages[count - 1];
    double[] end = voltages[count];
    System.arraycopy(start, 0, end, 0, end.length);
    Arrays.fill(due, false);
    for (int node : inputs.nodes) {
      end[node] = inputs.voltage(node, time() + length);
      announce(primitives, node, end[node] - start[node]);
      slopes[node] = (end[node] - start[node]) / length;
    }
    for (int i = 0; i < primitives.all.length; i++) {
      int node = primitives.all[i].node;
      double guess = start[node] + slopes[node] * length;
      due[i] |= announce(primitives, node, guess - start[node]);
      end[node] = Math.max(Math.min(0, start[node]), Math.min(Math.max(network.vdd, start[node]), guess));
      slopes[node] = (end[node] - start[node]) / length;
    }
    relax(primitives, length);
    double moved = 0;
    for (Primitive primitive : primitives.all) {
      moved = watched[primitive.node] ? Math.max(moved, Math.abs(end[primitive.node] - start[primitive.node])) : moved;
    }
    return moved / network.vdd;
  }

  private void relax(Primitives primitives, double length) {
    double[] start = voltages[count - 1];
    double[] end = voltages[count];
    boolean any = true;
    for (int sweep = 0; sweep < MAX_SWEEPS && any; sweep++) {
      any = false;
      for (int i = 0; i < primitives.all.length; i++) {
        if (due[i]) {
          due[i] = false;
          int node = primitives.all[i].node;
          double found = primitives.all[i].solve(start, slopes, length);
          any |= announce(primitives, node, found - end[node]);
          end[node] = found;
          slopes[node] = (found - start[node]) / length;
        }
      }
    }
  }

  /** Has a node's readers solved again if it has changed enough, and says whether it has. */
  private boolean announce(Primitives primitives, int node, double change) {
    if (Math.abs(change) <= TOLERANCE * network.vdd) {
      return false;
    }
    for (int reader : primitives.readers[node]) {
      due[reader] = true;
    }
    return true;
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
    int node = network.node(net);
    for (int i = 0; i < count; i++) {
      trace[i] = voltages[i][node];
    }
    return trace;
  }

  @Override
  public double high(int net) {
    return network.high(net);
  }
}
