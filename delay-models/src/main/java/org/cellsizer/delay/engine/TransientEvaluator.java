package org.cellsizer.delay.engine;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntFunction;
import org.cellsizer.core.block.Scenario;
import org.cellsizer.core.evaluation.Bench;
import org.cellsizer.core.evaluation.EvaluationException;
import org.cellsizer.core.evaluation.EvaluationSettings;
import org.cellsizer.core.evaluation.Outcome;
import org.cellsizer.core.evaluation.PreparedCell;
import org.cellsizer.core.evaluation.Request;
import org.cellsizer.core.technology.SizableCell;
import org.cellsizer.delay.CalibratedEvaluator;
import org.cellsizer.delay.block.BlockEngine;
import org.cellsizer.delay.calibration.Calibrator;
import org.cellsizer.delay.lanes.Lanes;

/** The built-in simulator. It runs on tables that are measured once for each kind of device. */
public final class TransientEvaluator extends CalibratedEvaluator {
  public TransientEvaluator() {
    super(null);
  }

  public TransientEvaluator(Calibrator calibrator) {
    super(calibrator);
  }

  @Override
  public String name() {
    return "transient";
  }

  @Override
  public boolean matchesSpice() {
    return true;
  }

  @Override
  public boolean isSimulator() {
    return true;
  }

  @Override
  public TransientEvaluator configured(EvaluationSettings settings) {
    return new TransientEvaluator(new Calibrator(settings, true));
  }

  @Override
  public PreparedCell prepare(SizableCell cell, Bench bench) {
    return prepare(cell, bench, Lanes::forRuns);
  }

  /** The same, with a choice of the arithmetic for each number of runs. */
  TransientCell prepare(SizableCell cell, Bench bench, IntFunction<Lanes> lanes) {
    return new TransientCell(cell, bench, calibrations(cell, bench), false, lanes);
  }

  /**
   * Requests in a row that differ only in load and slew, as those of a table do, share one circuit.
   */
  @Override
  public List<Outcome> measureAll(List<Request> requests) {
    List<Outcome> outcomes = new ArrayList<>();
    int first = 0;
    for (int next = 1; next <= requests.size(); next++) {
      if (next == requests.size() || !continues(requests.get(next), requests.get(first))) {
        outcomes.addAll(measureTogether(requests.subList(first, next)));
        first = next;
      }
    }
    return outcomes;
  }

  private List<Outcome> measureTogether(List<Request> requests) {
    Request first = requests.get(0);
    try {
      TransientCell prepared = prepare(first.cell(), first.bench(), Lanes::forRuns);
      return requests.size() == 1
          ? prepared.measureAll(List.of(first.widthVector()))
          : prepared.measureOn(first.widthVector(), requests.stream().map(Request::bench).toList());
    } catch (EvaluationException e) {
      return Collections.nCopies(requests.size(), new Outcome.Failed(e.reason()));
    }
  }

  private static boolean continues(Request request, Request before) {
    return request.cell().logic().sequencing().checks().isEmpty()
        && request.widths().equals(before.widths())
        && request.bench().corner().equals(before.bench().corner())
        && request.cell().equals(before.cell());
  }

  @Override
  public Optional<Map<Integer, Scenario.Trace>> simulate(Scenario scenario) {
    return Optional.of(BlockEngine.run(scenario, type -> calibrations(type, scenario.bench())));
  }
}
