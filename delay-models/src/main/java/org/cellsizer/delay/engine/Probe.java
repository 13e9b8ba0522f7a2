package org.cellsizer.delay.engine;

import org.cellsizer.delay.Crossing;
import org.cellsizer.delay.OutputEdge;
import org.cellsizer.delay.Waveforms;

/** What an adjoint run differentiates: it adds the derivatives by the voltages of one sample. */
@FunctionalInterface
interface Probe {
  /** Nothing but the charges. */
  Probe NONE = (lanes, sign, sample) -> {};

  void seed(double[] lanes, double sign, int sample);

  /** A crossing's time, in the delay lane. */
  static Probe of(Crossing crossing, int node, Tape tape) {
    return (lanes, sign, sample) ->
        lanes[node * SparsePattern.LANES + Adjoint.DELAY] +=
            sign * crossing.sensitivity(tape.times, sample);
  }

  /** An edge's delay and slew. */
  static Probe of(OutputEdge edge, int node, Tape tape) {
    return (lanes, sign, sample) -> {
      lanes[node * SparsePattern.LANES + Adjoint.DELAY] +=
          sign * edge.middle().sensitivity(tape.times, sample);
      lanes[node * SparsePattern.LANES + Adjoint.SLEW] +=
          sign
              * (edge.end().sensitivity(tape.times, sample)
                  - edge.start().sensitivity(tape.times, sample));
    };
  }

  /** A peak's height, in the delay lane. */
  static Probe of(Waveforms.Peak peak, int node) {
    return (lanes, sign, sample) ->
        lanes[node * SparsePattern.LANES + Adjoint.DELAY] +=
            sample == peak.sample() ? sign * peak.sign() : 0;
  }
}
