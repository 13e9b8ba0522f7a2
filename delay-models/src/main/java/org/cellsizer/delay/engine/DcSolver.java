package org.cellsizer.delay.engine;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.cellsizer.core.evaluation.EvaluationException;
import org.cellsizer.core.logic.CellState;
import org.cellsizer.core.logic.Level;
import org.jspecify.annotations.Nullable;

/** Finds the DC operating point of each of a cell's states. */
final class DcSolver {
  private static final int MAX_ROUNDS = 300;

  /** Newton's error after a step this small is some microvolts. */
  private static final double CONVERGED = 1e-3;

  /** The largest step, as a share of the supply. */
  private static final double LONGEST_STEP = 0.1;

  /** Gives a voltage to a net that only capacitors touch. */
  private static final double SHUNT = 1e-16;

  /** Keeps a dynamic node at the rail that it was charged to. */
  private static final double HOLDING = 1e-3;

  /** What is fixed about a state. */
  private static final class State {
    /** For each unknown, a conductance and the voltage that it leads to. */
    final double[] shunts;

    final double[] shuntVoltages;

    /** The solution at the original widths: a close start that does not depend on earlier calls. */
    double[] start;

    State(Circuit circuit, CellState state) {
      Nodes nodes = circuit.nodes;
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
    }
  }

  private final Circuit circuit;
  private final SparsePattern pattern;
  private final LeakingDevice[] devices;
  private final List<State> states;
  private final double[] conductance;
  private final double[] factors;
  private final double[] step;
  private final double[] lastStep;
  private final double[] limit;

  /**
   * The tables hold a simulator's gmin across each junction, of which {@code surplusGmin} is taken
   * out.
   */
  DcSolver(Circuit circuit, SizedCircuit original, double surplusGmin) {
    this.circuit = circuit;
    pattern = circuit.pattern;
    devices =
        circuit.devices.stream()
            .map(device -> new LeakingDevice(device, circuit, surplusGmin))
            .toArray(LeakingDevice[]::new);
    states = circuit.logic.states().stream().map(state -> new State(circuit, state)).toList();
    conductance = new double[pattern.total + 1];
    factors = new double[pattern.square];
    step = new double[pattern.unknowns];
    lastStep = new double[pattern.unknowns];
    limit = new double[pattern.unknowns];
    states.forEach(state -> state.start = solve(state, original, null).voltage);
  }

  /** One for each state. They can be differentiated if there are perturbations. */
  List<OperatingPoint> solve(SizedCircuit sized, @Nullable Perturbations by) {
    List<OperatingPoint> points = new ArrayList<>(states.size());
    for (State state : states) {
      points.add(solve(state, sized, by));
    }
    return points;
  }

  OperatingPoint solve(int state, SizedCircuit sized) {
    return solve(states.get(state), sized, null);
  }

  private OperatingPoint solve(State state, SizedCircuit sized, @Nullable Perturbations by) {
    double[] voltage = state.start.clone();
    double[] current = new double[voltage.length];
    Arrays.fill(limit, LONGEST_STEP * circuit.vdd);
    Arrays.fill(lastStep, 0);
    for (int round = 0; round < MAX_ROUNDS; round++) {
      if (newtonStep(state, sized, voltage, current) < CONVERGED) {
        OperatingPoint.Linearisation linear =
            by == null
                ? null
                : new OperatingPoint.Linearisation(
                    conductance.clone(),
                    factors.clone(),
                    by.groups,
                    by.restingChanges(devices, voltage));
        for (int slot = pattern.square; slot < pattern.size; slot++) {
          current[pattern.rows[slot]] += conductance[slot] * step[pattern.columns[slot]];
        }
        for (int node = 0; node < step.length; node++) {
          voltage[node] += step[node];
        }
        return new OperatingPoint(circuit, voltage, current, linear);
      }
      takeDampedStep(voltage);
    }
    throw new EvaluationException(
        "the built-in engine finds no DC state; use --evaluator ngspice for this cell");
  }

  /** Computes the step, and returns its largest part. */
  private double newtonStep(State state, SizedCircuit sized, double[] voltage, double[] current) {
    Arrays.fill(current, 0);
    Arrays.fill(conductance, 0);
    for (int i = 0; i < devices.length; i++) {
      devices[i].stamp(sized.blends[i], voltage, current, conductance);
    }
    for (Circuit.Linear resistor : circuit.resistors) {
      stamp(resistor.first(), resistor.second(), resistor.value(), voltage, current);
      stamp(resistor.second(), resistor.first(), resistor.value(), voltage, current);
    }
    System.arraycopy(conductance, 0, factors, 0, factors.length);
    for (int node = 0; node < step.length; node++) {
      factors[node] += state.shunts[node];
      step[node] =
          -current[node] - state.shunts[node] * (voltage[node] - state.shuntVoltages[node]);
    }
    pattern.factor(factors);
    pattern.solve(factors, step);
    double largest = 0;
    for (double part : step) {
      largest = Math.max(largest, Math.abs(part));
    }
    return largest;
  }

  /** One end of a resistor. */
  private void stamp(int end, int other, double value, double[] voltage, double[] current) {
    current[end] += value * (voltage[end] - voltage[other]);
    conductance[pattern.slot(end, end)] += value;
    conductance[pattern.slot(end, other)] -= value;
  }

  /** Currents that saturate make Newton overshoot, so a node that turns back halves its reach. */
  private void takeDampedStep(double[] voltage) {
    for (int node = 0; node < step.length; node++) {
      boolean turns = step[node] * lastStep[node] < 0;
      limit[node] =
          turns
              ? Math.max(CONVERGED, limit[node] / 2)
              : Math.min(LONGEST_STEP * circuit.vdd, limit[node] * 1.2);
      lastStep[node] = Math.max(-limit[node], Math.min(limit[node], step[node]));
      voltage[node] = Math.max(0, Math.min(circuit.vdd, voltage[node] + lastStep[node]));
    }
  }
}
