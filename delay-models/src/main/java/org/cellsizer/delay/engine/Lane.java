package org.cellsizer.delay.engine;

import java.util.List;
import java.util.Objects;
import org.cellsizer.core.evaluation.Bench;
import org.cellsizer.core.evaluation.EvaluationException;
import org.jspecify.annotations.Nullable;

/**
 * Chooses the time steps of the run in one lane. Each step starts from a straight-line prediction
 * and usually needs one Newton round. Its length follows smoothly from the step before, so that
 * results are smooth in the widths.
 */
final class Lane {
  /** The most that a node should move in a step, as a share of the supply. */
  private static final double SWING = 0.09;

  /** By how much the prediction should miss, as a share of the supply. */
  private static final double PREDICTOR_ERROR = 0.012;

  /** A Newton correction below this share of the supply is not checked by another round. */
  private static final double CONVERGED = 0.03;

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

  final int index;
  final Trace trace;

  private final StepEquations equations;
  private final Circuit circuit;
  private final double perVolt;

  private @Nullable Transient run;
  private @Nullable TapedRun taped;
  private boolean taping;
  private double time;

  /** The end of the step that is being tried, and the length of the next try. */
  private double target;

  private double length;
  private boolean settling;
  private int attempts;
  private int newtonRounds;

  /**
   * Far beyond the rails a charge can fall as its voltage rises, and no step is short enough to
   * follow that. A backward-Euler step of this length, doubled until it converges, gets across. It
   * is zero otherwise.
   */
  private double recoveryStep;

  /** In volts, as are the next three. */
  private double allowedSwing;

  private double allowedPredictorError;
  private double inputSwing;
  private double predictorError;
  private double firstSupplyCurrent;

  Lane(StepEquations equations, int index) {
    this.equations = equations;
    this.index = index;
    circuit = equations.circuit;
    perVolt = 1 / circuit.vdd;
    trace = new Trace(circuit);
  }

  boolean isBusy() {
    return run != null;
  }

  double time() {
    return time;
  }

  /** Takes on a run, which ends with a {@link TapedRun} if that is wanted. */
  void begin(Transient next, boolean withTape) {
    run = next;
    taping = withTape;
    restart();
  }

  /** Goes back to the run's first state. */
  void restart() {
    Transient own = Objects.requireNonNull(run);
    allowedSwing = SWING * Math.sqrt(own.errorShare) * circuit.vdd;
    allowedPredictorError = PREDICTOR_ERROR * own.errorShare * circuit.vdd;
    time = 0;
    attempts = 0;
    recoveryStep = 0;
    length = Double.POSITIVE_INFINITY;
    trace.count = 0;
    for (int node = 0; node < circuit.nodes.count; node++) {
      setVoltage(node, own.from.voltage[node]);
    }
    equations.companions.begin(index, own.sized, Math.min(1, BEND_BY_SHARE * (1 - own.errorShare)));
    set(equations.companions.load, own.load);
    equations.hold(index);
  }

  /** Judges the solution of a round, and sets up the next. */
  void conclude(int round) {
    Transient own = Objects.requireNonNull(run);
    try {
      if (trace.count == 0) {
        keepFirst(round);
      } else if (!judge(round)) {
        return;
      }
      if (time < own.drive.end) {
        double corner = own.drive.nextCorner(time);
        length = Math.min(length, own.drive.startingAt(time) * allowedSwing * perVolt / 2);
        double left = corner - time;
        attempt(left <= length ? corner : time + Math.min(length, left / 2), false);
      } else {
        own.proceed(this);
      }
    } catch (EvaluationException e) {
      own.fail(e);
      finish();
    }
  }

  private void keepFirst(int round) {
    equations.readCharges();
    for (int node = 0; node < equations.charge.length; node++) {
      set(equations.charge[node], get(equations.elementCharge[node]));
    }

    trace.add(0, round, equations.rows.values(), equations.solution, index);
    firstSupplyCurrent = supplyCurrent();
    taped = taping ? new TapedRun(equations, index) : null;
  }

  /** Accepts or rejects the step, or returns false if it needs another Newton round. */
  private boolean judge(int round) {
    double correction = get(equations.correction);
    predictorError = newtonRounds++ == 0 ? correction : predictorError;
    boolean converged = correction < CONVERGED * circuit.vdd;
    if (!converged && correction < circuit.vdd && newtonRounds < MAX_ROUNDS) {
      equations.iterate(index);
      return false;
    }
    double swing = get(equations.swing) > inputSwing ? get(equations.swing) : inputSwing;
    double tried = target - time;
    if (!converged
        || (!settling
            && (swing > 2 * allowedSwing || predictorError > 5 * allowedPredictorError))) {
      equations.reject(index);
      recoveryStep *= 2;
      plan(recoveryStep > 0 ? recoveryStep : tried / 2.5);
      return true;
    }

    trace.add(target, round, equations.rows.values(), equations.solution, index);
    time = target;
    recoveryStep = 0;
    plan(
        tried
            * (settling
                ? GROWTH_AT_REST
                : Math.min(
                    GROWTH,
                    Math.min(
                        allowedSwing / swing, Math.sqrt(allowedPredictorError / predictorError)))));
    return true;
  }

  private void plan(double wanted) {
    recoveryStep = wanted < SHORTEST_STEP ? FIRST_RECOVERY_STEP : recoveryStep;
    length = recoveryStep > 0 ? recoveryStep : wanted;
  }

  /** Tries an accurate step, which ends at a time or before. */
  void step(double end) {
    attempt(Math.min(end, time + length), false);
  }

  /** Tries a long backward-Euler step, which lets the charges settle up to a time. */
  void settle(double end) {
    if (time + length >= end) {
      // The charges are read after this step, and an old companion model would show as noise in
      // them.
      equations.companions.bypass.expire(index);
    }
    attempt(Math.min(end, time + length), true);
  }

  private void attempt(double end, boolean backwardEuler) {
    if (++attempts > MAX_ATTEMPTS + ATTEMPTS_FOR_A_NODE * circuit.nodes.unknowns) {
      throw new EvaluationException(
          "the built-in engine cannot follow a transition; use --evaluator ngspice for this cell");
    }
    target = end;
    newtonRounds = 0;
    settling = backwardEuler || recoveryStep > 0;
    double tried = end - time;

    set(equations.ownWeight, settling ? tried : tried / 2);
    set(equations.previousWeight, settling ? 0 : tried / 2);
    set(equations.damping, recoveryStep * DAMPING_CONDUCTANCE);
    // A node that is settling slows down, and a straight line would overshoot.
    set(
        equations.reach,
        trace.count == 1 ? 0 : settling ? 0.5 : tried / (time - trace.times[trace.count - 2]));
    inputSwing = 0;
    Drive drive = Objects.requireNonNull(run).drive;
    for (int i = 0; time < drive.end && i < drive.nodes.length; i++) {
      int node = drive.nodes[i];
      double volts = drive.voltage(i, end);
      inputSwing = Math.max(inputSwing, Math.abs(volts - trace.last(node)));
      if (volts != get(equations.guess[node])) {
        setVoltage(node, volts);
      }
    }
  }

  boolean isExhausted() {
    return time > LONGEST_TIME;
  }

  /** Whether the watched nodes are near their ends. */
  boolean hasArrived() {
    double[] ends = Objects.requireNonNull(run).to.voltage;
    for (int node : circuit.watched) {
      if (Math.abs(trace.last(node) - ends[node]) > (1 - Bench.SLEW_END) * circuit.vdd) {
        return false;
      }
    }
    return true;
  }

  /** The charge that the source at a known node has delivered. */
  double delivered(int node) {
    equations.readCharges();
    return get(equations.elementCharge[node]) - get(equations.charge[node]);
  }

  /** The power from all supplies, over Vdd. */
  double supplyCurrent() {
    double sum = 0;
    for (int node = circuit.nodes.firstSupply; node <= circuit.nodes.supply; node++) {
      sum += get(equations.current[node]) * trace.last(node) * perVolt;
    }
    return sum;
  }

  /** The same in the first state. */
  double firstSupplyCurrent() {
    return firstSupplyCurrent;
  }

  boolean isTaping() {
    return taping;
  }

  /**
   * Ends the run. An idle lane is held, for it could drift into subnormal numbers, which are slow.
   */
  void finish() {
    equations.hold(index);
    run = null;
  }

  /**
   * Ends a taped run, with what is to be differentiated, and an input whose charge is too, or -1.
   */
  void finish(List<Probe> probes, int input) {
    TapedRun own = Objects.requireNonNull(taped);
    own.end(trace, probes, input);
    Objects.requireNonNull(run).taped = own;
    finish();
  }

  private void setVoltage(int node, double volts) {
    set(equations.guess[node], volts);
    set(equations.solution[node], volts);
    if (node >= circuit.nodes.unknowns) {
      equations.companions.move(index, node, volts);
    }
  }

  private double get(int row) {
    return equations.rows.values()[row + index];
  }

  private void set(int row, double value) {
    equations.rows.values()[row + index] = value;
  }
}
