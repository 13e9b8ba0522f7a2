package org.cellsizer.delay.engine;

import java.util.stream.IntStream;
import org.cellsizer.core.evaluation.Bench;
import org.cellsizer.core.evaluation.EvaluationException;

/**
 * Steps a circuit through its input ramps. Each step starts from a straight-line prediction and
 * usually needs one Newton round. Its length follows smoothly from the step before, so that results
 * are smooth in the widths.
 */
final class Integrator {
  /** The most that a node should move in a step, as a share of the supply. */
  private static final double SWING = 0.09;

  /** By how much the prediction should miss, as a share of the supply. */
  private static final double PREDICTOR_ERROR = 0.012;

  /** A Newton correction below this share of the supply is not checked by another round. */
  private static final double CONVERGED = 0.03;

  /** The share of a step's current that is taken at its end. */
  private static final double TRAPEZOIDAL = 0.5;

  private static final double BACKWARD_EULER = 1;

  /** Finer steps take in the bend of the tables too, and all of it from half the usual error. */
  private static final double BEND_BY_SHARE = 2;

  private static final double GROWTH = 2;
  private static final double GROWTH_AT_REST = 2.5;
  private static final int MAX_ROUNDS = 8;
  private static final int MAX_ATTEMPTS = 3000;

  /** A long path has one edge after another. */
  private static final int ATTEMPTS_FOR_A_NODE = 20;

  /** No waveform needs a shorter step; see {@link #recoveryStep}. */
  private static final double SHORTEST_STEP = 1e-15;

  private static final double FIRST_RECOVERY_STEP = 1e-13;

  /**
   * In a recovery step, this conductance from each node to Newton's last guess keeps the rounds
   * tame.
   */
  private static final double DAMPING_CONDUCTANCE = 1e-2;

  /** No cell takes this long, in seconds. */
  private static final double LONGEST_TIME = 1e-4;

  final Tape tape;

  private final Circuit circuit;
  private final int unknowns;

  private final double[] solution;

  /** For each unknown, q - previousWeight i of the frame before: what a step has to balance. */
  private final double[] history;

  /** The nodes that drive a gate or an output: the cell is at rest once they have arrived. */
  private final int[] watched;

  /** The inputs of the present run. */
  Drive drive;

  /** Whether the frames keep their matrices, for the way back. */
  boolean keepsJacobians;

  private double[] to = {};
  private double time;
  private double length;
  private int attempts;

  /**
   * Far beyond the rails a charge can fall as its voltage rises, and no step is short enough to
   * follow that. A backward-Euler step of this length, doubled until it converges, gets across. It
   * is zero otherwise.
   */
  private double recoveryStep;

  private double allowedSwing;
  private double allowedPredictorError;

  /** How far the last step moved a node, and how far from its prediction. */
  private double swing;

  private double predictorError;

  Integrator(Circuit circuit, IntStream outputs, Drive first) {
    drive = first;
    this.circuit = circuit;

    tape = new Tape(circuit);
    unknowns = circuit.nodes.unknowns;
    solution = new double[unknowns];
    history = new double[unknowns];
    watched =
        IntStream.concat(outputs, circuit.devices.stream().mapToInt(Device::gate))
            .filter(node -> node < unknowns)
            .distinct()
            .toArray();
  }

  /**
   * Begins a transition between two DC states.
   *
   * @param errorShare 1 for the usual steps, and less for steps with that share of their error
   */
  void start(double[] from, double[] toVoltage, Drive inputs, double errorShare) {
    allowedSwing = SWING * Math.sqrt(errorShare);
    allowedPredictorError = PREDICTOR_ERROR * errorShare;

    to = toVoltage;
    drive = inputs;
    time = 0;
    attempts = 0;
    recoveryStep = 0;
    length = Double.POSITIVE_INFINITY;
    tape.count = 0;
    Frame first = tape.next();
    System.arraycopy(from, 0, first.voltage, 0, from.length);
    circuit.rest(from, drive.mask);
    circuit.begin(from, Math.min(1, BEND_BY_SHARE * (1 - errorShare)));
    readCharges(first);
    circuit.pattern.apply(circuit.sums.current, circuit.sums.conductance, from, first.current);
    keepJacobian(first);
    first.ownWeight = 0;
    tape.keep(0);
  }

  /** Steps until the ramp is over and the watched nodes are near their ends, or until a time. */
  void runToRest(double end) {
    while (time < drive.end) {
      double corner = drive.nextCorner(time);
      length = Math.min(length, drive.startingAt(time) * allowedSwing / 2);
      double left = corner - time;
      advance(left <= length ? corner : time + Math.min(length, left / 2), TRAPEZOIDAL);
    }
    circuit.rest(to, 0);
    while (time < end && !hasArrived()) {
      advance(Math.min(end, time + length), TRAPEZOIDAL);
    }
  }

  /** One more accurate step. */
  void step() {
    advance(time + length, TRAPEZOIDAL);
  }

  /** Lets the charges settle up to a time, in long backward-Euler steps. */
  void settle(double end) {
    while (time < end) {
      if (time + length >= end) {
        // The charges are read after this step, and an old companion model would show as noise in
        // them.
        circuit.expireCompanionModels();
      }
      advance(Math.min(end, time + length), BACKWARD_EULER);
    }
    readCharges(tape.frame(tape.count - 1));
  }

  /** The steps keep only the charges of the unknown nodes. */
  private void readCharges(Frame frame) {
    circuit.pattern.apply(
        circuit.sums.charge, circuit.sums.capacitance, frame.voltage, frame.charge);
  }

  private void keepJacobian(Frame frame) {
    if (keepsJacobians) {
      frame.copyJacobian(circuit.sums);
    }
  }

  boolean isExhausted() {
    return time > LONGEST_TIME;
  }

  double time() {
    return time;
  }

  boolean hasArrived() {
    double[] voltage = tape.frame(tape.count - 1).voltage;
    for (int node : watched) {
      if (Math.abs(voltage[node] - to[node]) > (1 - Bench.SLEW_END) * circuit.vdd) {
        return false;
      }
    }
    return true;
  }

  /** Tries a step to a time, and sets the length of the next try. */
  private void advance(double target, double implicitShare) {
    if (++attempts > MAX_ATTEMPTS + ATTEMPTS_FOR_A_NODE * unknowns) {
      throw new EvaluationException(
          "the built-in engine cannot follow a transition; use --evaluator ngspice for this cell");
    }
    double tried = target - time;
    boolean settling = implicitShare == BACKWARD_EULER || recoveryStep > 0;
    Frame frame = tape.next();
    frame.ownWeight = settling ? tried : implicitShare * tried;
    frame.previousWeight = tried - frame.ownWeight;
    predict(frame, target, settling);
    if (!converge(frame)
        || (!settling
            && (swing > 2 * allowedSwing || predictorError > 5 * allowedPredictorError))) {
      recoveryStep *= 2;
      plan(recoveryStep > 0 ? recoveryStep : tried / 2.5);
      return;
    }
    recoveryStep = 0;
    circuit.pattern.apply(
        circuit.sums.current, circuit.sums.conductance, frame.voltage, frame.current);
    for (int node = 0; node < unknowns; node++) {
      frame.charge[node] = history[node] - frame.ownWeight * frame.current[node];
    }
    keepJacobian(frame);
    tape.keep(target);
    time = target;
    plan(
        tried
            * (settling
                ? GROWTH_AT_REST
                : Math.min(
                    GROWTH,
                    Math.min(
                        allowedSwing / swing, Math.sqrt(allowedPredictorError / predictorError)))));
  }

  private void plan(double wanted) {
    recoveryStep = wanted < SHORTEST_STEP ? FIRST_RECOVERY_STEP : recoveryStep;
    length = recoveryStep > 0 ? recoveryStep : wanted;
  }

  private void predict(Frame frame, double target, boolean settling) {
    int last = tape.count - 1;
    double[] now = tape.frame(last).voltage;
    System.arraycopy(now, 0, frame.voltage, 0, now.length);
    drive.apply(frame.voltage, target);
    if (last > 0) {
      double[] before = tape.frame(last - 1).voltage;
      // A node that is settling slows down, and a straight line would overshoot.
      double reach = settling ? 0.5 : (target - time) / (time - tape.times[last - 1]);
      for (int node = 0; node < unknowns; node++) {
        frame.voltage[node] += reach * (now[node] - before[node]);
      }
    }
  }

  /** Solves q + ownWeight i = history on the companion model, so that charge is conserved. */
  private boolean converge(Frame frame) {
    Frame previous = tape.frame(tape.count - 1);
    Frame sums = circuit.sums;
    double[] voltage = frame.voltage;
    double damping = recoveryStep * DAMPING_CONDUCTANCE;
    double inputSwing = 0;
    for (int node : drive.nodes) {
      inputSwing = larger(inputSwing, Math.abs(voltage[node] - previous.voltage[node]));
    }
    for (int node = 0; node < unknowns; node++) {
      history[node] = previous.charge[node] - frame.previousWeight * previous.current[node];
    }
    for (int round = 0; round < MAX_ROUNDS; round++) {
      circuit.linearise(voltage);
      sums.factor(circuit.pattern, frame.ownWeight, damping);
      for (int node = 0; node < unknowns; node++) {
        solution[node] =
            history[node]
                - sums.charge[node]
                - frame.ownWeight * sums.current[node]
                + damping * voltage[node];
      }
      circuit.pattern.solve(sums.factors, solution);
      double largest = 0;
      double moved = inputSwing;
      for (int node = 0; node < unknowns; node++) {
        largest = larger(largest, Math.abs(solution[node] - voltage[node]));
        moved = larger(moved, Math.abs(solution[node] - previous.voltage[node]));
        voltage[node] = solution[node];
      }
      swing = moved / circuit.vdd;
      predictorError = round == 0 ? largest / circuit.vdd : predictorError;
      if (largest < CONVERGED * circuit.vdd) {
        return true;
      }
      if (!(largest < circuit.vdd)) {
        return false;
      }
    }
    return false;
  }

  /** Quicker than {@link Math#max}, and it too passes on a new value that is not a number. */
  private static double larger(double largest, double next) {
    return next <= largest || Double.isNaN(largest) ? largest : next;
  }
}
