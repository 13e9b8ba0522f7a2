package org.cellsizer.timing.analysis;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.cellsizer.core.block.EarlyLate;

/**
 * The zero-slack algorithm (Nair, Berman, Hauge and Yoffa): take the stretch of a path with the
 * least slack above zero, share that slack among its nets, and repeat until none is left. With
 * every net slower by its budget, no check is broken that was not.
 */
public final class Budgets {
  private static final double NONE = 1e-16;

  private final List<Arrival> arrivals;
  private final double[] budgets;

  /** The steps into arrival i are those from {@code firstStep[i]} on. */
  private final int[] firstStep;

  private final int[] sources;
  private final double[] delays;
  private final int[] nets;
  private final double[] origins;
  private final double[] limits;
  private final double[] late;
  private final double[] required;
  private final double[] slacks;
  private final BitSet closed = new BitSet();

  private Budgets(Analysis analysis) {
    arrivals = analysis.arrivals();
    budgets = new double[analysis.delays().graph().block().netCount()];
    slacks = new double[budgets.length];
    nets = arrivals.stream().mapToInt(Arrival::net).toArray();
    firstStep = new int[nets.length + 1];
    arrivals.forEach(
        arrival ->
            firstStep[arrival.index() + 1] = firstStep[arrival.index()] + arrival.steps().size());
    sources =
        arrivals.stream()
            .flatMap(arrival -> arrival.steps().stream())
            .mapToInt(step -> step.from().index())
            .toArray();
    delays =
        arrivals.stream()
            .flatMap(arrival -> arrival.steps().stream())
            .mapToDouble(step -> analysis.delay(step, EarlyLate.LATE))
            .toArray();
    origins =
        arrivals.stream()
            .mapToDouble(
                arrival ->
                    arrival.origin().map(Arrival.Origin::time).orElse(Double.NEGATIVE_INFINITY))
            .toArray();
    limits = analysis.limits();
    late = new double[nets.length];
    required = new double[nets.length];
    IntStream.range(0, budgets.length)
        .filter(analysis.delays().graph()::isClock)
        .forEach(closed::set);
  }

  /** The delay that each net may gain, by its index. */
  public static double[] of(Analysis analysis) {
    Budgets all = new Budgets(analysis);
    for (int tightest = all.time(); tightest >= 0; tightest = all.time()) {
      all.share(tightest);
    }
    return all.budgets;
  }

  /** Returns the last of the arrivals with the least slack among the nets that are still open. */
  private int time() {
    for (int i = 0; i < late.length; i++) {
      double time = origins[i];
      for (int step = firstStep[i]; step < firstStep[i + 1]; step++) {
        double own = late[sources[step]] + delays[step];
        time = own > time ? own : time;
      }
      late[i] = time + budgets[nets[i]];
    }
    System.arraycopy(limits, 0, required, 0, limits.length);
    Arrays.fill(slacks, Double.POSITIVE_INFINITY);
    for (int i = late.length - 1; i >= 0; i--) {
      slacks[nets[i]] = Math.min(slacks[nets[i]], required[i] - late[i]);
      for (int step = firstStep[i]; step < firstStep[i + 1]; step++) {
        double own = required[i] - budgets[nets[i]] - delays[step];
        required[sources[step]] = own < required[sources[step]] ? own : required[sources[step]];
      }
    }
    int tightest = -1;
    double least = Double.MAX_VALUE;
    for (int i = 0; i < late.length; i++) {
      if (required[i] - late[i] < least + NONE && isOpen(nets[i])) {
        tightest = i;
        least = required[i] - late[i];
      }
    }
    return tightest;
  }

  private boolean isOpen(int net) {
    return slacks[net] > NONE && !closed.get(net);
  }

  /**
   * Goes back from an arrival along the steps that set its time, for as long as the nets are open.
   */
  private void share(int last) {
    List<Integer> stretch = new ArrayList<>();
    for (int at = last; at >= 0 && isOpen(nets[at]); ) {
      stretch.add(nets[at]);
      int own = at;
      at =
          IntStream.range(firstStep[at], firstStep[at + 1])
              .filter(
                  step ->
                      late[sources[step]] + delays[step] + budgets[nets[own]] > late[own] - NONE)
              .map(step -> sources[step])
              .findFirst()
              .orElse(-1);
    }
    for (int net : stretch) {
      budgets[net] += (required[last] - late[last]) / stretch.size();
      closed.set(net);
    }
  }
}
