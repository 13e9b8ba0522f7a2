package org.cellsizer.delay.engine;

import org.cellsizer.delay.Crossing;
import org.cellsizer.delay.OutputEdge;
import org.cellsizer.delay.Waveforms;

/** What an adjoint run differentiates, by its derivatives by one node's voltage at each step. */
final class Probe {
  final int node;

  /** For the {@link Adjoint#DELAY} side. */
  final double[] delay;

  final double[] slew;

  private Probe(int node, Trace trace) {
    this.node = node;
    delay = new double[trace.count];
    slew = new double[trace.count];
  }

  /** Nothing but the charges. */
  static Probe none(Trace trace) {
    return new Probe(0, trace);
  }

  /** A crossing's time, as the delay. */
  static Probe of(Crossing crossing, int node, Trace trace) {
    Probe probe = new Probe(node, trace);
    add(probe.delay, 1, crossing, trace);
    return probe;
  }

  /** An edge's delay and slew. */
  static Probe of(OutputEdge edge, int node, Trace trace) {
    Probe probe = of(edge.middle(), node, trace);
    add(probe.slew, 1, edge.end(), trace);
    add(probe.slew, -1, edge.start(), trace);
    return probe;
  }

  /** A peak's height, as the delay. */
  static Probe of(Waveforms.Peak peak, int node, Trace trace) {
    Probe probe = new Probe(node, trace);
    probe.delay[peak.sample()] = peak.sign();
    return probe;
  }

  private static void add(double[] derivatives, double sign, Crossing crossing, Trace trace) {
    for (int step = crossing.first(); step < crossing.first() + Crossing.SAMPLES; step++) {
      derivatives[step] += sign * crossing.sensitivity(trace.times, step);
    }
  }
}
