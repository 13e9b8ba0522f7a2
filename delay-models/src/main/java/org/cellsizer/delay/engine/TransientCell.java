package org.cellsizer.delay.engine;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.cellsizer.core.Reading;
import org.cellsizer.core.evaluation.Bench;
import org.cellsizer.core.evaluation.EvaluationException;
import org.cellsizer.core.evaluation.Measurement;
import org.cellsizer.core.evaluation.PreparedCell;
import org.cellsizer.core.logic.Arc;
import org.cellsizer.core.logic.Edge;
import org.cellsizer.core.logic.Transition;
import org.cellsizer.core.technology.SizableCell;
import org.cellsizer.delay.OutputEdge;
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

  private final SizableCell cell;
  private final Bench bench;
  private final List<DeviceCalibration> calibrations;
  private final Circuit circuit;
  private final List<RestingState> states;
  private final Integrator integrator;
  private final Adjoint adjoint;

  /** What one call gathers. */
  private static final class Readings {
    final boolean withGradients;
    final List<Reading> restingSupply = new ArrayList<>();
    final List<Reading> delays = new ArrayList<>();
    final List<Reading> slews = new ArrayList<>();
    final List<Reading> energies = new ArrayList<>();
    final List<Reading> pinCapacitances = new ArrayList<>();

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
    circuit = new Circuit(cell, bench, calibrations, smooth);
    LeakingDevice[] devices =
        circuit.devices.stream()
            .map(device -> new LeakingDevice(device, circuit.grid, circuit.pattern))
            .toArray(LeakingDevice[]::new);
    states =
        cell.logic().states().stream()
            .map(state -> new RestingState(circuit, devices, state))
            .toList();
    integrator =
        new Integrator(
            circuit,
            bench.ramp(),
            cell.logic().outputs().stream()
                .mapToInt(output -> circuit.nodes.of(output.pin().net())));
    adjoint = new Adjoint(circuit);
  }

  @Override
  public Measurement measure(double[] widths) {
    return simulate(widths, false);
  }

  @Override
  public boolean hasGradients() {
    return true;
  }

  @Override
  public Measurement measureWithGradients(double[] widths) {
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

  private Measurement simulate(double[] widths, boolean withGradients) {
    circuit.resize(widths, withGradients);
    Readings readings = new Readings(withGradients);
    Reading leakage = rest(readings);
    for (Transition transition : cell.logic().transitions()) {
      simulate(transition, readings);
    }
    return new Measurement(
        readings.delays, readings.slews, readings.energies, readings.pinCapacitances, leakage);
  }

  /** Solves every state, and returns the mean static power. */
  private Reading rest(Readings readings) {
    List<Reading> currents = new ArrayList<>();
    for (RestingState state : states) {
      state.solve();
      if (readings.withGradients) {
        adjoint.run(state);
      }
      double current = 0;
      for (int node = circuit.nodes.unknowns; node < circuit.nodes.count; node++) {
        current += state.frame.current[node] * state.frame.voltage[node] / circuit.vdd;
      }
      currents.add(reading(current, Adjoint.PIN_CHARGE, readings));
      readings.restingSupply.add(
          reading(state.frame.current[circuit.nodes.supply], Adjoint.SUPPLY_CHARGE, readings));
    }
    return Reading.mean(currents).times(circuit.vdd);
  }

  private void simulate(Transition transition, Readings readings) {
    RestingState from = states.get(transition.from());
    int input = circuit.nodes.of(transition.pin().net());
    List<OutputEdge> edges = run(transition, 1);
    double errorShare = errorShare(edges);
    if (errorShare < 1) {
      edges = run(transition, errorShare);
    }
    Tape tape = integrator.tape;
    for (int i = 0; i < edges.size(); i++) {
      if (readings.withGradients) {
        adjoint.run(tape, from, input, node(transition.arcs().get(i)), edges.get(i));
      }
      readings.delays.add(reading(edges.get(i).delay(bench), Adjoint.DELAY, readings));
      readings.slews.add(reading(edges.get(i).slew(), Adjoint.SLEW, readings));
    }
    double switched = Bench.MIDPOINT * bench.ramp();
    Reading pinCharge = reading(tape.delivered(input), Adjoint.PIN_CHARGE, readings);
    Reading supplyCharge =
        reading(tape.delivered(circuit.nodes.supply), Adjoint.SUPPLY_CHARGE, readings)
            .plus(readings.restingSupply.get(transition.from()).times(-switched))
            .plus(readings.restingSupply.get(transition.to()).times(switched - integrator.time()));
    readings.energies.add(
        (transition.edge() == Edge.RISE ? supplyCharge.plus(pinCharge) : supplyCharge)
            .times(circuit.vdd));
    readings.pinCapacitances.add(
        pinCharge.times(Math.copySign(1 / circuit.vdd, pinCharge.value())));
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

  /** Runs until the outputs have switched and the charges have been counted. */
  private List<OutputEdge> run(Transition transition, double errorShare) {
    for (Arc arc : transition.arcs()) {
      requireFullSwing(transition, arc);
    }
    integrator.start(
        states.get(transition.from()).frame.voltage,
        states.get(transition.to()).frame.voltage,
        circuit.nodes.of(transition.pin().net()),
        errorShare);
    integrator.runToRest(0);
    while (!haveSwitched(transition)) {
      integrator.step();
      if (integrator.isExhausted()) {
        throw EvaluationException.noSwitch(transition, transition.arcs().get(0));
      }
    }
    double end = 0;
    for (OutputEdge edge : edges(transition)) {
      end = Math.max(end, edge.chargeWindow(bench));
    }
    integrator.runToRest(end);
    integrator.settle(end);
    return edges(transition);
  }

  private void requireFullSwing(Transition transition, Arc arc) {
    double before = progress(states.get(transition.from()).frame, arc);
    double after = progress(states.get(transition.to()).frame, arc);
    if (before >= Bench.SLEW_START || after <= Bench.SLEW_END) {
      throw EvaluationException.noSwitch(transition, arc);
    }
  }

  private boolean haveSwitched(Transition transition) {
    Frame last = integrator.tape.frame(integrator.tape.count - 1);
    for (Arc arc : transition.arcs()) {
      if (progress(last, arc) < Bench.SLEW_END) {
        return false;
      }
    }
    return true;
  }

  /** The share of its swing that an output has made. */
  private double progress(Frame frame, Arc arc) {
    double share = frame.voltage[node(arc)] / circuit.vdd;
    return arc.edge() == Edge.RISE ? share : 1 - share;
  }

  private List<OutputEdge> edges(Transition transition) {
    List<OutputEdge> edges = new ArrayList<>(transition.arcs().size());
    for (Arc arc : transition.arcs()) {
      edges.add(
          integrator
              .tape
              .edge(node(arc), arc.edge())
              .orElseThrow(() -> EvaluationException.noSwitch(transition, arc)));
    }
    return edges;
  }

  private int node(Arc arc) {
    return circuit.nodes.of(arc.output().net());
  }

  private Reading reading(double value, int lane, Readings readings) {
    return new Reading(value, readings.withGradients ? adjoint.gradient(lane) : NO_GRADIENT);
  }
}
