package org.cellsizer.delay.fast;

import java.util.Arrays;
import java.util.stream.Stream;
import org.cellsizer.core.evaluation.Bench;
import org.cellsizer.delay.stages.Sizes;
import org.jspecify.annotations.Nullable;

/**
 * Finds the ramps of a chain's nodes by conservation of charge: by the time that the target is
 * halfway, each rung has carried all that the nodes above it gave up.
 *
 * <p>The target ramps from when the chain begins to conduct. An inner node ramps to the plateau at
 * which the rungs' currents are equal, and the unknown is when it gets there.
 */
final class ChargeBalance {
  private static final double GAUSS_OFFSET = 0.5 / Math.sqrt(3);

  private static final double LEAST_SHARE = 0.5;
  private static final double FINEST = 1e-4;
  private static final double LONGEST_STEP = 0.6;
  private static final double TOLERANCE = 0.02;
  private static final double SHORT_PIECE = 0.25;

  /** An inner node's unknown is its mean voltage in this share of the swing. */
  private static final double VOLTAGE_UNIT = 0.3;

  final Chain chain;

  /** The results: when the target is at 20 %, 50 % and 80 %. */
  double early;

  double middle;
  double late;

  /** The charge that the opposing chain has given to the target, less what it has taken back. */
  double shortCircuit;

  private final Rungs rungs;
  private final SaturatingDevice[] devices;
  private final Ramp[] gates;
  private final @Nullable Opposition opposition;
  private final SideBranch[] sides;
  private final int top;
  private final Ramp[] nodes;
  private final double[] plateaus;
  private final double[] needed;
  private final double[] unknowns;
  private final double[] breaks;
  private final SmallNewton newton;
  private final SmallNewton.Equations balance = this::residuals;
  private double begin;
  private double winning;
  private double plannedSpan;
  private double opposed;

  ChargeBalance(Chain chain, SaturatingDevice[] devices, Ramp[] gates) {
    this.chain = chain;
    this.devices = devices;
    this.gates = gates;
    rungs = new Rungs(chain, gates);
    opposition = chain.opposition.orElse(null);
    sides = chain.sides.toArray(SideBranch[]::new);
    top = chain.rungs.length;
    nodes = Stream.generate(Ramp::new).limit(top + 1L).toArray(Ramp[]::new);
    plateaus = new double[top + 1];
    needed = new double[top + 1];
    unknowns = new double[top];
    breaks =
        new double
            [Arrays.stream(chain.rungs).mapToInt(rung -> rung.length).max().orElseThrow() + 6];
    newton = new SmallNewton(top);
  }

  /** Solves the step, and says whether its target switches. */
  boolean solve(Sizes sizes) {
    rungs.resize(devices);
    begin = rungs.onTime();
    double lastGate = Math.max(begin, rungs.lastArrival());
    double charge = Math.abs(chain.charges[top].at(sizes));
    double returned = 0;
    double full = rungs.roughCurrent(Double.POSITIVE_INFINITY);
    if (opposition != null) {
      opposition.prepare(devices, sizes);
      begin = Double.isFinite(begin) ? begin : opposition.gate.start;
      lastGate = Math.max(lastGate, opposition.gate.end);
      returned = opposition.returnedCharge(sizes);
    }
    if (!Double.isFinite(begin)) {
      begin = 0;
      lastGate = Math.max(lastGate, 0);
    }
    winning = opposition == null ? begin : winningTime(opposition, lastGate, charge / full);
    double returnedHere = returned;
    for (SideBranch side : sides) {
      boolean held = opposition != null && side.nodes.contains(opposition.heldNode);
      side.prepare(sizes, devices, held ? returned : 0);
      returnedHere = held ? 0 : returnedHere;
    }
    needed[top] = Math.max(charge - returnedHere, 0.1 * charge);
    if (!converge(sizes, lastGate, full)) {
      return false;
    }
    shortCircuit = opposed - returned;
    return finish(sizes);
  }

  /** When the chain's current first exceeds the opposition's, to well within a given time. */
  private double winningTime(Opposition other, double lastGate, double resolution) {
    double low = begin;
    double high = Math.min(lastGate, other.offTime);
    double behind = other.fullCurrent(low) - rungs.roughCurrent(low);
    double ahead = rungs.roughCurrent(high) - other.fullCurrent(high);
    if (high <= low || behind <= 0 || ahead <= 0) {
      return low;
    }
    while (high - low > 2 * resolution && high - low > FINEST * (lastGate - begin)) {
      double time = (low + high) / 2;
      double lead = rungs.roughCurrent(time) - other.fullCurrent(time);
      if (lead > 0) {
        high = time;
        ahead = lead;
      } else {
        low = time;
        behind = -lead;
      }
    }
    return low + (high - low) * behind / (behind + ahead);
  }

  /** What the top rung has to carry beyond the opposition's current. */
  private double topCharge(double span) {
    double sum = needed[top];
    for (SideBranch side : sides) {
      sum += side.early(span);
    }
    return Math.max(sum, 0.1 * needed[top]);
  }

  private boolean converge(Sizes sizes, double lastGate, double fullCurrent) {
    rungs.reset(fullCurrent);
    // The first guess takes the current to grow evenly until the last gate has arrived.
    double steady = topCharge(needed[top] / fullCurrent + lastGate - begin) / fullCurrent;
    double rising = Math.max(0, lastGate - winning);
    double span =
        Math.max(0, winning - begin)
            + (steady > rising / 2 ? steady + rising / 2 : Math.sqrt(2 * steady * rising));
    plannedSpan = span;
    unknowns[top - 1] = Math.log(span);
    newton.restart();
    for (int round = 0; !newton.isExhausted(); round++) {
      middle = begin + Math.exp(unknowns[top - 1]);
      if (top > 1) {
        rungs.settle(middle, chain.swing / 2);
      }
      for (int k = top - 1; k > 0; k--) {
        plateaus[k] = rungs.plateau(k);
        needed[k] =
            chain.charges[k].at(sizes)
                + chain.capacitances[k].at(sizes) * (chain.likely[k] - plateaus[k]);
        if (round == 0) {
          unknowns[k - 1] =
              (0.85 * plateaus[k] + 0.15 * chain.starts[k]) / (VOLTAGE_UNIT * chain.swing);
        }
      }
      if (newton.step(balance, unknowns, LONGEST_STEP) < TOLERANCE) {
        return true;
      }
    }
    return false;
  }

  /** The early part follows a power of the time, and the late part the steady current. */
  private boolean finish(Sizes sizes) {
    middle = begin + Math.exp(unknowns[top - 1]);
    double charge = chain.lateCharge.at(sizes);
    for (SideBranch side : sides) {
      charge += side.late(sizes, middle - begin);
    }
    double carried = topCharge(middle - begin);
    double atMiddle = netCurrent(middle, chain.swing / 2);
    double exponent = Math.max(1, atMiddle * (middle - winning) / carried);
    early =
        winning
            + (middle - winning)
                * Math.pow(
                    Math.max(1 - charge / carried, Bench.SLEW_START / Bench.MIDPOINT),
                    1 / exponent);
    double current =
        netCurrent(
            middle + charge / Math.max(atMiddle, carried / (middle - begin)) / 2,
            Chain.LATE_LEVEL * chain.swing);
    late = middle + charge / current;
    if (gates[chain.nodes[0]].moves()) {
      late = Math.min(late, middle + (middle - early));
    }
    return late > middle && Double.isFinite(late);
  }

  private double netCurrent(double time, double level) {
    double own = rungs.settle(time, level);
    return opposition == null ? own : Math.max(0.1 * own, own - opposition.fullCurrent(time));
  }

  private void residuals(double[] x, double[] into) {
    double span = Math.exp(x[top - 1]);
    nodes[top].set(begin, span, chain.starts[top], chain.swing / 2);
    for (int k = 1; k < top; k++) {
      shape(nodes[k], chain.starts[k], plateaus[k], x[k - 1] * VOLTAGE_UNIT * chain.swing, span);
    }
    double carried = carried(top - 1, begin + span);
    into[top - 1] = (carried - opposed - topCharge(span)) / needed[top];
    for (int rung = top - 2; rung >= 0; rung--) {
      // A node that starts below its plateau takes charge in, but the source still has to give
      // some.
      carried = Math.max(carried + needed[rung + 1], LEAST_SHARE * carried);
      into[rung] = (carried(rung, begin + span) - carried) / needed[top];
    }
  }

  /** The ramp with a given mean: it ends at the plateau, or is still on its way at the end. */
  private void shape(Ramp ramp, double start, double plateau, double mean, double span) {
    double share = 2 * (mean - plateau) / (start - plateau);
    if (share >= 1) {
      ramp.set(begin, span, start, 2 * mean - start);
    } else if (share > 0) {
      ramp.set(begin, share * span, start, plateau);
    } else {
      ramp.hold(mean);
    }
  }

  /** A rung's current, integrated piece by piece between the corners of its ramps. */
  private double carried(int rung, double end) {
    Opposition other = rung == top - 1 ? opposition : null;
    int count = 0;
    breaks[count++] = nodes[rung + 1].end;
    breaks[count++] = rung == 0 ? gates[chain.nodes[0]].end : nodes[rung].end;
    for (Switch each : rungs.switches[rung]) {
      breaks[count++] = each.gate.end;
    }
    if (other != null) {
      breaks[count++] = winning;
      breaks[count++] = other.offTime;
      opposed = 0;
    }
    double sum = 0;
    for (double from = begin; from < end; ) {
      double to = end;
      for (int i = 0; i < count; i++) {
        to = breaks[i] > from && breaks[i] < to ? breaks[i] : to;
      }
      // Gauss's rule with two points, or with one where a piece is short.
      int points = to - from < SHORT_PIECE * plannedSpan ? 1 : 2;
      double weight = (to - from) / points;
      for (int point = 0; point < points; point++) {
        double time = (from + to) / 2 + (2 * point + 1 - points) * GAUSS_OFFSET * (to - from);
        double current =
            rungs.current(
                rung,
                time,
                nodes[rung + 1].at(time),
                rung == 0 ? rungs.source(time) : nodes[rung].at(time));
        sum += current * weight;
        if (other != null && time < other.offTime) {
          opposed += other.current(time, current) * weight;
        }
      }
      from = to;
    }
    return sum;
  }
}
