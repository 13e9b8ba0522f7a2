package org.cellsizer.delay.elmore;

import org.cellsizer.core.evaluation.Bench;
import org.cellsizer.core.evaluation.EvaluationSettings;
import org.cellsizer.core.evaluation.PreparedCell;
import org.cellsizer.core.technology.SizableCell;
import org.cellsizer.delay.CalibratedEvaluator;
import org.cellsizer.delay.calibration.Calibrator;
import org.cellsizer.delay.stages.Network;

/** RC trees through the conducting transistors. Its delays are convex in the widths' logarithms. */
public final class ElmoreEvaluator extends CalibratedEvaluator {
  public ElmoreEvaluator() {
    super(null);
  }

  private ElmoreEvaluator(Calibrator calibrator) {
    super(calibrator);
  }

  @Override
  public String name() {
    return "elmore";
  }

  @Override
  public ElmoreEvaluator configured(EvaluationSettings settings) {
    return new ElmoreEvaluator(new Calibrator(settings, true));
  }

  @Override
  public PreparedCell prepare(SizableCell cell, Bench bench) {
    return new ElmoreCell(new Network(cell, bench, calibrations(cell, bench), true));
  }
}
