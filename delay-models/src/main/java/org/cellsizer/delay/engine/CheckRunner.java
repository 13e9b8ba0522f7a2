package org.cellsizer.delay.engine;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.cellsizer.core.Reading;
import org.cellsizer.core.evaluation.Bench;
import org.cellsizer.core.logic.CellLogic;
import org.cellsizer.core.logic.TimingCheck;
import org.cellsizer.core.logic.Transition;
import org.cellsizer.delay.SetupHoldSearch;
import org.cellsizer.delay.Trial;
import org.cellsizer.delay.Waveforms;

/** Measures a cell's setup, hold and pulse-width checks on the built-in engine. */
final class CheckRunner {
  private final CellLogic logic;
  private final Bench bench;
  private final Circuit circuit;
  private final List<OperatingPoint> states;
  private final Integrator integrator;
  private final Adjoint adjoint;

  /** Where each search starts; each one leaves its answer here. */
  private final Map<Integer, SetupHoldSearch.Guess> guesses = new HashMap<>();

  CheckRunner(
      CellLogic logic,
      Bench bench,
      Circuit circuit,
      List<OperatingPoint> states,
      Integrator integrator,
      Adjoint adjoint) {
    this.logic = logic;
    this.bench = bench;
    this.circuit = circuit;
    this.states = states;
    this.integrator = integrator;
    this.adjoint = adjoint;
  }

  Map<Integer, SetupHoldSearch.Guess> guesses() {
    return Map.copyOf(guesses);
  }

  void startFrom(Map<Integer, SetupHoldSearch.Guess> earlier) {
    guesses.putAll(earlier);
  }

  /** Measures a check, given the arcs' delays and when the slowest output edge ends. */
  Reading measure(int index, List<Reading> delays, double slowest, boolean withGradient) {
    TimingCheck check = logic.sequencing().checks().get(index);
    Reading usual =
        check
            .timed()
            .map(timed -> delays.get(logic.firstArc(timed)))
            .orElse(delays.get(0).times(0));
    SetupHoldSearch.Guess guess = guesses.get(index);
    double scale = Trial.scale(check, bench, slowest);
    SetupHoldSearch search =
        guess == null
            ? SetupHoldSearch.cold(check, scale)
            : SetupHoldSearch.warm(check, scale, guess);
    Trial last = null;
    Trial nearest = null;
    double leastMiss = Double.POSITIVE_INFINITY;
    while (!search.isDone()) {
      last = new Trial(logic, bench, check, search.gap(), usual.value());
      run(last, slowest);
      double excess = last.excess(integrator.tape);
      if (Math.abs(excess - 1) < leastMiss) {
        nearest = last;
        leastMiss = Math.abs(excess - 1);
      }
      search.accept(excess);
    }
    guesses.put(index, search.answer());
    if (!withGradient || nearest == null) {
      return usual.times(0).plus(search.gap());
    }
    if (!nearest.equals(last)) {
      run(nearest, slowest);
    }
    return new Reading(search.gap(), gradient(nearest, usual));
  }

  private void run(Trial trial, double slowest) {
    TimingCheck check = trial.check();
    integrator.start(
        states.get(check.first().from()).frame.voltage,
        states.get(check.second().to()).frame.voltage,
        new Drive(trial.stimulus(), circuit.nodes),
        1);
    integrator.runToRest(trial.window(slowest));
  }

  /** At the limit, f(gap, W) = (1 + push-out) usual(W); so dgap/dW is a ratio of derivatives. */
  private double[] gradient(Trial trial, Reading usual) {
    Tape tape = integrator.tape;
    Optional<Transition> timed = trial.check().timed();
    Waveforms.Peak glitch = trial.glitch(tape);
    Probe probe =
        timed.isEmpty()
            ? Probe.of(glitch, circuit.nodes.of(glitch.net()))
            : Probe.of(
                trial.crossing(tape).orElseThrow(),
                circuit.nodes.of(timed.get().arcs().get(0).output().net()),
                tape);
    double byLateness =
        adjoint.run(
            integrator, states.get(trial.check().first().from()), probe, -1, trial.untimedRamp());
    double byGap = trial.untimedRamp() == 1 ? byLateness : -byLateness;
    Reading byWidth =
        new Reading(0, adjoint.gradient(Adjoint.DELAY))
            .plus(usual.times(-1 - TimingCheck.PUSH_OUT));
    // A wider gap can only help. If the trial says otherwise, it is too far from the limit to tell.
    return byWidth.times(byGap < 0 ? -1 / byGap : 0).gradient();
  }
}
