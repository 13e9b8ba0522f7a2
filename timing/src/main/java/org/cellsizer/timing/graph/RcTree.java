package org.cellsizer.timing.graph;

import org.cellsizer.core.block.Wire;
import org.cellsizer.core.evaluation.Bench;

/** A wire with its loads: Elmore's delay to each node, and what its driver sees. */
public final class RcTree {
  /** An RC's time from 20 % to 80 %, in time constants. */
  private static final double SLEW_OF_A_STEP = Math.log(4);

  private final Wire wire;
  private final double[] capacitances;
  private final double[] elmore;
  private final double total;

  /** The pi that has the tree's first three moments of admittance (O'Brien and Savarino). */
  private final double farCapacitance;

  private final double farTime;

  /** With a capacitance for each of the wire's nodes, in place of its own. */
  public RcTree(Wire wire, double[] capacitances) {
    this.wire = wire;
    this.capacitances = capacitances.clone();
    double[] below = capacitances.clone();
    for (int node = below.length - 1; node > 0; node--) {
      below[wire.nodes().get(node).parent()] += below[node];
    }
    total = below[0];
    elmore = new double[below.length];
    double second = 0;
    double third = 0;
    for (int node = 1; node < below.length; node++) {
      elmore[node] =
          elmore[wire.nodes().get(node).parent()]
              + wire.nodes().get(node).resistance() * below[node];
      second += capacitances[node] * elmore[node];
      third += capacitances[node] * elmore[node] * elmore[node];
    }
    farTime = second > 0 ? third / second : 0;
    farCapacitance = second > 0 ? second / farTime : 0;
  }

  public Wire wire() {
    return wire;
  }

  public double capacitance(int node) {
    return capacitances[node];
  }

  public double total() {
    return total;
  }

  public boolean shields() {
    return farTime > 0;
  }

  /** The capacitor that takes as much charge up to the middle of the driver's ramp. */
  public double effective(double slew) {
    double half = slew / (Bench.SLEW_END - Bench.SLEW_START) / 2;
    return shields()
        ? total - farCapacitance * farTime / half * (1 - Math.exp(-half / farTime))
        : total;
  }

  /** Elmore's delay behind a slow ramp, and ln 2 of it behind a step. */
  public double delay(int unit, double slew) {
    double own = elmore[wire.tap(unit)];
    return own == 0 ? 0 : own * (1 - (1 - Math.log(2)) * Math.exp(-slew / own / 2));
  }

  /** The slews of the ramp and of the wire add as squares. */
  public double slew(int unit, double slew) {
    double own = SLEW_OF_A_STEP * elmore[wire.tap(unit)];
    return Math.sqrt(slew * slew + own * own);
  }
}
