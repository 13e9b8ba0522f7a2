package org.cellsizer.delay.engine;

import org.cellsizer.core.evaluation.Bench;
import org.cellsizer.core.evaluation.EvaluationSettings;
import org.cellsizer.core.evaluation.PreparedCell;
import org.cellsizer.core.technology.SizableCell;
import org.cellsizer.delay.CalibratedEvaluator;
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
  public TransientEvaluator configured(EvaluationSettings settings) {
    return new TransientEvaluator(new Calibrator(settings, true));
  }

  @Override
  public PreparedCell prepare(SizableCell cell, Bench bench) {
    return new TransientCell(cell, bench, calibrations(cell, bench), false);
  }
}
