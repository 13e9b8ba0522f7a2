package org.cellsizer.delay.engine;

import java.util.Arrays;
import java.util.Objects;
import java.util.function.IntToDoubleFunction;
import org.cellsizer.core.Reading;
import org.jspecify.annotations.Nullable;

/** One state of the inputs: its DC voltages and currents, and how they move with the widths. */
final class OperatingPoint {
  /** The Jacobian, and what each perturbation adds to the currents into its group's terminals. */
  static final class Linearisation {
    private final double[] conductance;
    private final double[] factors;
    private final int[] groups;
    private final double[] changes;

    Linearisation(double[] conductance, double[] factors, int[] groups, double[] changes) {
      this.conductance = conductance;
      this.factors = factors;
      this.groups = groups;
      this.changes = changes;
    }
  }

  final double[] voltage;
  private final double[] current;
  private final Circuit circuit;
  private final @Nullable Linearisation linear;

  OperatingPoint(
      Circuit circuit, double[] voltage, double[] current, @Nullable Linearisation linear) {
    this.circuit = circuit;
    this.voltage = voltage;
    this.current = current;
    this.linear = linear;
  }

  /** The power from all sources, over Vdd. */
  Reading totalCurrent() {
    return currentFrom(circuit.nodes.unknowns);
  }

  /** The power from all supplies, over Vdd. */
  Reading supplyCurrent() {
    return currentFrom(circuit.nodes.firstSupply);
  }

  private Reading currentFrom(int first) {
    double sum = 0;
    for (int node = first; node < circuit.nodes.ground; node++) {
      sum += current[node] * voltage[node] / circuit.vdd;
    }
    return reading(sum, node -> node < first ? 0 : voltage[node] / circuit.vdd);
  }

  Reading voltageOf(int wanted) {
    return reading(voltage[wanted], node -> node == wanted ? 1 : 0);
  }

  private Reading reading(double value, IntToDoubleFunction weight) {
    if (linear == null) {
      return Reading.of(value);
    }
    double[] weights = new double[voltage.length];
    Arrays.setAll(weights, weight);
    double[] derivatives = new double[linear.groups.length];
    addDerivatives(weights, derivatives);
    return new Reading(value, derivatives);
  }

  /**
   * Adds the derivatives of a function of this state's voltages and source currents.
   *
   * @param weights its derivatives by the voltage of each unknown, and by the current of each known
   *     node; they are overwritten
   */
  void addDerivatives(double[] weights, double[] derivatives) {
    Linearisation own = Objects.requireNonNull(linear);
    SparsePattern pattern = circuit.pattern;
    for (int node = 0; node < pattern.unknowns; node++) {
      weights[node] = -weights[node];
    }
    for (int slot = pattern.square; slot < pattern.size; slot++) {
      weights[pattern.columns[slot]] -= own.conductance[slot] * weights[pattern.rows[slot]];
    }
    pattern.solveTransposed(own.factors, weights);
    for (int i = 0; i < derivatives.length; i++) {
      Device device = circuit.devices.get(own.groups[i]);
      double atBulk = weights[device.bulk()];
      int first = i * LeakingDevice.TERMINALS;
      derivatives[i] +=
          own.changes[first] * (weights[device.gate()] - atBulk)
              + own.changes[first + 1] * (weights[device.drain()] - atBulk)
              + own.changes[first + 2] * (weights[device.source()] - atBulk);
    }
  }
}
