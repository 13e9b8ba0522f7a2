package org.cellsizer.delay.rwq;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.cellsizer.delay.Waveforms;
import org.cellsizer.delay.stages.Network;

/**
 * Waveform relaxation, a window at a time: each primitive is solved in turn with its neighbours as
 * straight lines, until none of those lines moves. A node with nothing happening around it is left
 * alone.
 */
final class Relaxation implements Waveforms {
  /** Shares of the supply: how far a gate or an output should move in a window, and may. */
  private static final double USUAL_MOVE = 0.22;

  private static final double LARGEST_MOVE = 0.45;

  /** A node sleeps while nothing around it moves by this much. */
  private static final double QUIET = 0.004;

  /** Within this of where it was solved, a primitive is only corrected to first order. */
  private static final double LINEAR = 0.03;

  private static final double TOLERANCE = 2e-3;
  private static final double CLOSE = 0.3;
  private static final double SHORTEST = 1e-4;
  private static final int WINDOWS_IN_A_RAMP = 4;
  private static final double GROWTH = 2;
  private static final int MAX_SWEEPS = 200;
  private static final int MAX_SOLUTIONS = 10;
  private static final int MAX_WINDOWS = 300;

  private final Network network;
  private final boolean[] watched;
  private final double[] times = new double[MAX_WINDOWS + 1];
  private final double[][] voltages;
  private final double[] slopes;
  private final double[] trace = new double[MAX_WINDOWS + 1];
  private final boolean[] due;
  private final int[] solutions;
  private final boolean[] leanedOn;
  private int count;
  private double window;

  Relaxation(Network network) {
    this.network = network;
    watched = new boolean[network.size()];
    IntStream.range(0, watched.length).forEach(node -> watched[node] = network.isWatched(node));
    voltages = new double[MAX_WINDOWS + 1][network.size()];
    slopes = new double[network.size()];
    due = new boolean[network.size()];
    solutions = new int[network.size()];
    leanedOn = new boolean[network.size()];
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
      relax(primitives, length, -1);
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
    double length =
        inputs.move(time()) ? Math.min(window, network.bench.ramp() / WINDOWS_IN_A_RAMP) : window;
    length = toCorner < 1.2 * length ? toCorner : length;
    double moved = attempt(primitives, inputs, length, QUIET * network.vdd);
    while (moved > LARGEST_MOVE) {
      length *= USUAL_MOVE / Math.min(1, moved);
      // In a window that is short enough, anything would seem quiet.
      moved = attempt(primitives, inputs, length, -1);
    }
    times[count] = time() + length;
    count++;

    window = length * Math.min(GROWTH, USUAL_MOVE / moved);
  }

  /** Returns the largest move of a gate or an output, as a share of the supply. */
  private double attempt(Primitives primitives, InputRamps inputs, double length, double quiet) {
    double[] start = voltages[count - 1];
    double[] end = voltages[count];
    System.arraycopy(start, 0, end, 0, end.length);

    for (int node : inputs.nodes) {
      end[node] = inputs.voltage(node, time() + length);

      slopes[node] = (end[node] - start[node]) / length;
    }
    for (Primitive primitive : primitives.all) {
      int node = primitive.node;
      double guess =
          count == 1
              ? start[node]
              : start[node] + (start[node] - before(1)[node]) * length / lastWindow();

      end[node] =
          Math.max(Math.min(0, start[node]), Math.min(Math.max(network.vdd, start[node]), guess));
      slopes[node] = (end[node] - start[node]) / length;
    }
    if (!relax(primitives, length, quiet) && length > SHORTEST * network.bench.ramp()) {
      return LARGEST_MOVE * 1.01;
    }
    double moved = 0;
    for (Primitive primitive : primitives.all) {
      moved =
          watched[primitive.node]
              ? Math.max(moved, Math.abs(end[primitive.node] - start[primitive.node]))
              : moved;
    }
    return moved / network.vdd;
  }

  /** Says whether the waveforms came to agree. */
  private boolean relax(Primitives primitives, double length, double quiet) {
    double[] start = voltages[count - 1];
    double[] end = voltages[count];
    Arrays.fill(due, true);
    Arrays.fill(solutions, 0);
    Arrays.fill(leanedOn, false);
    boolean any = true;
    for (int sweep = 0; sweep < MAX_SWEEPS && any; sweep++) {
      any = false;
      for (int i = 0; i < primitives.all.length; i++) {
        Primitive primitive = primitives.all[i];
        if (!due[i]
            || (solutions[i] == 0 && !leanedOn[primitive.node] && sleeps(primitive, quiet))) {
          due[i] = false;
          continue;
        }
        due[i] = false;
        double found =
            solutions[i] == 0 ? Double.NaN : primitive.corrected(end, LINEAR * network.vdd);
        if (Double.isNaN(found)) {
          if (++solutions[i] > MAX_SOLUTIONS) {
            return false;
          }
          found = primitive.solve(start, end, slopes, length);
          any |= wakeSupports(primitives, primitive);
        }
        int node = primitive.node;
        if (Math.abs(found - end[node]) > TOLERANCE * network.vdd * primitive.ownShare()) {
          any = true;
          for (int reader : primitives.readers[node]) {
            due[reader] = true;
          }
        }
        end[node] = found;
        slopes[node] = (found - start[node]) / length;
      }
    }
    return !any;
  }

  /** A sleeping node would hold fast any that follows it closely. Says whether one was woken. */
  private boolean wakeSupports(Primitives primitives, Primitive primitive) {
    boolean any = false;
    for (int k = 0; k < primitive.neighbours.length; k++) {
      int index = primitives.indices[primitive.neighbours[k]];
      if (primitive.responses[k] > CLOSE && index >= 0 && solutions[index] == 0) {
        leanedOn[primitive.neighbours[k]] = true;
        due[index] = true;
        any = true;
      }
    }
    return any;
  }

  /** A gate or an output may only be turning round, so it needs a quiet window before this too. */
  private boolean sleeps(Primitive primitive, double quiet) {
    return !primitive.isStirred(before(0), voltages[count], quiet)
        && !(count > 1
            && watched[primitive.node]
            && primitive.isStirred(before(1), before(0), quiet));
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
