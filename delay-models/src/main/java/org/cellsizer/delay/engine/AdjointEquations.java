package org.cellsizer.delay.engine;

import java.util.Arrays;
import org.cellsizer.delay.lanes.LaneProgram;
import org.cellsizer.delay.lanes.Rows;
import org.cellsizer.delay.lanes.Sum;

/**
 * One step of the way back, as a program on lanes; see {@link Adjoint}. The numbers here are rows,
 * by side and node. A row that is always zero is {@link Rows#ZERO}.
 */
final class AdjointEquations {
  /** The weight of this step's currents in it and in the step after it together. */
  final int weight;

  /** y, which is that of the later step until the program has run. */
  final int[][] multipliers;

  /** z, which is given at the known nodes. */
  final int[][] onCharge;

  /** u. */
  final int[][] onCurrent;

  final int[][] seeds;

  /** For each input, the delay's derivative by its voltage at this step; only for the checks. */
  final int[] byInput;

  final LaneProgram program;

  private final StepEquations forward;
  private final Rows rows;
  private final Nodes nodes;

  AdjointEquations(StepEquations forward, Adjoint.Kind kind) {
    this.forward = forward;
    rows = forward.rows;
    nodes = forward.circuit.nodes;
    weight = rows.add();
    multipliers = new int[kind.sides][nodes.count];
    onCharge = new int[kind.sides][nodes.count];
    onCurrent = new int[kind.sides][nodes.count];
    seeds = new int[kind.sides][];
    program = new LaneProgram(rows);
    for (int side = 0; side < kind.sides; side++) {
      addSide(side);
    }

    byInput = kind == Adjoint.Kind.CHECK ? byInput() : new int[0];
  }

  private void addSide(int side) {
    int[] y = multipliers[side];
    int[] z = onCharge[side];
    int[] u = onCurrent[side];
    int end =
        side == Adjoint.SUPPLY_CHARGE
            ? nodes.ground
            : side == Adjoint.PIN_CHARGE ? nodes.firstSupply : nodes.unknowns;
    seeds[side] = rows.add(nodes.unknowns);
    // u is first what it would be without the z of the unknowns.
    for (int node = 0; node < end; node++) {
      y[node] = rows.add();
      z[node] = rows.add();
      if (forward.current[node] != Rows.ZERO) {
        u[node] = rows.add();
        program.set(
            u[node],
            new Sum()
                .plus(weight, y[node])
                .plus(forward.ownWeight, node < nodes.unknowns ? Rows.ZERO : z[node]));
      }
    }
    SparsePattern pattern = forward.circuit.pattern;
    Sum[] rightSide = new Sum[nodes.unknowns];
    Arrays.setAll(rightSide, node -> new Sum().minus(seeds[side][node]));
    for (int slot = 0; slot < pattern.size; slot++) {
      rightSide[pattern.columns[slot]].minus(forward.conductance[slot], u[pattern.rows[slot]]);
    }
    pattern.solveTransposed(program, forward.factors, rightSide, z);
    for (int node = 0; node < end; node++) {
      if (node < nodes.unknowns) {
        program.set(u[node], Sum.of(u[node]).plus(forward.ownWeight, z[node]));
      }
      program.set(y[node], Sum.of(y[node]).plus(z[node]));
    }
  }

  /** Has a lane's z be the negative of its seeds, and its u owe nothing to z. */
  void bypassSolution(int lane) {
    double[] values = rows.values();
    values[forward.ownWeight + lane] = 0;
    for (int slot = 0; slot < forward.factors.length; slot++) {
      values[forward.factors[slot] + lane] = slot < nodes.unknowns ? 1 : 0;
    }
    for (int row : forward.conductance) {
      values[row + lane] = 0;
    }
  }

  /** An input's voltage enters as a width does. */
  private int[] byInput() {
    SparsePattern pattern = forward.circuit.pattern;
    Sum[] sums = new Sum[nodes.supply - nodes.unknowns];
    Arrays.setAll(sums, input -> new Sum());
    for (int slot = pattern.size; slot < pattern.total; slot++) {
      int node = pattern.rows[slot];
      if (node < nodes.unknowns) {
        sums[pattern.columns[slot] - nodes.unknowns]
            .plus(
                onCharge[Adjoint.DELAY][node],
                program.value(forward.companions.charges.slope(slot)))
            .plus(
                onCurrent[Adjoint.DELAY][node],
                program.value(forward.companions.currents.slope(slot)));
      }
    }
    return Arrays.stream(sums).mapToInt(program::value).toArray();
  }
}
