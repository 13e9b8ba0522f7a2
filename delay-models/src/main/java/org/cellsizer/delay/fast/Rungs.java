package org.cellsizer.delay.fast;

import org.cellsizer.delay.stages.Link;
import org.cellsizer.core.circuit.Polarity;

/** The currents of a chain's rungs, in its mirrored voltages. */
final class Rungs {
  /** Keeps the equations solvable where a transistor is off, as a share of its conductance. */
  private static final double LEAK = 1e-5;

  private final Chain chain;
  private final SaturatingDevice[] devices;
  private final Ramp[] ramps;
  private final SmallNewton newton;
  private final SmallNewton.Equations steady = this::steadyResiduals;

  /** The inner nodes' voltages over the swing, and then the current over {@link #scale}. */
  private final double[] unknowns;

  private double scale;
  private double time;
  private double top;

  /** The arrays belong to the cell, which fills them. */
  Rungs(Chain chain, SaturatingDevice[] devices, Ramp[] ramps) {
    this.chain = chain;
    this.devices = devices;
    this.ramps = ramps;
    unknowns = new double[chain.rungs.length];
    newton = new SmallNewton(unknowns.length);
  }

  double source(double at) {
    return chain.mirror(ramps[chain.nodes[0]].at(at));
  }

  double current(int rung, double at, double upper, double lower) {
    double sum = 0;
    for (Link link : chain.rungs[rung]) {
      SaturatingDevice device = devices[link.group()];
      double gate = chain.mirror(ramps[link.gate()].at(at));
      sum += link.passes(chain.step.level())
          ? device.current(gate, upper, lower)
          : device.current(chain.swing - gate, chain.swing - lower, chain.swing - upper);
      sum += LEAK * device.gain() * chain.swing * (upper - lower);
    }
    return chain.boosts[rung] * sum;
  }

  /** When every rung has a transistor above threshold, and the source has begun to move. */
  double onTime() {
    double latest = ramps[chain.nodes[0]].start;
    for (Link[] rung : chain.rungs) {
      double earliest = Double.POSITIVE_INFINITY;
      for (Link link : rung) {
        double threshold = devices[link.group()].threshold();
        earliest = Math.min(earliest, ramps[link.gate()].timeAt(link.polarity() == Polarity.N ? threshold : chain.swing - threshold));
      }
      latest = Math.max(latest, earliest);
    }
    return latest;
  }

  /** A quick estimate of the chain's current with its top halfway: the rungs as resistors. */
  double roughCurrent(double at) {
    double resistance = 0;
    for (int rung = 0; rung < unknowns.length; rung++) {
      double across = rung == unknowns.length - 1 ? chain.swing / 2 : chain.swing / 4;
      resistance += across / current(rung, at, across, 0);
    }
    return chain.swing / 2 / resistance;
  }

  /** Forgets the last steady state. */
  void reset() {
    scale = roughCurrent(Double.POSITIVE_INFINITY);
    double level = 0;
    for (int rung = 0; rung < unknowns.length - 1; rung++) {
      level += 0.1 * scale / current(rung, Double.POSITIVE_INFINITY, chain.swing / 4, 0);
      unknowns[rung] = level;
    }
    unknowns[unknowns.length - 1] = 1;
  }

  /** Solves for the one current that all rungs carry with the top at a voltage, and returns it. */
  double settle(double at, double topVoltage) {
    time = at;
    top = topVoltage;
    if (unknowns.length == 1) {
      return current(0, at, top, source(at));
    }
    newton.solve(steady, unknowns, 0.3, 0.01);
    return scale * unknowns[unknowns.length - 1];
  }

  /** An inner node's voltage in the last steady state. */
  double plateau(int node) {
    return chain.swing * unknowns[node - 1];
  }

  private void steadyResiduals(double[] x, double[] into) {
    double lower = source(time);
    for (int rung = 0; rung < x.length; rung++) {
      double upper = rung == x.length - 1 ? top : chain.swing * x[rung];
      into[rung] = current(rung, time, upper, lower) / scale - x[x.length - 1];
      lower = upper;
    }
  }
}
