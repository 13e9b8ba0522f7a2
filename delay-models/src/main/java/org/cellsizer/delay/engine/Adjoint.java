package org.cellsizer.delay.engine;

import java.util.Arrays;
import org.cellsizer.delay.OutputEdge;

/**
 * The gradients of one transient's readings by all widths, from one pass back along its tape.
 *
 * <p>Step n obeys F(n) = q(n) - q(n-1) + a(n) i(n) + b(n) i(n-1) = 0 at the unknown nodes, and at a
 * source the same sum is the charge delivered. With a multiplier y(n) on each F(n), fixed at 1 for
 * the source whose charge is wanted, z = y(n) - y(n+1) and u = a(n) y(n) + b(n+1) y(n+1), the
 * voltages drop out if C'z + G'u + seed = 0. The gradient is then the sum of z.dq/dW + u.di/dW.
 */
final class Adjoint {
  static final int DELAY = 0;
  static final int SLEW = 1;
  static final int SUPPLY_CHARGE = 2;
  static final int PIN_CHARGE = 3;

  private static final int LANES = SparsePattern.LANES;

  private final Circuit circuit;
  private final double[] multipliers;
  private final double[] onCharge;
  private final double[] onCurrent;
  private final double[] gradient;

  Adjoint(Circuit circuit) {
    this.circuit = circuit;
    multipliers = new double[circuit.nodes.count * LANES];
    onCharge = new double[multipliers.length];
    onCurrent = new double[multipliers.length];
    gradient = new double[circuit.devices.size() * LANES];
  }

  /** One lane of the last run. */
  double[] gradient(int lane) {
    double[] own = new double[circuit.devices.size()];
    Arrays.setAll(own, group -> gradient[group * LANES + lane]);
    return own;
  }

  /**
   * Differentiates a state's static currents: the supply's, and in the pin lane all sources' at
   * Vdd.
   */
  void run(RestingState state) {
    Nodes nodes = circuit.nodes;
    Arrays.fill(gradient, 0);
    Arrays.fill(multipliers, 0);
    multipliers[nodes.supply * LANES + SUPPLY_CHARGE] = 1;
    for (int node = nodes.unknowns; node < nodes.count; node++) {
      multipliers[node * LANES + PIN_CHARGE] = state.frame.voltage[node] / circuit.vdd;
    }
    state.addGradient(multipliers, onCharge, gradient);
  }

  /** Differentiates one output's delay and slew, and the charges from the supply and the input. */
  void run(Tape tape, RestingState start, int input, int output, OutputEdge edge) {
    SparsePattern pattern = circuit.pattern;
    int unknownLanes = circuit.nodes.unknowns * LANES;
    Arrays.fill(gradient, 0);
    Arrays.fill(multipliers, 0);
    double laterWeight = 0;
    boolean inputMoves = false;
    circuit.rest(tape.frame(tape.count - 1).voltage, -1);
    for (int n = tape.count - 1; n > 0; n--) {
      Frame frame = tape.frame(n);
      if (!inputMoves && frame.voltage[input] != tape.frame(tape.count - 1).voltage[input]) {
        inputMoves = true;
        circuit.rest(frame.voltage, input);
      }
      Arrays.fill(onCharge, 0);
      if (n == tape.count - 1) {
        onCharge[circuit.nodes.supply * LANES + SUPPLY_CHARGE] = 1;
        onCharge[input * LANES + PIN_CHARGE] = 1;
        for (int slot = pattern.square; slot < pattern.size; slot++) {
          SparsePattern.addLanes(
              onCharge,
              pattern.columns[slot],
              -frame.capacitance[slot] - frame.ownWeight * frame.conductance[slot],
              onCharge,
              pattern.rows[slot]);
        }
      }
      double weight = frame.ownWeight + laterWeight;
      pattern.addTransposed(onCharge, -weight, frame.conductance, multipliers);
      seed(onCharge, -1, tape, n, output, edge);
      pattern.solveTransposed(frame.factors, onCharge);
      for (int i = 0; i < multipliers.length; i++) {
        onCurrent[i] = weight * multipliers[i] + frame.ownWeight * onCharge[i];
        multipliers[i] += onCharge[i];
      }
      circuit.addSensitivities(frame.voltage, onCharge, onCurrent, gradient);
      laterWeight = frame.previousWeight;
    }
    // The first frame is the DC state, which moves with the widths in its own way.
    Frame first = tape.frame(0);
    for (int i = 0; i < multipliers.length; i++) {
      onCharge[i] = -multipliers[i];
      onCurrent[i] = laterWeight * multipliers[i];
    }
    circuit.rest(first.voltage, -1);
    circuit.addSensitivities(first.voltage, onCharge, onCurrent, gradient);
    Arrays.fill(multipliers, 0);
    pattern.addTransposed(multipliers, 1, first.capacitance, onCharge);
    pattern.addTransposed(multipliers, 1, first.conductance, onCurrent);
    seed(multipliers, 1, tape, 0, output, edge);
    Arrays.fill(multipliers, unknownLanes, multipliers.length, 0);
    start.addGradient(multipliers, onCharge, gradient);
  }

  private static void seed(
      double[] lanes, double sign, Tape tape, int n, int output, OutputEdge edge) {
    lanes[output * LANES + DELAY] += sign * edge.middle().sensitivity(tape.times, n);
    lanes[output * LANES + SLEW] +=
        sign * (edge.end().sensitivity(tape.times, n) - edge.start().sensitivity(tape.times, n));
  }
}
