package org.cellsizer.delay.engine;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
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
    return new TransientCell(cell, bench, calibrations(cell, bench), false);
  }

  /**
   * Requests in a row that differ only in load and slew, as those of a table do, share one circuit.
   */
  @Override
  public List<Outcome> measureAll(List<Request> requests) {
    List<Outcome> outcomes = new ArrayList<>();
    TransientCell last = null;
    for (int i = 0; i < requests.size(); i++) {
      Request request = requests.get(i);
      try {
        if (last != null && continues(request, requests.get(i - 1))) {
          outcomes.add(new Outcome.Measured(last.measureOn(request.bench())));
        } else {
          last =
              new TransientCell(
                  request.cell(),
                  request.bench(),
                  calibrations(request.cell(), request.bench()),
                  false);
          outcomes.add(new Outcome.Measured(last.measure(request.widthVector())));
        }
      } catch (EvaluationException e) {
        outcomes.add(new Outcome.Failed(e.reason()));
        last = null;
      }
    }
    return outcomes;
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
