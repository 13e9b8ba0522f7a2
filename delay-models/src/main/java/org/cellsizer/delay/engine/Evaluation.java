package org.cellsizer.delay.engine;

import java.util.ArrayList;
import java.util.List;
import org.cellsizer.core.Reading;
import org.cellsizer.core.evaluation.Bench;
import org.cellsizer.core.evaluation.Measurement;
import org.cellsizer.core.logic.CellLogic;
import org.cellsizer.core.logic.CellState;
import org.cellsizer.core.logic.Level;
import org.cellsizer.core.logic.TimingCheck;
import org.cellsizer.core.technology.SizableCell;
import org.cellsizer.delay.SetupHoldSearch;
import org.cellsizer.delay.Trial;

/**
 * The runs that measure one candidate. They come in waves, for the transitions that switch no
 * output and the checks depend on how long the others take.
 */
final class Evaluation {
  private final SizableCell cell;
  private final CellLogic logic;
  private final Candidate candidate;

  /** In the order of the transitions. */
  private final TransitionRun[] transitions;

  private final List<CheckRun> checks = new ArrayList<>();

  /** Prepares the first wave. */
  Evaluation(SizableCell cell, Candidate candidate) {
    this.cell = cell;
    this.candidate = candidate;
    logic = cell.logic();
    transitions = new TransitionRun[logic.transitions().size()];
    for (int i = 0; i < transitions.length; i++) {
      if (logic.transitions().get(i).switchesOutput()) {
        transitions[i] = new TransitionRun(cell, candidate, i, 0);
      }
    }
  }

  /** Adds the first wave: the transitions that switch an output. */
  void addSwitching(List<Transient> runs) {
    for (TransitionRun run : transitions) {
      if (run != null) {
        runs.add(run);
      }
    }
  }

  /**
   * Adds the second wave.
   *
   * @param guesses where each check's search starts; empty if nothing is known
   * @throws EvaluationException if the first has failed
   */
  void addRest(
      List<Transient> quiet, List<CheckRun> searches, List<SetupHoldSearch.Guess> guesses) {
    double longest = 0;
    List<Transient> own = new ArrayList<>();
    for (int i = 0; i < transitions.length; i++) {
      if (transitions[i] == null) {
        transitions[i] = new TransitionRun(cell, candidate, i, longest);
        own.add(transitions[i]);
      } else {
        transitions[i].requireSuccess();
        longest = Math.max(longest, transitions[i].window);
      }
    }
    double slowest = longest / Bench.CHARGE_WINDOW;
    for (TimingCheck check : logic.sequencing().checks()) {
      double scale = Trial.scale(check, candidate.bench(), slowest);
      SetupHoldSearch search =
          guesses.isEmpty()
              ? SetupHoldSearch.cold(check, scale)
              : SetupHoldSearch.warm(check, scale, guesses.get(checks.size()));
      checks.add(new CheckRun(candidate, check, search, usualDelay(check), slowest));
    }
    quiet.addAll(own);
    searches.addAll(checks);
  }

  private Reading usualDelay(TimingCheck check) {
    return check
        .timed()
        .map(timed -> transitions[logic.transitions().indexOf(timed)].delay(0))
        .orElseGet(() -> candidate.states().get(0).supplyCurrent().times(0));
  }

  List<SetupHoldSearch.Guess> answers() {
    return checks.stream().map(CheckRun::answer).toList();
  }

  /** Throws an {@link EvaluationException} if a run has failed. */
  Measurement measurement() {
    Measurement.Builder readings = new Measurement.Builder();
    List<Reading> quiescent = addStates(readings);
    for (TransitionRun run : transitions) {
      run.requireSuccess();
      run.addTo(readings, quiescent);
    }
    for (CheckRun check : checks) {
      check.requireSuccess();
      readings.add(Measurement.Series.CHECKS, check.reading());
      readings.add(Measurement.Series.CHECK_SLOPES, check.slope());
    }
    return readings.build();
  }

  /** Adds the leakage and the ratioed levels, and returns the supplies' current in each state. */
  private List<Reading> addStates(Measurement.Builder readings) {
    Circuit circuit = candidate.circuit();
    List<Reading> totals = new ArrayList<>();
    List<Reading> supplies = new ArrayList<>();
    for (int i = 0; i < candidate.states().size(); i++) {
      OperatingPoint point = candidate.states().get(i);
      CellState state = logic.states().get(i);
      for (int net : state.ratioed()) {
        Reading voltage = point.voltageOf(circuit.nodes.of(net));
        readings.add(
            Measurement.Series.OFFSETS,
            state.level(net) == Level.HIGH ? voltage.times(-1).plus(circuit.high(net)) : voltage);
      }
      totals.add(point.totalCurrent());
      supplies.add(point.supplyCurrent());
    }
    readings.add(Measurement.Series.LEAKAGE, Reading.mean(totals).times(circuit.vdd));
    return supplies;
  }
}
