package org.cellsizer.delay.ngspice;

import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.cellsizer.core.Reading;
import org.cellsizer.core.circuit.Pin;
import org.cellsizer.core.evaluation.Bench;
import org.cellsizer.core.evaluation.EvaluationException;
import org.cellsizer.core.evaluation.Measurement;
import org.cellsizer.core.evaluation.Request;
import org.cellsizer.core.logic.Arc;
import org.cellsizer.core.logic.CellLogic;
import org.cellsizer.core.logic.CellState;
import org.cellsizer.core.logic.Level;
import org.cellsizer.core.logic.Transition;
import org.cellsizer.delay.OutputEdge;
import org.cellsizer.delay.Stimulus;
import org.cellsizer.delay.Waveforms;

/**
 * The analyses that measure a cell's transitions, and their reading: a transient for each, and then
 * an operating point for each state that no transition starts from.
 */
final class CellWaveforms {
  private final Request request;
  private final CellLogic logic;
  private final Bench bench;
  private final double vdd;
  private final double window;
  private final List<Plot> plots;
  private final List<Waveforms> transients;
  private final Plot[] startingIn;

  /**
   * Takes the plots of {@link #deck}.
   *
   * @throws EvaluationException if a transient stopped before the end of its window
   */
  CellWaveforms(Request request, List<Plot> plots, double window) {
    this.request = request;
    this.logic = request.cell().logic();
    this.bench = request.bench();
    this.vdd = bench.corner().vdd();
    this.window = window;
    this.plots = plots;
    this.transients =
        plots.stream()
            .limit(logic.transitions().size())
            .<Waveforms>map(plot -> new PlotWaveforms(plot, window, request))
            .toList();
    this.startingIn = new Plot[logic.states().size()];
    List<Integer> starts = startStates(logic);
    for (int i = 0; i < starts.size(); i++) {
      startingIn[starts.get(i)] = plots.get(i);
      plots.get(i).vector(CellDeck.SUPPLY_CURRENT);
    }
  }

  static Deck deck(Request request, double window, boolean forgiving) {
    CellLogic logic = request.cell().logic();
    CellDeck deck = new CellDeck(request, forgiving);
    logic
        .transitions()
        .forEach(
            transition ->
                deck.addTransient(
                    Stimulus.of(logic, request.bench(), transition), window, window / 20));
    startStates(logic).stream().skip(logic.transitions().size()).forEach(deck::addOperatingPoint);
    return deck.deck;
  }

  private static List<Integer> startStates(CellLogic logic) {
    List<Integer> starts = logic.transitions().stream().map(Transition::from).toList();
    Set<Integer> covered = Set.copyOf(starts);
    return Stream.concat(
            starts.stream(),
            IntStream.range(0, logic.states().size())
                .boxed()
                .filter(state -> !covered.contains(state)))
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
    for (int i = 0; i < transients.size(); i++) {
      Transition transition = logic.transitions().get(i);
      double end = transition.switchesOutput() ? 0 : longest;
      for (Arc arc : transition.arcs()) {
        OutputEdge edge =
            transients
                .get(i)
                .edge(arc)
                .filter(found -> found.chargeWindow(bench) <= window)
                .orElseThrow(() -> EvaluationException.noSwitch(transition, arc));
        readings.add(Measurement.Series.DELAYS, Reading.of(edge.delay(bench)));
        readings.add(Measurement.Series.SLEWS, Reading.of(edge.slew()));
        end = Math.max(end, edge.chargeWindow(bench));
      }
      longest = Math.max(longest, end);
      addStorage(readings, transition, new PlotWaveforms(plots.get(i), end, request));
      addCharges(readings, transition, plots.get(i), end);
    }
    addStates(readings);
    return readings.build();
  }

  /** When the slowest output edge ends. */
  double slowest() {
    return IntStream.range(0, transients.size())
        .boxed()
        .flatMap(
            i ->
                logic.transitions().get(i).arcs().stream()
                    .flatMap(arc -> transients.get(i).edge(arc).stream()))
        .mapToDouble(edge -> edge.chargeWindow(bench) / Bench.CHARGE_WINDOW)
        .max()
        .orElseThrow();
  }

  private void addStorage(
      Measurement.Builder readings, Transition transition, Waveforms waveforms) {
    CellState end = logic.states().get(transition.to());
    waveforms
        .strayNet(logic, transition.to())
        .ifPresent(
            net -> {
              throw EvaluationException.wrongState(transition, request.cell().cell().netName(net));
            });
    transition
        .disturbed()
        .forEach(
            net ->
                readings.add(
                    Measurement.Series.DROOPS,
                    Reading.of(waveforms.peak(net, end.level(net)).height())));
  }

  private void addCharges(
      Measurement.Builder readings, Transition transition, Plot plot, double end) {
    double energy = vdd * charge(transition, plot, CellDeck.SUPPLY_CURRENT, end);
    for (int net :
        sources(pin -> !isHigh(transition.from(), pin) && isHigh(transition.to(), pin))) {
      energy += request.high(net) * charge(transition, plot, CellDeck.currentOf(net), end);
    }
    int pin = transition.pin().net();
    readings.add(Measurement.Series.ENERGIES, Reading.of(energy));
    readings.add(
        Measurement.Series.PIN_CAPACITANCES,
        Reading.of(
            Math.abs(charge(transition, plot, CellDeck.currentOf(pin), end)) / request.high(pin)));
  }

  /** The second supplies, and some of the inputs. */
  private List<Integer> sources(Predicate<Pin> wanted) {
    return Stream.concat(
            logic.secondSupplies().stream(), logic.inputs().stream().filter(wanted).map(Pin::net))
        .toList();
  }

  /** What a source delivers up to a time, less what it would have delivered at rest. */
  private double charge(Transition transition, Plot plot, String source, double end) {
    double[] times = plot.vector("time");
    double[] currents = plot.vector(source);
    double charge = 0;
    for (int k = 1; k < times.length && times[k - 1] < end; k++) {
      // Only ngspice's own rule conserves charge, and after a corner of the ramp that is backward
      // Euler.
      boolean afterCorner = k == 1 || Math.abs(times[k - 1] / bench.ramp() - 1) < 1e-9;
      charge -=
          (currents[k] + currents[afterCorner ? k : k - 1])
              / 2
              * (Math.min(times[k], end) - times[k - 1]);
    }
    double switched = Bench.MIDPOINT * bench.ramp();
    return charge
        - atRest(transition.from(), source) * switched
        - atRest(transition.to(), source) * (end - switched);
  }

  private void addStates(Measurement.Builder readings) {
    double power = 0;
    for (int index = 0; index < startingIn.length; index++) {
      int state = index;
      power += vdd * atRest(state, CellDeck.SUPPLY_CURRENT);
      for (int net : sources(pin -> isHigh(state, pin))) {
        power += request.high(net) * atRest(state, CellDeck.currentOf(net));
      }
      for (int net : logic.states().get(state).ratioed()) {
        double voltage = startingIn[state].vector(CellDeck.voltageOf(net))[0];
        readings.add(
            Measurement.Series.OFFSETS,
            Reading.of(
                logic.states().get(state).level(net) == Level.HIGH
                    ? request.high(net) - voltage
                    : voltage));
      }
    }
    readings.add(Measurement.Series.LEAKAGE, Reading.of(power / startingIn.length));
  }

  private boolean isHigh(int state, Pin pin) {
    return logic.states().get(state).level(pin.net()) == Level.HIGH;
  }

  /** SPICE counts a source's current as positive when it flows in. */
  private double atRest(int state, String source) {
    return -startingIn[state].vector(source)[0];
  }
}
