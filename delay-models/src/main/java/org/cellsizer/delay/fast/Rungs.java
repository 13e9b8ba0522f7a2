package org.cellsizer.delay.fast;

import java.util.Arrays;

/** The currents of a chain's rungs, in its mirrored voltages. */
final class Rungs {
  private static final double LONGEST_STEP = 0.4;
  private static final double TOLERANCE = 0.03;

  /** By rung. */
  final Switch[][] switches;

  private final Chain chain;
  private final Ramp source;
  private final SmallNewton newton;
  private final SmallNewton.Equations steady = this::steadyResiduals;

  /** The inner nodes' voltages over the swing, and then the current over {@link #scale}. */
  private final double[] unknowns;

  private double scale;
  private double time;
  private double top;

  /** The ramps belong to the cell, which fills them. */
  Rungs(Chain chain, Ramp[] ramps) {
    this.chain = chain;
    source = ramps[chain.nodes[0]];
    switches =
        Arrays.stream(chain.rungs)
            .map(
                rung ->
                    Arrays.stream(rung)
                        .map(link -> new Switch(link, chain.step.level(), chain.swing, ramps))
                        .toArray(Switch[]::new))
            .toArray(Switch[][]::new);
    unknowns = new double[chain.rungs.length];
    newton = new SmallNewton(unknowns.length);
  }

  void resize(SaturatingDevice[] devices) {
    for (Switch[] rung : switches) {
      for (Switch each : rung) {
        each.resize(devices);
      }
    }
  }

  double source(double at) {
    return chain.mirror(source.at(at));
  }

  double current(int rung, double at, double upper, double lower) {
    Switch[] own = switches[rung];
    double sum = own[0].current(at, upper, lower);
    for (int i = 1; i < own.length; i++) {
      sum += own[i].current(at, upper, lower);
    }
    return chain.boosts[rung] * sum;
  }

  /** When every rung has a transistor above threshold, and the source has begun to move. */
  double onTime() {
    double latest = source.start;
    for (Switch[] rung : switches) {
      double earliest = Double.POSITIVE_INFINITY;
      for (Switch each : rung) {
        earliest = Math.min(earliest, each.thresholdTime());
      }
      latest = Math.max(latest, earliest);
    }
    return latest;
  }

  /** When the last of its gates, and its source, have arrived. */
  double lastArrival() {
    double latest = source.end;
    for (Switch[] rung : switches) {
      for (Switch each : rung) {
        latest = Math.max(latest, each.gate.end);
      }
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
  void reset(double fullCurrent) {
    scale = fullCurrent;
    time = Double.NaN;
    double level = 0;
    for (int rung = 0; rung < unknowns.length - 1; rung++) {
      level += 0.1 * scale / current(rung, Double.POSITIVE_INFINITY, chain.swing / 4, 0);
      unknowns[rung] = level;
    }
    unknowns[unknowns.length - 1] = 1;
  }

  /** Solves for the one current that all rungs carry with the top at a voltage, and returns it. */
  double settle(double at, double topVoltage) {
    if (unknowns.length == 1) {
      return current(0, at, topVoltage, source(at));
    }
    double until = Math.min(at, lastArrival());
    if (until != time || topVoltage != top) {
      time = until;
      top = topVoltage;
      newton.restart();
      double change;
      do {
        change = newton.step(steady, unknowns, LONGEST_STEP);
      } while (change > TOLERANCE && !newton.isExhausted());
    }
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
