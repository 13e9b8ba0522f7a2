package org.cellsizer.delay.engine;

import java.util.Arrays;
import org.cellsizer.core.evaluation.EvaluationException;
import org.cellsizer.core.logic.CellState;
import org.cellsizer.core.logic.Level;

/** One state of the inputs: its DC voltages and currents, and how they move with the widths. */
final class OperatingPoint {
  private static final int LANES = SparsePattern.LANES;
  private static final int MAX_ROUNDS = 300;

  /** Newton's error after a step this small is some microvolts. */
  private static final double CONVERGED = 1e-3;

  /** The largest step, as a share of the supply. */
  private static final double LONGEST_STEP = 0.1;

  /** Gives a voltage to a net that only capacitors touch. */
  private static final double SHUNT = 1e-16;

  /** Keeps a dynamic node at the rail that it was charged to. */
  private static final double HOLDING = 1e-3;

  final Frame frame;

  private final Circuit circuit;
  private final LeakingDevice[] devices;
  private final double[] currentsByWidth;
  private final double[] step;
  private final double[] lastStep;
  private final double[] limit;

  /** For each unknown, a conductance and the voltage that it leads to. */
  private final double[] shunts;

  private final double[] shuntVoltages;

  /** The solution at the original widths: a close start that does not depend on earlier calls. */
  private final double[] start;

  /** Solves the state at the circuit's present widths. */
  OperatingPoint(Circuit circuit, LeakingDevice[] devices, CellState state) {
    this.circuit = circuit;
    this.devices = devices;
    Nodes nodes = circuit.nodes;
    frame = circuit.newFrame();
    currentsByWidth = new double[devices.length * LeakingDevice.TERMINALS];
    step = new double[nodes.unknowns];
    lastStep = new double[nodes.unknowns];
    limit = new double[nodes.unknowns];
    start = new double[nodes.count];
    for (int net = 0; net < state.levels().size(); net++) {
      if (nodes.of(net) >= 0) {
        start[nodes.of(net)] =
            circuit.high(net)
                * (state.level(net) == Level.HIGH ? 1 : state.level(net) == Level.LOW ? 0 : 0.5);
      }
    }
    start[nodes.supply] = circuit.vdd;
    start[nodes.ground] = 0;
    shunts = new double[nodes.unknowns];
    shuntVoltages = new double[nodes.unknowns];
    Arrays.fill(shunts, SHUNT);
    for (int net : state.charged()) {
      shunts[nodes.of(net)] = HOLDING;
      shuntVoltages[nodes.of(net)] = start[nodes.of(net)];
    }
    solve();
    System.arraycopy(frame.voltage, 0, start, 0, start.length);
  }

  void solve() {
    System.arraycopy(start, 0, frame.voltage, 0, start.length);
    Arrays.fill(limit, LONGEST_STEP * circuit.vdd);
    Arrays.fill(lastStep, 0);
    for (int round = 0; round < MAX_ROUNDS; round++) {
      if (newtonStep() < CONVERGED) {
        for (int slot = circuit.pattern.square; slot < circuit.pattern.size; slot++) {
          frame.current[circuit.pattern.rows[slot]] +=
              frame.conductance[slot] * step[circuit.pattern.columns[slot]];
        }
        for (int node = 0; node < step.length; node++) {
          frame.voltage[node] += step[node];
        }
        return;
      }
      takeDampedStep();
    }
    throw new EvaluationException(
        "the built-in engine finds no DC state; use --evaluator ngspice for this cell");
  }

  /** Computes the step, and returns its largest part. */
  private double newtonStep() {
    Arrays.fill(frame.current, 0);
    Arrays.fill(frame.conductance, 0);
    for (LeakingDevice device : devices) {
      device.stamp(frame, currentsByWidth);
    }
    circuit.stampResistors(frame);
    System.arraycopy(frame.conductance, 0, frame.factors, 0, frame.factors.length);
    for (int node = 0; node < step.length; node++) {
      frame.factors[node] += shunts[node];
      step[node] =
          -frame.current[node] - shunts[node] * (frame.voltage[node] - shuntVoltages[node]);
    }
    circuit.pattern.factor(frame.factors);
    circuit.pattern.solve(frame.factors, step);
    double largest = 0;
    for (double part : step) {
      largest = Math.max(largest, Math.abs(part));
    }
    return largest;
  }

  /** Currents that saturate make Newton overshoot, so a node that turns back halves its reach. */
  private void takeDampedStep() {
    for (int node = 0; node < step.length; node++) {
      boolean turns = step[node] * lastStep[node] < 0;
      limit[node] =
          turns
              ? Math.max(CONVERGED, limit[node] / 2)
              : Math.min(LONGEST_STEP * circuit.vdd, limit[node] * 1.2);
      lastStep[node] = Math.max(-limit[node], Math.min(limit[node], step[node]));
      frame.voltage[node] =
          Math.max(0, Math.min(circuit.vdd, frame.voltage[node] + lastStep[node]));
    }
  }

  /**
   * Adds the gradient of a function of this state's voltages and source currents.
   *
   * @param lanes its derivatives: by the voltage of each unknown, and by the current of each known
   *     node; they are overwritten
   * @param scratch as long as the lanes
   */
  void addGradient(double[] lanes, double[] scratch, double[] gradient) {
    SparsePattern pattern = circuit.pattern;
    int unknownLanes = step.length * LANES;
    for (int i = 0; i < unknownLanes; i++) {
      scratch[i] = -lanes[i];
    }
    for (int slot = pattern.square; slot < pattern.size; slot++) {
      SparsePattern.addLanes(
          scratch, pattern.columns[slot], -frame.conductance[slot], lanes, pattern.rows[slot]);
    }
    pattern.solveTransposed(frame.factors, scratch);
    System.arraycopy(scratch, 0, lanes, 0, unknownLanes);
    for (LeakingDevice device : devices) {
      device.addSensitivity(currentsByWidth, lanes, gradient);
    }
  }
}
