package org.cellsizer.delay.external;

import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.cellsizer.core.Reading;
import org.cellsizer.core.circuit.Pin;
import org.cellsizer.core.evaluation.Bench;
import org.cellsizer.core.evaluation.Convention;
import org.cellsizer.core.evaluation.EvaluationException;
import org.cellsizer.core.evaluation.Measurement;
import org.cellsizer.core.evaluation.Request;
import org.cellsizer.core.logic.Arc;
import org.cellsizer.core.logic.CellLogic;
import org.cellsizer.core.logic.Level;
import org.cellsizer.core.logic.Transition;
import org.cellsizer.delay.Stimulus;

/**
 * The analyses that measure a cell's transitions, and their reading: a transient for each, and then
 * the states at rest that these do not show.
 */
final class CellRecordings {
  private final Request request;
  private final CellLogic logic;
  private final Bench bench;
  private final double vdd;
  private final double window;
  private final List<Recording> recordings;
  private final Recording[] operatingPoints;

  CellRecordings(Job job, List<Recording> recordings) {
    this.request = job.request();
    this.logic = request.cell().logic();
    this.bench = request.bench();
    this.vdd = bench.corner().vdd();
    this.window = job.analyses().get(0).window();
    this.recordings = recordings;
    this.operatingPoints = new Recording[logic.states().size()];
    for (int i = 0; i < recordings.size(); i++) {
      operatingPoints[job.analyses().get(i).stimulus().startState()] = recordings.get(i);
      recordings.get(i).restingCurrent(Recording.SUPPLY);
    }
  }

  static List<Analysis> analyses(Request request, double window, CellSimulator simulator) {
    CellLogic logic = request.cell().logic();
    Set<Integer> shown =
        logic.transitions().stream()
            .map(Transition::from)
            .filter(state -> simulator.startsAtRest(logic.states().get(state)))
            .collect(Collectors.toSet());
    return Stream.concat(
            logic.transitions().stream()
                .map(
                    each ->
                        new Analysis(
                            Stimulus.of(logic, request.bench(), each), window, window / 20)),
            IntStream.range(0, logic.states().size())
                .filter(state -> !shown.contains(state))
                .mapToObj(state -> Analysis.atRest(request, state)))
        .toList();
  }

  /**
   * Measures the cell, but for its checks.
   *
   * @throws EvaluationException if an output has not switched and settled within the window
   */
  Measurement measurement() {
    Measurement.Builder readings = new Measurement.Builder();
    double longest = 0;
    for (int i = 0; i < logic.transitions().size(); i++) {
      Transition transition = logic.transitions().get(i);
      double end = transition.switchesOutput() ? 0 : longest;
      for (Arc arc : transition.arcs()) {
        Convention.Side side = bench.convention().of(arc.edge());
        readings.add(
            Measurement.Series.DELAYS,
            Reading.of(time(i, arc, side.delayEnd()) - Bench.MIDPOINT * bench.ramp()));
        readings.add(
            Measurement.Series.SLEWS,
            Reading.of(time(i, arc, side.slewEnd()) - time(i, arc, side.slewStart())));
        end = Math.max(end, Bench.CHARGE_WINDOW * edgeEnd(i, arc));
        if (end > window) {
          throw EvaluationException.noSwitch(transition, arc);
        }
      }
      longest = Math.max(longest, end);
      Recording counted = recordings.get(i).until(end);
      counted.requireState(request.cell(), transition);
      for (int net : transition.disturbed()) {
        readings.add(
            Measurement.Series.DROOPS,
            Reading.of(counted.excursion(net, logic.states().get(transition.to()).level(net))));
      }
      addCharges(readings, transition, recordings.get(i), end);
    }
    addStates(readings);
    return readings.build();
  }

  private double time(int transition, Arc arc, double share) {
    return recordings
        .get(transition)
        .timeAt(arc, share)
        .orElseThrow(() -> EvaluationException.noSwitch(logic.transitions().get(transition), arc));
  }

  private double edgeEnd(int transition, Arc arc) {
    return Math.max(
        time(transition, arc, bench.convention().of(arc.edge()).slewEnd()),
        Bench.SLEW_END * bench.ramp());
  }

  /** When the slowest output edge ends. */
  double slowest() {
    return IntStream.range(0, logic.transitions().size())
        .boxed()
        .flatMapToDouble(
            i -> logic.transitions().get(i).arcs().stream().mapToDouble(arc -> edgeEnd(i, arc)))
        .max()
        .orElseThrow();
  }

  private void addCharges(
      Measurement.Builder readings, Transition transition, Recording recording, double end) {
    double energy = vdd * charge(transition, recording, Recording.SUPPLY, end);
    for (int net :
        sources(pin -> !isHigh(transition.from(), pin) && isHigh(transition.to(), pin))) {
      energy += request.high(net) * charge(transition, recording, net, end);
    }
    int pin = transition.pin().net();
    readings.add(Measurement.Series.ENERGIES, Reading.of(energy));
    readings.add(
        Measurement.Series.PIN_CAPACITANCES,
        Reading.of(Math.abs(charge(transition, recording, pin, end)) / request.high(pin)));
  }

  /** The second supplies, and some of the inputs. */
  private List<Integer> sources(Predicate<Pin> wanted) {
    return Stream.concat(
            logic.secondSupplies().stream(), logic.inputs().stream().filter(wanted).map(Pin::net))
        .toList();
  }

  /** What a source delivers up to a time, less what it would have delivered at rest. */
  private double charge(Transition transition, Recording recording, int source, double end) {
    double switched = Bench.MIDPOINT * bench.ramp();
    return recording.charge(source, end)
        - operatingPoints[transition.from()].restingCurrent(source) * switched
        - operatingPoints[transition.to()].restingCurrent(source) * (end - switched);
  }

  /** The static power in a state. */
  double power(int state) {
    double power = vdd * operatingPoints[state].restingCurrent(Recording.SUPPLY);
    for (int net : sources(pin -> isHigh(state, pin))) {
      power += request.high(net) * operatingPoints[state].restingCurrent(net);
    }
    return power;
  }

  private void addStates(Measurement.Builder readings) {
    double power = 0;
    for (int state = 0; state < operatingPoints.length; state++) {
      power += power(state);
      for (int net : logic.states().get(state).ratioed()) {
        double voltage = operatingPoints[state].restingVoltage(net);
        readings.add(
            Measurement.Series.OFFSETS,
            Reading.of(
                logic.states().get(state).level(net) == Level.HIGH
                    ? request.high(net) - voltage
                    : voltage));
      }
    }
    readings.add(Measurement.Series.LEAKAGE, Reading.of(power / operatingPoints.length));
  }

  private boolean isHigh(int state, Pin pin) {
    return logic.states().get(state).level(pin.net()) == Level.HIGH;
  }
}
