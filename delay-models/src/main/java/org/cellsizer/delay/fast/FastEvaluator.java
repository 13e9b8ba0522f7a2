package org.cellsizer.delay.fast;

import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.cellsizer.core.evaluation.Bench;
import org.cellsizer.core.evaluation.EvaluationSettings;
import org.cellsizer.core.evaluation.PreparedCell;
import org.cellsizer.core.technology.SizableCell;
import org.cellsizer.delay.CalibratedEvaluator;
import org.cellsizer.delay.calibration.Calibrator;
import org.cellsizer.delay.calibration.DeviceCalibration;
import org.cellsizer.delay.calibration.WidthFit;
import org.cellsizer.delay.stages.Network;

/** Delaurenti's FAST model: every waveform is a ramp, and charge is conserved at each node. */
public final class FastEvaluator extends CalibratedEvaluator {
  private final Map<DeviceCalibration, WidthFit> fits = new ConcurrentHashMap<>();

  public FastEvaluator() {
    super(null);
  }

  private FastEvaluator(Calibrator calibrator) {
    super(calibrator);
  }

  @Override
  public String name() {
    return "fast";
  }

  @Override
  public FastEvaluator configured(EvaluationSettings settings) {
    return new FastEvaluator(new Calibrator(settings, true));
  }

  @Override
  public PreparedCell prepare(SizableCell cell, Bench bench) {
    List<DeviceCalibration> calibrations = calibrations(cell, bench);
    Network network = new Network(cell, bench, calibrations, false);
    return new FastCell(
        network,
        calibrations.stream()
            .map(
                each ->
                    fits.computeIfAbsent(
                        each, own -> new WidthFit(own, network.grid, SaturatingDevice::fit)))
            .toList());
  }
}
