package org.cellsizer.delay;

import java.util.List;
import java.util.Objects;
import org.cellsizer.core.evaluation.Bench;
import org.cellsizer.core.evaluation.EvaluationAlgorithm;
import org.cellsizer.core.evaluation.WidthScope;
import org.cellsizer.core.technology.Corner;
import org.cellsizer.core.technology.SizableCell;
import org.cellsizer.delay.calibration.Calibrator;
import org.cellsizer.delay.calibration.DeviceCalibration;
import org.jspecify.annotations.Nullable;

/** An evaluator that takes its devices from the calibration. */
public abstract class CalibratedEvaluator implements EvaluationAlgorithm {
  private final @Nullable Calibrator calibrator;

  /** Without a calibrator it is as the service loader makes it, and has to be configured. */
  protected CalibratedEvaluator(@Nullable Calibrator calibrator) {
    this.calibrator = calibrator;
  }

  @Override
  public void calibrate(List<SizableCell> cells, List<Corner> corners, WidthScope scope) {
    calibrator()
        .calibrate(cells.stream().flatMap(cell -> cell.groups().stream()).toList(), corners, scope);
  }

  /** One for each of the cell's groups. */
  protected final List<DeviceCalibration> calibrations(SizableCell cell, Bench bench) {
    return cell.groups().stream().map(group -> calibrator().of(group, bench.corner())).toList();
  }

  private Calibrator calibrator() {
    return Objects.requireNonNull(calibrator, "call configured first");
  }
}
