package org.cellsizer.delay.engine;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Where a run lies on the {@link Tape}, what the way back needs of its two ends, and what that
 * finds.
 */
final class TapedRun {
  final int lane;

  /** The matrices of the first step, and the capacitances of the last. */
  final double[] firstCapacitance;

  final double[] firstConductance;
  double[] lastCapacitance = {};

  /** These go by the steps. */
  int[] rounds = {};

  double[] times = {};

  /** For each known node, what its charge counts for in the energy. */
  double[] shares = {};

  List<Probe> probes = List.of();

  /** The input whose charge is differentiated, or -1. */
  int input;

  /** For each probe, the derivatives of each side of the adjoint. */
  final List<double[][]> derivatives = new ArrayList<>();

  /** For each probe of a check, its derivatives by the times at which the inputs' ramps start. */
  final List<double[]> byLateness = new ArrayList<>();

  private final StepEquations equations;

  /** Is made at the run's first step. */
  TapedRun(StepEquations equations, int lane) {
    this.equations = equations;
    this.lane = lane;
    firstCapacitance = copy(equations.capacitance);
    firstConductance = copy(equations.conductance);
  }

  /** Is called at its last step. */
  void end(Trace trace, List<Probe> wanted, int chargedInput) {
    equations.readCharges();
    lastCapacitance = copy(equations.capacitance);
    rounds = Arrays.copyOf(trace.rounds, trace.count);
    times = Arrays.copyOf(trace.times, trace.count);
    shares = new double[equations.circuit.nodes.ground];
    for (int node = equations.circuit.nodes.unknowns; node < shares.length; node++) {
      shares[node] = trace.share(node);
    }
    probes = wanted;
    input = chargedInput;
  }

  private double[] copy(int[] rows) {
    double[] values = equations.rows.values();
    double[] own = new double[rows.length];
    for (int i = 0; i < own.length; i++) {
      own[i] = values[rows[i] + lane];
    }
    return own;
  }
}
