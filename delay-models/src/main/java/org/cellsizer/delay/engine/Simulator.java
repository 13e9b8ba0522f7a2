package org.cellsizer.delay.engine;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntConsumer;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import org.cellsizer.core.evaluation.EvaluationException;
import org.cellsizer.core.evaluation.Outcome;
import org.cellsizer.core.technology.SizableCell;
import org.cellsizer.delay.SetupHoldSearch;
import org.cellsizer.delay.lanes.Lanes;
import org.jspecify.annotations.Nullable;

/** Measures candidates of one circuit, with the runs of all of them side by side. */
final class Simulator {
  private final SizableCell cell;
  private final Circuit circuit;
  private final IntFunction<Lanes> lanes;
  private final Map<Lanes, Integrator> integrators = new HashMap<>(4);

  /** {@code lanes} chooses the arithmetic for a number of runs. */
  Simulator(SizableCell cell, Circuit circuit, IntFunction<Lanes> lanes) {
    this.cell = cell;
    this.circuit = circuit;
    this.lanes = lanes;
  }

  void run(List<? extends Transient> runs) {
    if (!runs.isEmpty()) {
      integrator(runs).run(runs);
    }
  }

  private Integrator integrator(List<? extends Transient> runs) {
    return integrators.computeIfAbsent(
        lanes.apply(runs.size()), chosen -> new Integrator(circuit, chosen));
  }

  /** One outcome for each candidate; making one may throw an {@link EvaluationException}. */
  List<Outcome> measureAll(
      List<Supplier<Candidate>> candidates, List<SetupHoldSearch.Guess> guesses) {
    Outcome[] outcomes = new Outcome[candidates.size()];
    Evaluation[] evaluations = new Evaluation[outcomes.length];
    List<Transient> runs = new ArrayList<>();
    forEachOpen(
        outcomes,
        i -> {
          evaluations[i] = new Evaluation(cell, candidates.get(i).get());
          evaluations[i].addSwitching(runs);
        });
    run(runs);
    List<Transient> quiet = new ArrayList<>();
    List<CheckRun> checks = new ArrayList<>();
    forEachOpen(outcomes, i -> evaluations[i].addRest(quiet, checks, guesses));
    // The long runs go first, so that the short ones fill the lanes at the end.
    quiet.addAll(0, checks);
    run(quiet);
    forEachOpen(outcomes, i -> outcomes[i] = new Outcome.Measured(evaluations[i].measurement()));
    return List.of(outcomes);
  }

  private static void forEachOpen(Outcome[] outcomes, IntConsumer work) {
    for (int i = 0; i < outcomes.length; i++) {
      try {
        if (outcomes[i] == null) {
          work.accept(i);
        }
      } catch (EvaluationException e) {
        outcomes[i] = new Outcome.Failed(e.reason());
      }
    }
  }

  /** Takes all runs of one candidate, with their derivatives if it has perturbations. */
  Evaluation evaluate(Candidate candidate, List<SetupHoldSearch.Guess> guesses) {
    Evaluation evaluation = new Evaluation(cell, candidate);
    List<Transient> switching = new ArrayList<>();
    evaluation.addSwitching(switching);
    run(switching, Adjoint.Kind.TRANSITION, candidate.by());
    List<Transient> quiet = new ArrayList<>();
    List<CheckRun> checks = new ArrayList<>();
    evaluation.addRest(quiet, checks, guesses);
    run(quiet, Adjoint.Kind.TRANSITION, candidate.by());
    run(checks);
    if (candidate.by() != null) {
      checks.forEach(CheckRun::requireSuccess);
      run(checks.stream().filter(CheckRun::rewind).toList(), Adjoint.Kind.CHECK, candidate.by());
    }
    return evaluation;
  }

  private void run(List<? extends Transient> runs, Adjoint.Kind kind, @Nullable Perturbations by) {
    if (by == null || runs.isEmpty()) {
      run(runs);
    } else {
      integrator(runs).differentiate(runs, kind, by);
    }
  }
}
