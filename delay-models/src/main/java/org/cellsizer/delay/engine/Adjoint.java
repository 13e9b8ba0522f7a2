package org.cellsizer.delay.engine;

import java.util.Arrays;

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
   * Differentiates a state: the supply's current, in the pin lane that of all sources at Vdd, and
   * in the delay lane the voltage of a node, unless that is -1.
   */
  void run(OperatingPoint state, int probed) {
    Nodes nodes = circuit.nodes;
    Arrays.fill(gradient, 0);
    Arrays.fill(multipliers, 0);

    if (probed >= 0) {
      multipliers[probed * LANES + DELAY] = 1;
    }
    for (int node = nodes.unknowns; node < nodes.count; node++) {
      multipliers[node * LANES + PIN_CHARGE] = state.frame.voltage[node] / circuit.vdd;
      multipliers[node * LANES + SUPPLY_CHARGE] =
          node >= nodes.firstSupply ? state.frame.voltage[node] / circuit.vdd : 0;
    }
    state.addGradient(multipliers, onCharge, gradient);
  }

  /**
   * Differentiates the integrator's last run: what a probe reads, the charge from the supply and
   * the rising inputs, and the charge through one input, unless that is -1.
   *
   * @param ramp the index of a ramp, or -1
   * @return the derivative of the delay lane by the time at which that ramp starts
   */
  double run(Integrator integrator, OperatingPoint start, Probe probe, int input, int ramp) {
    Tape tape = integrator.tape;
    Drive drive = integrator.drive;
    Arrays.fill(gradient, 0);
    Arrays.fill(multipliers, 0);
    double laterWeight = 0;
    double byLateness = 0;
    boolean inputsMove = false;
    circuit.rest(tape.frame(tape.count - 1).voltage, 0);
    for (int n = tape.count - 1; n > 0; n--) {
      Frame frame = tape.frame(n);
      if (!inputsMove && tape.times[n] <= drive.end) {
        inputsMove = true;
        circuit.rest(frame.voltage, drive.mask);
      }
      frame = circuit.hasFeedback ? relinearised(frame) : frame;
      Arrays.fill(onCharge, 0);
      if (n == tape.count - 1) {
        seedCharges(tape, input);
      }
      double weight = frame.ownWeight + laterWeight;
      circuit.pattern.addTransposed(onCharge, -weight, frame.conductance, multipliers);
      probe.seed(onCharge, -1, n);
      circuit.pattern.solveTransposed(frame.factors, onCharge);
      for (int i = 0; i < multipliers.length; i++) {
        onCurrent[i] = weight * multipliers[i] + frame.ownWeight * onCharge[i];
        multipliers[i] += onCharge[i];
      }
      circuit.addSensitivities(frame.voltage, onCharge, onCurrent, gradient);
      byLateness += ramp >= 0 && inputsMove ? byLateness(frame, drive, ramp, tape.times[n]) : 0;
      laterWeight = frame.previousWeight;
    }
    addStart(tape.frame(0), start, probe, laterWeight);
    return byLateness;
  }

  /**
   * A frame holds the slopes at its prediction. Feedback amplifies that error to several percent.
   */
  private Frame relinearised(Frame frame) {
    Frame exact = circuit.sums;
    circuit.linearise(frame.voltage);
    System.arraycopy(frame.voltage, 0, exact.voltage, 0, exact.voltage.length);
    exact.ownWeight = frame.ownWeight;
    exact.previousWeight = frame.previousWeight;
    exact.factor(circuit.pattern, frame.ownWeight, 0);
    return exact;
  }

  private void seedCharges(Tape tape, int input) {
    SparsePattern pattern = circuit.pattern;
    Frame last = tape.frame(tape.count - 1);
    for (int node = circuit.nodes.unknowns; node < circuit.nodes.ground; node++) {
      onCharge[node * LANES + SUPPLY_CHARGE] = tape.share(node);
      onCharge[node * LANES + PIN_CHARGE] = node == input ? 1 : 0;
    }
    for (int slot = pattern.square; slot < pattern.size; slot++) {
      SparsePattern.addLanes(
          onCharge,
          pattern.columns[slot],
          -last.capacitance[slot] - last.ownWeight * last.conductance[slot],
          onCharge,
          pattern.rows[slot]);
    }
  }

  /** A later ramp changes the inputs' voltages, and these enter as a width does. */
  private double byLateness(Frame frame, Drive drive, int ramp, double time) {
    SparsePattern pattern = circuit.pattern;
    double sum = 0;
    for (int i = 0; i < drive.nodes.length; i++) {
      double change = drive.byDelayOf(ramp, i, time);
      for (int slot = pattern.size; change != 0 && slot < pattern.total; slot++) {
        int lane = pattern.rows[slot] * LANES + DELAY;
        sum +=
            pattern.columns[slot] == drive.nodes[i]
                ? change
                    * (onCharge[lane] * frame.capacitance[slot]
                        + onCurrent[lane] * frame.conductance[slot])
                : 0;
      }
    }
    return sum;
  }

  /** The first frame is the DC state, which moves with the widths in its own way. */
  private void addStart(Frame first, OperatingPoint start, Probe probe, double laterWeight) {
    for (int i = 0; i < multipliers.length; i++) {
      onCharge[i] = -multipliers[i];
      onCurrent[i] = laterWeight * multipliers[i];
    }
    circuit.rest(first.voltage, 0);
    circuit.addSensitivities(first.voltage, onCharge, onCurrent, gradient);
    Arrays.fill(multipliers, 0);
    circuit.pattern.addTransposed(multipliers, 1, first.capacitance, onCharge);
    circuit.pattern.addTransposed(multipliers, 1, first.conductance, onCurrent);
    probe.seed(multipliers, 1, 0);
    start.addGradient(multipliers, onCharge, gradient);
  }
}
