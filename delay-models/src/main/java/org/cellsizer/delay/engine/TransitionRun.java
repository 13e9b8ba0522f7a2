package org.cellsizer.delay.engine;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.cellsizer.core.Reading;
import org.cellsizer.core.evaluation.Bench;
import org.cellsizer.core.evaluation.Convention;
import org.cellsizer.core.evaluation.EvaluationException;
import org.cellsizer.core.evaluation.Measurement;
import org.cellsizer.core.logic.Arc;
import org.cellsizer.core.logic.Edge;
import org.cellsizer.core.logic.Transition;
import org.cellsizer.core.technology.SizableCell;
import org.cellsizer.delay.OutputEdge;
import org.cellsizer.delay.Waveforms;

/**
 * One transition: it runs until the outputs have switched, and on until the charges have been
 * counted.
 */
final class TransitionRun extends Transient {
  /** The most by which the usual steps misplace a crossing, as a share of the input ramp. */
  private static final double ERROR_IN_RAMPS = 0.003;

  /** The error that steps may cause, as a share of the delay, unless it is negligible anyway. */
  private static final double ERROR_IN_DELAYS = 0.012;

  private static final double NEGLIGIBLE_TIME = 0.2e-12;
  static final double LEAST_ERROR_SHARE = 0.08;

  final Transition transition;

  /** When the count of charge ends; not a number until the outputs have switched. */
  double window = Double.NaN;

  private final SizableCell cell;
  private final Circuit circuit;
  private final Bench bench;

  /**
   * For each arc, its output's node, and the voltage at which its edge ends, both times the edge's
   * sign.
   */
  private final int[] outputs;

  private final double[] signs;
  private final double[] ends;
  private final double quietWindow;
  private boolean settling;
  private Consumer<Trace> observer = trace -> {};

  private List<OutputEdge> edges = List.of();
  private final double[] droops;
  private double drawn;
  private double pinCharge;
  private double firstCurrent;
  private double lastCurrent;
  private double duration;

  /**
   * Prepares the transition with an index.
   *
   * @param quietWindow how long to count the charges if no output switches
   * @throws EvaluationException if the DC states show that an output does not switch
   */
  TransitionRun(SizableCell cell, Candidate candidate, int index, double quietWindow) {
    this(
        cell,
        candidate,
        cell.logic().transitions().get(index),
        candidate.drives().get(index),
        quietWindow);
  }

  private TransitionRun(
      SizableCell cell,
      Candidate candidate,
      Transition transition,
      Drive drive,
      double quietWindow) {
    super(
        candidate.sized(),
        candidate.bench().load(),
        candidate.states().get(transition.from()),
        candidate.states().get(transition.to()),
        drive);
    this.cell = cell;
    this.transition = transition;
    this.quietWindow = quietWindow;
    circuit = candidate.circuit();
    bench = candidate.bench();
    int arcs = transition.arcs().size();
    outputs = new int[arcs];
    signs = new double[arcs];
    ends = new double[arcs];
    droops = new double[transition.disturbed().size()];
    for (int i = 0; i < arcs; i++) {
      Arc arc = transition.arcs().get(i);
      Convention.Side side = bench.convention().of(arc.edge());
      double high = circuit.high(arc.output().net());
      outputs[i] = circuit.nodes.of(arc.output().net());
      signs[i] = arc.edge() == Edge.RISE ? 1 : -1;
      double origin = arc.edge() == Edge.RISE ? 0 : -high;
      ends[i] = origin + side.slewEnd() * high;
      if (signs[i] * from.voltage[outputs[i]] >= origin + side.slewStart() * high
          || signs[i] * to.voltage[outputs[i]] <= ends[i]) {
        throw EvaluationException.noSwitch(transition, arc);
      }
    }
  }

  /** Has it take the finest steps, and show them to somebody at its end. */
  void watch(Consumer<Trace> watcher) {
    errorShare = LEAST_ERROR_SHARE;
    observer = watcher;
  }

  @Override
  void proceed(Lane lane) {
    if (Double.isNaN(window)) {
      if (!haveSwitched(lane.trace)) {
        if (lane.isExhausted()) {
          throw EvaluationException.noSwitch(transition, transition.arcs().get(0));
        }
        lane.step(Double.POSITIVE_INFINITY);
        return;
      }
      findEdges(lane.trace);
      if (errorShare == 1 && neededErrorShare() < 1) {
        errorShare = neededErrorShare();
        lane.restart();
        return;
      }
      window = transition.switchesOutput() ? 0 : quietWindow;
      for (OutputEdge edge : edges) {
        window = Math.max(window, edge.chargeWindow(bench));
      }
    }
    settling = settling || lane.hasArrived();
    if (lane.time() >= window) {
      finish(lane);
    } else if (settling) {
      lane.settle(window);
    } else {
      lane.step(window);
    }
  }

  private boolean haveSwitched(Trace trace) {
    for (int i = 0; i < outputs.length; i++) {
      if (signs[i] * trace.last(outputs[i]) < ends[i]) {
        return false;
      }
    }
    return true;
  }

  private void findEdges(Trace trace) {
    edges = new ArrayList<>(outputs.length);
    for (Arc arc : transition.arcs()) {
      edges.add(
          trace
              .edge(arc, bench.convention())
              .orElseThrow(() -> EvaluationException.noSwitch(transition, arc)));
    }
  }

  /**
   * Behind a slow ramp a delay is the small difference of two long times, and needs finer steps.
   */
  private double neededErrorShare() {
    double share = 1;
    for (OutputEdge edge : edges) {
      double allowed = Math.max(NEGLIGIBLE_TIME, ERROR_IN_DELAYS * Math.abs(edge.delay(bench)));
      share = Math.min(share, allowed / (ERROR_IN_RAMPS * bench.ramp()));
    }
    return Math.max(LEAST_ERROR_SHARE, share);
  }

  private void finish(Lane lane) {
    Trace trace = lane.trace;
    // An edge may have gained a sample since it was found.
    findEdges(trace);
    observer.accept(trace);
    trace.requireState(cell, transition);
    List<Probe> probes = new ArrayList<>();
    for (int i = 0; lane.isTaping() && i < outputs.length; i++) {
      probes.add(Probe.of(edges.get(i), outputs[i], trace));
    }
    for (int i = 0; i < droops.length; i++) {
      int net = transition.disturbed().get(i);
      Waveforms.Peak droop =
          trace.peak(net, circuit.logic.states().get(transition.to()).level(net));
      droops[i] = droop.height();
      if (lane.isTaping()) {
        probes.add(Probe.of(droop, circuit.nodes.of(net), trace));
      }
    }
    for (int node = circuit.nodes.unknowns; node < circuit.nodes.ground; node++) {
      drawn += trace.share(node) > 0 ? trace.share(node) * lane.delivered(node) : 0;
    }
    int pin = circuit.nodes.of(transition.pin().net());
    pinCharge = lane.delivered(pin);
    firstCurrent = lane.firstSupplyCurrent();
    lastCurrent = lane.supplyCurrent();
    duration = lane.time();
    if (lane.isTaping()) {
      lane.finish(probes.isEmpty() ? List.of(Probe.none(trace)) : probes, pin);
    } else {
      lane.finish();
    }
  }

  Reading delay(int arc) {
    return reading(edges.get(arc).delay(bench), arc, Adjoint.DELAY);
  }

  /** Adds its readings, given the supplies' current in each state. */
  void addTo(Measurement.Builder readings, List<Reading> quiescent) {
    for (int i = 0; i < outputs.length; i++) {
      readings.add(Measurement.Series.DELAYS, delay(i));
      readings.add(Measurement.Series.SLEWS, reading(edges.get(i).slew(), i, Adjoint.SLEW));
    }
    for (int i = 0; i < droops.length; i++) {
      readings.add(
          Measurement.Series.DROOPS, reading(droops[i], outputs.length + i, Adjoint.DELAY));
    }
    double switched = Bench.MIDPOINT * bench.ramp();
    Reading supplyCharge =
        reading(drawn, 0, Adjoint.SUPPLY_CHARGE)
            .plus(staticCurrent(transition.from(), firstCurrent, quiescent).times(-switched))
            .plus(
                staticCurrent(transition.to(), lastCurrent, quiescent).times(switched - duration));
    readings.add(Measurement.Series.ENERGIES, supplyCharge.times(circuit.vdd));
    readings.add(
        Measurement.Series.PIN_CAPACITANCES,
        reading(pinCharge, 0, Adjoint.PIN_CHARGE)
            .times(Math.copySign(1 / circuit.high(transition.pin().net()), pinCharge)));
  }

  /** A ratioed cell's is so large that it has to come from the same tables as the charge. */
  private Reading staticCurrent(int state, double fromTheTables, List<Reading> quiescent) {
    return circuit.logic.states().get(state).ratioed().isEmpty()
        ? quiescent.get(state)
        : new Reading(fromTheTables, quiescent.get(state).gradient());
  }

  private Reading reading(double value, int probe, int side) {
    return taped == null
        ? Reading.of(value)
        : new Reading(value, taped.derivatives.get(probe)[side]);
  }
}
