package org.cellsizer.delay.engine;

import java.util.List;
import java.util.Objects;
import org.cellsizer.core.evaluation.Bench;
import org.cellsizer.core.evaluation.EvaluationAlgorithm;
import org.cellsizer.core.evaluation.EvaluationSettings;
import org.cellsizer.core.evaluation.PreparedCell;
import org.cellsizer.core.evaluation.WidthScope;
import org.cellsizer.core.technology.Corner;
import org.cellsizer.core.technology.SizableCell;
import org.cellsizer.delay.calibration.Calibrator;
import org.jspecify.annotations.Nullable;

/** The built-in simulator. It runs on tables that ngspice measures once for each kind of device. */
public final class TransientEvaluator implements EvaluationAlgorithm {
  private final @Nullable Calibrator calibrator;

  /** The evaluator as the service loader makes it: it has to be {@link #configured} before use. */
  public TransientEvaluator() {
    this.calibrator = null;
  }

  public TransientEvaluator(Calibrator calibrator) {
    this.calibrator = calibrator;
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
  public void calibrate(List<SizableCell> cells, List<Corner> corners, WidthScope scope) {
    calibrator()
        .calibrate(cells.stream().flatMap(cell -> cell.groups().stream()).toList(), corners, scope);
  }

  @Override
  public PreparedCell prepare(SizableCell cell, Bench bench) {
    return new TransientCell(
        cell,
        bench,
        cell.groups().stream().map(group -> calibrator().of(group, bench.corner())).toList(),
        false);
  }

  private Calibrator calibrator() {
    return Objects.requireNonNull(calibrator, "call configured first");
  }
}
