package org.cellsizer.delay.engine;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.stream.IntStream;
import org.cellsizer.delay.lanes.Rows;

/**
 * The gradients of the runs on a tape by all widths, from one pass back along it, with each run in
 * the lane that it had.
 *
 * <p>Step n obeys F(n) = q(n) - q(n-1) + a(n) i(n) + b(n) i(n-1) = 0 at the unknown nodes, and at a
 * source the same sum is the charge delivered. With a multiplier y(n) on each F(n), fixed at 1 for
 * the source whose charge is wanted, z = y(n) - y(n+1) and u = a(n) y(n) + b(n+1) y(n+1), the
 * voltages drop out if C'z + G'u + seed = 0. The gradient is then the sum of z.dq/dW + u.di/dW.
 */
final class Adjoint {
  /** The sides: the right-hand sides that one pass solves for. */
  static final int DELAY = 0;

  static final int SLEW = 1;
  static final int SUPPLY_CHARGE = 2;
  static final int PIN_CHARGE = 3;

  /** What the runs are. */
  enum Kind {
    TRANSITION(4),

    /** It has the delay side alone, and that by the timing of its ramps too. */
    CHECK(1);

    final int sides;

    Kind(int sides) {
      this.sides = sides;
    }
  }

  /** How far a lane has come on its way back. */
  private static final class Place {
    final Transient run;
    final TapedRun taped;
    final Probe probe;
    int step;

    /** The weight of this step's currents in the step after it. */
    double laterWeight;

    double[] byLateness = {};

    Place(Transient run, TapedRun taped, Probe probe) {
      this.run = run;
      this.taped = taped;
      this.probe = probe;
      step = taped.rounds.length - 1;
    }

    int round() {
      return taped.rounds[step];
    }

    boolean isLast() {
      return step == taped.rounds.length - 1;
    }
  }

  private final StepEquations forward;
  private final AdjointEquations back;
  private final Sensitivities sensitivities;
  private final Nodes nodes;
  private final Rows rows;
  private final Kind kind;

  /**
   * The tape holds the slopes at each prediction. Feedback amplifies that error to several percent.
   */
  private final boolean relinearises;

  Adjoint(StepEquations forward, Kind kind) {
    this.forward = forward;
    this.kind = kind;
    nodes = forward.circuit.nodes;
    rows = forward.rows;
    back = new AdjointEquations(forward, kind);
    sensitivities = new Sensitivities(forward, back);
    relinearises = forward.circuit.hasFeedback || kind == Kind.CHECK;
  }

  /**
   * Leaves each probe's derivatives in its {@link TapedRun}. A run with several takes as many
   * passes.
   */
  void run(Tape tape, List<? extends Transient> runs, Perturbations by) {
    sensitivities.prepare(by);
    rows.fill(forward.damping, 0);
    for (int pass = 0; ; pass++) {
      List<Deque<Place>> lanes = new ArrayList<>();
      IntStream.range(0, rows.width).forEach(lane -> lanes.add(new ArrayDeque<>()));
      int rounds = 0;
      for (Transient run : runs) {
        TapedRun taped = run.taped;
        if (taped != null && pass < taped.probes.size()) {
          Place place = new Place(run, taped, taped.probes.get(pass));
          lanes.get(taped.lane).push(place);
          rounds = Math.max(rounds, place.round() + 1);
        }
      }
      if (rounds == 0) {
        return;
      }
      for (int round = rounds - 1; round >= 0; round--) {
        stepBack(tape, round, lanes, by);
      }
    }
  }

  private void stepBack(Tape tape, int round, List<Deque<Place>> lanes, Perturbations by) {
    int stepping = 0;
    int waiting = 0;
    for (int lane = 0; lane < rows.width; lane++) {
      Place place = lanes.get(lane).peek();
      stepping |= place != null && place.round() == round ? 1 << lane : 0;
      waiting |= place != null && place.round() != round && !place.isLast() ? 1 << lane : 0;
    }
    if (stepping == 0) {
      return;
    }
    tape.restore(round);
    for (int left = waiting; left != 0; left &= left - 1) {
      // It keeps its voltages, or its anchors would move without its lookups.
      int lane = Integer.numberOfTrailingZeros(left);
      for (int node = 0; node < nodes.unknowns; node++) {
        set(forward.solution[node], lane, get(forward.guess[node], lane));
      }
    }
    System.arraycopy(
        rows.values(),
        forward.solution[0],
        rows.values(),
        forward.guess[0],
        nodes.count * rows.width);
    for (int left = stepping; left != 0; left &= left - 1) {
      int lane = Integer.numberOfTrailingZeros(left);
      enter(lanes.get(lane).element(), lane);
    }
    if (relinearises) {
      forward.linearise(stepping);
    } else {
      forward.companions.prepareLookups();
    }
    for (int left = stepping | waiting; left != 0; left &= left - 1) {
      int lane = Integer.numberOfTrailingZeros(left);
      seed(lanes.get(lane).element(), lane, (stepping >> lane & 1) == 1);
    }
    back.program.run();
    sensitivities.add(by, stepping);
    for (int left = stepping; left != 0; left &= left - 1) {
      int lane = Integer.numberOfTrailingZeros(left);
      leave(lanes.get(lane), lane, by);
    }
  }

  private void enter(Place place, int lane) {
    if (place.isLast()) {
      begin(place, lane);
    }
    Drive drive = place.run.drive;
    for (int i = 0; place.taped.times[place.step] <= drive.end && i < drive.nodes.length; i++) {
      // A check needs the slopes by an input even where that is on a rail.
      forward.companions.move(
          lane,
          drive.nodes[i],
          kind == Kind.CHECK ? Double.NaN : get(forward.guess[drive.nodes[i]], lane));
      sensitivities.bypass.move(lane, drive.nodes[i]);
    }
  }

  private void leave(Deque<Place> places, int lane, Perturbations by) {
    Place place = places.element();
    addLateness(place, lane);
    if (place.step == 0) {
      finish(places.pop(), lane, by);
      set(back.weight, lane, 0);
    }
    if (place.isLast() || place.step == 0) {
      clearGiven(lane);
    }
    place.laterWeight = get(forward.previousWeight, lane);
    place.step--;
  }

  /** In a round that the lane did not accept, z and u come out as zero. */
  private void seed(Place place, int lane, boolean stepping) {
    set(back.weight, lane, stepping ? get(forward.ownWeight, lane) + place.laterWeight : 0);
    int probed = place.probe.node;
    if (probed < nodes.unknowns) {
      set(back.seeds[DELAY][probed], lane, stepping ? place.probe.delay[place.step] : 0);
      if (kind == Kind.TRANSITION) {
        set(back.seeds[SLEW][probed], lane, stepping ? place.probe.slew[place.step] : 0);
      }
    }
    if (!stepping || place.step == 0) {
      back.bypassSolution(lane);
    }
    // No step leads to the first state, so its y is zero.
    for (int side = 0; stepping && place.step == 0 && side < kind.sides; side++) {
      for (int node = 0; node < nodes.ground; node++) {
        double later = get(back.multipliers[side][node], lane);
        if (node < nodes.unknowns) {
          set(back.seeds[side][node], lane, later);
        } else {
          setUnlessZero(back.onCharge[side][node], lane, -later);
        }
      }
    }
  }

  /** Starts a lane at the last step of a run, where the charges that are wanted come in. */
  private void begin(Place place, int lane) {
    TapedRun taped = place.taped;
    sensitivities.clear(lane);

    for (int[] side : back.multipliers) {
      for (int row : side) {
        set(row, lane, 0);
      }
    }
    if (relinearises) {
      forward.companions.begin(lane, place.run.sized, 0);
      set(forward.companions.load, lane, place.run.load);
    }
    for (int node = nodes.unknowns; node < nodes.count; node++) {
      forward.companions.move(lane, node, get(forward.guess[node], lane));
    }
    if (kind == Kind.CHECK) {
      place.byLateness = new double[place.run.drive.rampCount];
      taped.byLateness.add(place.byLateness);
      return;
    }
    for (int node = nodes.unknowns; node < nodes.ground; node++) {
      set(back.onCharge[SUPPLY_CHARGE][node], lane, taped.shares[node]);
      setUnlessZero(back.onCharge[PIN_CHARGE][node], lane, node == taped.input ? 1 : 0);
    }
    SparsePattern pattern = forward.circuit.pattern;
    for (int side = SUPPLY_CHARGE; side <= PIN_CHARGE; side++) {
      for (int slot = pattern.square; slot < pattern.size; slot++) {
        rows.values()[back.seeds[side][pattern.columns[slot]] + lane] +=
            taped.lastCapacitance[slot] * get(back.onCharge[side][pattern.rows[slot]], lane);
      }
    }
  }

  /** What was given for the step at either end of a run must not reach the next. */
  private void clearGiven(int lane) {
    for (int side = 0; side < kind.sides; side++) {
      for (int node = 0; node < nodes.ground; node++) {
        set(node < nodes.unknowns ? back.seeds[side][node] : back.onCharge[side][node], lane, 0);
      }
    }
  }

  private void addLateness(Place place, int lane) {
    Drive drive = place.run.drive;
    double time = place.taped.times[place.step];
    for (int ramp = 0;
        place.step > 0 && time <= drive.end && ramp < place.byLateness.length;
        ramp++) {
      for (int i = 0; i < drive.nodes.length; i++) {
        place.byLateness[ramp] +=
            drive.byDelayOf(ramp, i, time)
                * get(back.byInput[drive.nodes[i] - nodes.unknowns], lane);
      }
    }
  }

  /** The first step is the DC state, which moves with the widths in its own way. */
  private void finish(Place place, int lane, Perturbations by) {
    SparsePattern pattern = forward.circuit.pattern;
    TapedRun taped = place.taped;
    double[][] derivatives = new double[kind.sides][];
    for (int side = 0; side < kind.sides; side++) {
      double[] byVoltage = new double[nodes.count];
      for (int slot = 0; slot < pattern.size; slot++) {
        int node = pattern.rows[slot];
        byVoltage[pattern.columns[slot]] +=
            taped.firstCapacitance[slot] * get(back.onCharge[side][node], lane)
                + taped.firstConductance[slot] * get(back.onCurrent[side][node], lane);
      }
      if (place.probe.node < nodes.unknowns && side <= SLEW) {
        byVoltage[place.probe.node] += (side == DELAY ? place.probe.delay : place.probe.slew)[0];
      }
      derivatives[side] = sensitivities.read(by, lane, side);
      place.run.from.addDerivatives(byVoltage, derivatives[side]);
    }
    taped.derivatives.add(derivatives);
  }

  private double get(int row, int lane) {
    return rows.values()[row + lane];
  }

  private void set(int row, int lane, double value) {
    rows.values()[row + lane] = value;
  }

  private void setUnlessZero(int row, int lane, double value) {
    set(row, lane, row == Rows.ZERO ? 0 : value);
  }
}
