package org.cellsizer.delay.engine;

/** The circuit at one instant, linearised. Currents count as leaving their node. */
final class Frame {
  final double[] voltage;
  final double[] charge;
  final double[] current;
  final double[] capacitance;
  final double[] conductance;

  /** The factors of capacitance + {@link #ownWeight} conductance. */
  final double[] factors;

  /** The step to here obeys q - q' + ownWeight i + previousWeight i' = 0. */
  double ownWeight;

  double previousWeight;

  Frame(Nodes nodes, SparsePattern pattern) {
    voltage = new double[nodes.count];
    charge = new double[nodes.count];
    current = new double[nodes.count];
    capacitance = new double[pattern.total + 1];
    conductance = new double[pattern.total + 1];
    factors = new double[pattern.square];
  }

  void factor(SparsePattern pattern) {
    for (int slot = 0; slot < factors.length; slot++) {
      factors[slot] = capacitance[slot] + ownWeight * conductance[slot];
    }
    pattern.factor(factors);
  }
}
