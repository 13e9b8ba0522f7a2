package org.cellsizer.delay.engine;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.cellsizer.core.Reading;
import org.cellsizer.core.evaluation.Bench;
import org.cellsizer.core.evaluation.Convention;
import org.cellsizer.core.evaluation.EvaluationException;
import org.cellsizer.core.evaluation.InputRamp;
import org.cellsizer.core.evaluation.Measurement;
import org.cellsizer.core.evaluation.Outcome;
import org.cellsizer.core.evaluation.PreparedCell;
import org.cellsizer.core.evaluation.Waveform;
import org.cellsizer.core.logic.Arc;
import org.cellsizer.core.logic.CellLogic;
import org.cellsizer.core.logic.CellState;
import org.cellsizer.core.logic.Edge;
import org.cellsizer.core.logic.Level;
import org.cellsizer.core.logic.Transition;
import org.cellsizer.core.technology.SizableCell;
import org.cellsizer.delay.OutputEdge;
import org.cellsizer.delay.SetupHoldSearch;
import org.cellsizer.delay.Stimulus;
import org.cellsizer.delay.Waveforms;
import org.cellsizer.delay.calibration.DeviceCalibration;

/** A cell prepared for the built-in engine. */
final class TransientCell implements PreparedCell {
  private static final double[] NO_GRADIENT = {};

  /** The most by which the usual steps misplace a crossing, as a share of the input ramp. */
  private static final double ERROR_IN_RAMPS = 0.003;

  /** The error that steps may cause, as a share of the delay, unless it is negligible anyway. */
  private static final double ERROR_IN_DELAYS = 0.012;

  private static final double NEGLIGIBLE_TIME = 0.2e-12;
  private static final double LEAST_ERROR_SHARE = 0.08;

  /** A glitch may be a twentieth of the swing, and so needs finer steps than an edge. */
  private static final double RESPONSE_ERROR_SHARE = 0.03;

  private final SizableCell cell;
  private final CellLogic logic;
  private Bench bench;
  private final List<DeviceCalibration> calibrations;
  private final Circuit circuit;
  private final List<OperatingPoint> states;
  private List<Drive> drives;
  private final Integrator integrator;
  private final Adjoint adjoint;
  private final CheckRunner checks;

  /** The checks at the original widths: close starts that do not depend on earlier calls. */
  private final Map<Integer, SetupHoldSearch.Guess> originalChecks;

  /** The measurement that found them, if there are any. */
  private final Optional<Measurement> original;

  /** What one call gathers. */
  private static final class Readings {
    final boolean withGradients;
    final List<Reading> quiescentSupply = new ArrayList<>();
    final Measurement.Builder all = new Measurement.Builder();
    double longestWindow;

    Readings(boolean withGradients) {
      this.withGradients = withGradients;
    }
  }

  /** A smooth cell takes no two groups to be of one size; see {@link Region#isLastOfItsSize}. */
  TransientCell(
      SizableCell cell, Bench bench, List<DeviceCalibration> calibrations, boolean smooth) {
    this.cell = cell;
    this.bench = bench;
    this.calibrations = calibrations;
    logic = cell.logic();
    circuit = new Circuit(cell, bench, calibrations, smooth);
    states = operatingPoints(0);
    drives = drives(logic, bench, circuit);
    integrator =
        new Integrator(
            circuit,
            logic.outputs().stream().mapToInt(output -> circuit.nodes.of(output.pin().net())),
            drives.get(0));
    adjoint = new Adjoint(circuit);
    checks = new CheckRunner(logic, bench, circuit, states, integrator, adjoint);
    original =
        logic.sequencing().checks().isEmpty()
            ? Optional.empty()
            : Optional.of(simulate(cell.originalWidths(), false));
    originalChecks = checks.guesses();
  }

  private List<OperatingPoint> operatingPoints(double surplusGmin) {
    LeakingDevice[] devices =
        circuit.devices.stream()
            .map(device -> new LeakingDevice(device, circuit.grid, circuit.pattern, surplusGmin))
            .toArray(LeakingDevice[]::new);
    return logic.states().stream()
        .map(state -> new OperatingPoint(circuit, devices, state))
        .toList();
  }

  private static List<Drive> drives(CellLogic logic, Bench bench, Circuit circuit) {
    return logic.transitions().stream()
        .map(transition -> new Drive(Stimulus.of(logic, bench, transition), circuit.nodes))
        .toList();
  }

  /**
   * Moves a cell without checks to another load and slew, and measures it at the widths of the last
   * measurement, whose DC operating points still hold.
   */
  Measurement measureOn(Bench other) {
    drives =
        other.slew() == bench.slew() && other.convention().equals(bench.convention())
            ? drives
            : drives(logic, other, circuit);
    bench = other;
    circuit.load(other.load());
    return simulate(new Readings(false));
  }

  @Override
  public Measurement measure(double[] widths) {
    checks.startFrom(originalChecks);
    return original
        .filter(unused -> Arrays.equals(widths, cell.originalWidths()))
        .orElseGet(() -> simulate(widths, false));
  }

  /** The points of a batch lie close together, so each one's checks start from the one before. */
  @Override
  public List<Outcome> measureAll(List<double[]> widths) {
    checks.startFrom(originalChecks);
    return widths.stream().map(each -> Outcome.of(() -> simulate(each, false))).toList();
  }

  @Override
  public boolean hasGradients() {
    return true;
  }

  @Override
  public Measurement measureWithGradients(double[] widths) {
    checks.startFrom(originalChecks);
    return simulate(widths, true);
  }

  @Override
  public Optional<PreparedCell> smoothed() {
    List<DeviceCalibration> smooth =
        calibrations.stream().map(DeviceCalibration::smoothed).toList();
    boolean jumps =
        calibrations.stream().anyMatch(calibration -> calibration.junction().raisesPerimeter());
    return (smooth.equals(calibrations) && !jumps)
        ? Optional.empty()
        : Optional.of(new TransientCell(cell, bench, smooth, true));
  }

  @Override
  public Optional<Waveform> waveform(double[] widths, Transition transition, Arc arc) {
    circuit.resize(widths, false);
    states.forEach(OperatingPoint::solve);
    settle(
        transition,
        runToSwitch(
            transition, drives.get(logic.transitions().indexOf(transition)), LEAST_ERROR_SHARE),
        new Readings(false));
    return Optional.of(integrator.tape.waveform(arc));
  }

  @Override
  public Optional<List<Waveform>> response(
      double[] widths, List<InputRamp> ramps, List<Integer> nets, double duration) {
    circuit.resize(widths, false);
    OperatingPoint first = states.get(ramps.get(0).from());
    first.solve();
    Drive drive = new Drive(Stimulus.of(logic, bench, ramps), circuit.nodes);
    double[] last = first.frame.voltage.clone();
    drive.apply(last, drive.end);
    integrator.start(first.frame.voltage, last, drive, RESPONSE_ERROR_SHARE);
    integrator.runToRest(0);
    while (integrator.time() < duration) {
      integrator.step();
    }
    Tape tape = integrator.tape;
    List<Double> times = Arrays.stream(tape.times, 0, tape.count).boxed().toList();
    return Optional.of(
        nets.stream()
            .map(
                net ->
                    new Waveform(
                        times, Arrays.stream(tape.voltages(net), 0, tape.count).boxed().toList()))
            .toList());
  }

  @Override
  public List<Double> leakageByState(double[] widths) {
    circuit.resize(widths, false);
    return operatingPoints(bench.corner().models().gmin()).stream()
        .map(state -> circuit.vdd * current(state))
        .toList();
  }

  /** The power from all sources, over Vdd. */
  private double current(OperatingPoint state) {
    double current = 0;
    for (int node = circuit.nodes.unknowns; node < circuit.nodes.count; node++) {
      current += state.frame.current[node] * state.frame.voltage[node] / circuit.vdd;
    }
    return current;
  }

  private Measurement simulate(double[] widths, boolean withGradients) {
    circuit.resize(widths, withGradients);
    integrator.keepsJacobians = withGradients;
    states.forEach(OperatingPoint::solve);
    return simulate(new Readings(withGradients));
  }

  private Measurement simulate(Readings readings) {
    rest(readings);
    for (int i = 0; i < drives.size(); i++) {
      simulate(logic.transitions().get(i), drives.get(i), readings);
    }
    List<Reading> delays = readings.all.build().delays();
    for (int i = 0; i < logic.sequencing().checks().size(); i++) {
      readings.all.add(
          Measurement.Series.CHECKS,
          checks.measure(
              i, delays, readings.longestWindow / Bench.CHARGE_WINDOW, readings.withGradients));
    }
    return readings.all.build();
  }

  /** Reads every state's currents and its ratioed levels. */
  private void rest(Readings readings) {
    List<Reading> currents = new ArrayList<>();
    for (int i = 0; i < states.size(); i++) {
      OperatingPoint state = states.get(i);
      for (int net : logic.states().get(i).ratioed()) {
        differentiate(state, circuit.nodes.of(net), readings);
        Reading voltage =
            reading(state.frame.voltage[circuit.nodes.of(net)], Adjoint.DELAY, readings);
        readings.all.add(
            Measurement.Series.OFFSETS,
            logic.states().get(i).level(net) == Level.HIGH
                ? voltage.times(-1).plus(circuit.high(net))
                : voltage);
      }
      differentiate(state, -1, readings);
      currents.add(reading(current(state), Adjoint.PIN_CHARGE, readings));
      readings.quiescentSupply.add(
          reading(circuit.supplyCurrent(state.frame), Adjoint.SUPPLY_CHARGE, readings));
    }
    readings.all.add(Measurement.Series.LEAKAGE, Reading.mean(currents).times(circuit.vdd));
  }

  private void simulate(Transition transition, Drive drive, Readings readings) {
    List<OutputEdge> edges = runToSwitch(transition, drive, 1);
    double errorShare = errorShare(edges);
    edges =
        settle(
            transition,
            errorShare < 1 ? runToSwitch(transition, drive, errorShare) : edges,
            readings);
    Tape tape = integrator.tape;
    CellState end = logic.states().get(transition.to());
    tape.requireState(cell, transition);
    for (int i = 0; i < edges.size(); i++) {
      differentiate(
          transition, Probe.of(edges.get(i), node(transition.arcs().get(i)), tape), readings);
      readings.all.add(
          Measurement.Series.DELAYS, reading(edges.get(i).delay(bench), Adjoint.DELAY, readings));
      readings.all.add(
          Measurement.Series.SLEWS, reading(edges.get(i).slew(), Adjoint.SLEW, readings));
    }
    for (int net : transition.disturbed()) {
      Waveforms.Peak droop = tape.peak(net, end.level(net));
      differentiate(transition, Probe.of(droop, circuit.nodes.of(net)), readings);
      readings.all.add(Measurement.Series.DROOPS, reading(droop.height(), Adjoint.DELAY, readings));
    }
    if (edges.isEmpty() && transition.disturbed().isEmpty()) {
      differentiate(transition, Probe.NONE, readings);
    }
    addCharges(transition, readings);
  }

  /** The last adjoint run has left the gradients of the charges. */
  private void addCharges(Transition transition, Readings readings) {
    Tape tape = integrator.tape;
    double drawn = 0;
    for (int node = circuit.nodes.unknowns; node < circuit.nodes.ground; node++) {
      drawn += tape.share(node) > 0 ? tape.share(node) * tape.delivered(node) : 0;
    }
    double switched = Bench.MIDPOINT * bench.ramp();
    Reading supplyCharge =
        reading(drawn, Adjoint.SUPPLY_CHARGE, readings)
            .plus(staticCurrent(transition.from(), tape.frame(0), readings).times(-switched))
            .plus(
                staticCurrent(transition.to(), tape.frame(tape.count - 1), readings)
                    .times(switched - integrator.time()));
    Reading pinCharge =
        reading(
            tape.delivered(circuit.nodes.of(transition.pin().net())), Adjoint.PIN_CHARGE, readings);
    readings.all.add(Measurement.Series.ENERGIES, supplyCharge.times(circuit.vdd));
    readings.all.add(
        Measurement.Series.PIN_CAPACITANCES,
        pinCharge.times(
            Math.copySign(1 / circuit.high(transition.pin().net()), pinCharge.value())));
  }

  /** A ratioed cell's is so large that it has to come from the same tables as the charge. */
  private Reading staticCurrent(int state, Frame frame, Readings readings) {
    Reading quiescent = readings.quiescentSupply.get(state);
    return logic.states().get(state).ratioed().isEmpty()
        ? quiescent
        : new Reading(circuit.supplyCurrent(frame), quiescent.gradient());
  }

  /**
   * Behind a slow ramp a delay is the small difference of two long times, and needs finer steps.
   */
  private double errorShare(List<OutputEdge> edges) {
    double share = 1;
    for (OutputEdge edge : edges) {
      double allowed = Math.max(NEGLIGIBLE_TIME, ERROR_IN_DELAYS * Math.abs(edge.delay(bench)));
      share = Math.min(share, allowed / (ERROR_IN_RAMPS * bench.ramp()));
    }
    return Math.max(LEAST_ERROR_SHARE, share);
  }

  private List<OutputEdge> runToSwitch(Transition transition, Drive drive, double errorShare) {
    for (Arc arc : transition.arcs()) {
      requireFullSwing(transition, arc);
    }
    integrator.start(
        states.get(transition.from()).frame.voltage,
        states.get(transition.to()).frame.voltage,
        drive,
        errorShare);
    integrator.runToRest(0);
    while (!haveSwitched(transition)) {
      integrator.step();
      if (integrator.isExhausted()) {
        throw EvaluationException.noSwitch(transition, transition.arcs().get(0));
      }
    }
    return edges(transition);
  }

  /** Runs on until the charges have been counted. An edge may gain a sample from that. */
  private List<OutputEdge> settle(
      Transition transition, List<OutputEdge> edges, Readings readings) {
    double end = transition.switchesOutput() ? 0 : readings.longestWindow;
    for (OutputEdge edge : edges) {
      end = Math.max(end, edge.chargeWindow(bench));
    }
    readings.longestWindow = Math.max(readings.longestWindow, end);
    integrator.runToRest(end);
    integrator.settle(end);
    return edges(transition);
  }

  private void requireFullSwing(Transition transition, Arc arc) {
    double before = progress(states.get(transition.from()).frame, arc);
    double after = progress(states.get(transition.to()).frame, arc);
    Convention.Side side = bench.convention().of(arc.edge());
    if (before >= side.slewStart() || after <= side.slewEnd()) {
      throw EvaluationException.noSwitch(transition, arc);
    }
  }

  private boolean haveSwitched(Transition transition) {
    Frame last = integrator.tape.frame(integrator.tape.count - 1);
    // Every step comes here, and an iterator would be allocated.
    for (int i = 0; i < transition.arcs().size(); i++) {
      Arc arc = transition.arcs().get(i);
      if (progress(last, arc) < bench.convention().of(arc.edge()).slewEnd()) {
        return false;
      }
    }
    return true;
  }

  /** The share of its swing that an output has made. */
  private double progress(Frame frame, Arc arc) {
    double share = frame.voltage[node(arc)] / circuit.high(arc.output().net());
    return arc.edge() == Edge.RISE ? share : 1 - share;
  }

  private List<OutputEdge> edges(Transition transition) {
    List<OutputEdge> edges = new ArrayList<>(transition.arcs().size());
    for (Arc arc : transition.arcs()) {
      edges.add(
          integrator
              .tape
              .edge(arc, bench.convention())
              .orElseThrow(() -> EvaluationException.noSwitch(transition, arc)));
    }
    return edges;
  }

  private int node(Arc arc) {
    return circuit.nodes.of(arc.output().net());
  }

  private void differentiate(OperatingPoint state, int node, Readings readings) {
    if (readings.withGradients) {
      adjoint.run(state, node);
    }
  }

  private void differentiate(Transition transition, Probe probe, Readings readings) {
    if (readings.withGradients) {
      adjoint.run(
          integrator,
          states.get(transition.from()),
          probe,
          circuit.nodes.of(transition.pin().net()),
          -1);
    }
  }

  private Reading reading(double value, int lane, Readings readings) {
    return new Reading(value, readings.withGradients ? adjoint.gradient(lane) : NO_GRADIENT);
  }
}
