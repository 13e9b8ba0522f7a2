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

  void copyJacobian(Frame other) {
    System.arraycopy(other.capacitance, 0, capacitance, 0, capacitance.length);
    System.arraycopy(other.conductance, 0, conductance, 0, conductance.length);
    System.arraycopy(other.factors, 0, factors, 0, factors.length);
  }

  /** The damping is added to the diagonal. */
  void factor(SparsePattern pattern, double weight, double damping) {
    for (int slot = 0; slot < factors.length; slot++) {
      factors[slot] = capacitance[slot] + weight * conductance[slot];
    }
    for (int node = 0; damping > 0 && node < pattern.unknowns; node++) {
      factors[node] += damping;
    }
    pattern.factor(factors);
  }
}
