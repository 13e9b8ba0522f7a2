package org.cellsizer.delay.engine;

import java.util.Arrays;
import java.util.function.IntFunction;
import org.cellsizer.delay.lanes.LaneProgram;
import org.cellsizer.delay.lanes.Lanes;
import org.cellsizer.delay.lanes.Rows;
import org.cellsizer.delay.lanes.Sum;

/**
 * A circuit's time step as programs on lanes. A step obeys q - q' + ownWeight i + previousWeight i'
 * = 0 at the unknown nodes. A known node's q is carried on by the same equation, so that it falls
 * behind the elements' charge by what its source has delivered.
 *
 * <p>The numbers here are rows. Those in an array go by the nodes, or by the slots of the matrices.
 */
final class StepEquations {
  /** In farads. Beside it, no charge of a cell moves a node. */
  private static final double HOLDING_CAPACITANCE = 1;

  final Circuit circuit;
  final Rows rows;
  final Companions companions;

  /** The share of the last step's move by which the prediction goes on. */
  final int reach;

  /** A capacitance from each node to Newton's last guess. */
  final int damping;

  /** Where the elements are linearised. A lane sets the known nodes here and in the solution. */
  final int[] guess;

  /** How far the solution is from the guess, and from the step before. */
  final int correction;

  final int swing;

  /** At the solution. */
  final int[] charge;

  final int[] current;

  /** The rows from here to {@link #tapeEnd} are those that the way back needs. */
  final int tapeStart;

  final int ownWeight;
  final int previousWeight;
  final int[] solution;
  final int[] conductance;

  /** Those of capacitance + ownWeight conductance. */
  final int[] factors;

  final int tapeEnd;

  /** Only {@link #readCharges} brings these up to date. */
  final int[] elementCharge;

  final int[] capacitance;

  /** The voltages of the unknowns at the last two steps that were accepted. */
  private final int[] now;

  private final int[] before;

  /**
   * The rows of {@link #charge} and {@link #current} lie together, and a copy from the last
   * accepted step lies behind them.
   */
  private final int stateLength;

  /** A bit for each lane that stays on its step for another Newton round. */
  private int iterating;

  /** For each node, q' - previousWeight i': what a step has to balance. */
  private final int[] history;

  private final LaneProgram predict;
  private final LaneProgram carryOver;
  private final LaneProgram factor;
  private final LaneProgram solve;
  private final LaneProgram readCharges;
  private boolean hasCharges;

  StepEquations(Circuit circuit, Lanes lanes) {
    this.circuit = circuit;
    Nodes nodes = circuit.nodes;
    SparsePattern pattern = circuit.pattern;
    rows = new Rows(lanes);
    reach = rows.add();
    damping = rows.add();
    correction = rows.add();
    swing = rows.add();
    before = rows.add(nodes.unknowns);
    now = rows.add(nodes.unknowns);
    guess = rows.add(nodes.count);
    companions = new Companions(circuit, rows, guess);
    tapeStart = rows.end();
    ownWeight = rows.add();
    previousWeight = rows.add();
    solution = rows.add(nodes.count);
    factors = rows.add(pattern.square);
    conductance = new int[pattern.size];
    Arrays.setAll(
        conductance, slot -> companions.currents.slope(slot).isEmpty() ? Rows.ZERO : rows.add());
    tapeEnd = rows.end();
    charge = rows.add(nodes.ground);
    current = new int[nodes.ground];
    Arrays.setAll(
        current, node -> companions.currents.offset(node).isEmpty() ? Rows.ZERO : rows.add());
    stateLength = rows.end() - charge[0];
    rows.add(stateLength / rows.width);
    predict = new LaneProgram(rows);
    for (int node = 0; node < now.length; node++) {
      predict.set(
          guess[node], Sum.of(solution[node]).plus(reach, solution[node]).minus(reach, now[node]));
    }
    carryOver = new LaneProgram(rows);
    history = new int[nodes.ground];
    Arrays.setAll(
        history,
        node -> carryOver.value(Sum.of(charge[node]).minus(previousWeight, current[node])));
    factor = factorisation();
    solve = solution();
    capacitance = new int[pattern.size];
    elementCharge = new int[nodes.ground];
    readCharges = charges();
  }

  private LaneProgram factorisation() {
    LaneProgram program = new LaneProgram(rows);
    for (int slot = 0; slot < conductance.length; slot++) {
      if (conductance[slot] != Rows.ZERO) {
        program.set(conductance[slot], companions.currents.slope(slot));
      }
    }
    Sum[] jacobian = new Sum[factors.length];
    Arrays.setAll(
        jacobian,
        slot ->
            Sum.of(slot < now.length ? damping : Rows.ZERO)
                .plus(companions.charges.slope(slot))
                .plus(ownWeight, conductance[slot]));
    circuit.pattern.factor(program, jacobian, factors);
    return program;
  }

  /** Solves q + ownWeight i = history on the companion models, so that charge is conserved. */
  private LaneProgram solution() {
    LaneProgram program = new LaneProgram(rows);
    int[] offsets = new int[history.length];
    Arrays.setAll(offsets, node -> program.value(companions.currents.offset(node)));
    Sum[] rightSide = new Sum[now.length];
    Arrays.setAll(
        rightSide,
        node ->
            Sum.of(history[node])
                .minus(companions.charges.offset(node))
                .minus(ownWeight, offsets[node])
                .plus(damping, guess[node]));
    int[] solved = Arrays.copyOf(solution, now.length);
    circuit.pattern.solve(program, factors, rightSide, solved);
    program.setDistance(correction, solved, guess);
    program.setDistance(swing, solved, now);
    Sum[] currents = applied(conductance, node -> Sum.of(offsets[node]));
    for (int node = 0; node < history.length; node++) {
      if (current[node] != Rows.ZERO) {
        program.set(current[node], currents[node]);
        program.set(charge[node], Sum.of(history[node]).minus(ownWeight, current[node]));
      }
    }
    return program;
  }

  private LaneProgram charges() {
    LaneProgram program = new LaneProgram(rows);
    Arrays.setAll(capacitance, slot -> program.value(companions.charges.slope(slot)));
    Sum[] charges = applied(capacitance, node -> new Sum().plus(companions.charges.offset(node)));
    Arrays.setAll(elementCharge, node -> program.value(charges[node]));
    return program;
  }

  /** For each node but the ground, an offset plus a matrix times the unknown voltages. */
  private Sum[] applied(int[] matrix, IntFunction<Sum> offset) {
    SparsePattern pattern = circuit.pattern;
    Sum[] sums = new Sum[history.length];
    Arrays.setAll(sums, offset);
    for (int slot = 0; slot < pattern.size; slot++) {
      if (pattern.rows[slot] < sums.length) {
        sums[pattern.rows[slot]].plus(matrix[slot], solution[pattern.columns[slot]]);
      }
    }
    return sums;
  }

  /**
   * One Newton round in the lanes that have a bit in a mask. It goes on from the last solution, as
   * from an accepted step, unless a lane has said otherwise.
   */
  void round(int lanes) {
    predict.run();
    for (int left = iterating; left != 0; left &= left - 1) {
      reject(Integer.numberOfTrailingZeros(left));
    }
    iterating = 0;
    carryOver.run();
    double[] values = rows.values();
    if (now.length > 0) {
      System.arraycopy(values, now[0], values, before[0], now.length * rows.width);
      System.arraycopy(values, solution[0], values, now[0], now.length * rows.width);
    }
    System.arraycopy(values, charge[0], values, charge[0] + stateLength, stateLength);
    linearise(lanes);
    solve.run();
    hasCharges = false;
  }

  /** Takes a lane back to its last accepted step. */
  void reject(int lane) {
    double[] values = rows.values();
    for (int node = 0; node < now.length; node++) {
      values[solution[node] + lane] = values[now[node] + lane];
      values[now[node] + lane] = values[before[node] + lane];
    }
    for (int index = charge[0] + lane; index < charge[0] + stateLength; index += rows.width) {
      values[index] = values[index + stateLength];
    }
  }

  /** Has a lane take its solution as the next guess for the same step. */
  void iterate(int lane) {
    rows.values()[reach + lane] = 0;
    iterating |= 1 << lane;
  }

  /** Has a lane forget its past, and stay at the voltages of its solution. */
  void hold(int lane) {
    double[] values = rows.values();
    for (int row : now) {
      values[row + lane] = 0;
    }
    for (int index = charge[0] + lane; index < charge[0] + stateLength; index += rows.width) {
      values[index] = 0;
    }
    values[reach + lane] = 0;
    values[ownWeight + lane] = 0;
    values[previousWeight + lane] = 0;
    values[damping + lane] = HOLDING_CAPACITANCE;
  }

  /** Factors the matrix at the guess. */
  void linearise(int lanes) {
    companions.linearise(lanes);
    factor.run();
  }

  /** Only the ends of a run need the elements' own charges. */
  void readCharges() {
    if (!hasCharges) {
      readCharges.run();
      hasCharges = true;
    }
  }
}
