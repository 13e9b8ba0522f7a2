package org.cellsizer.delay.rwq;

import java.util.List;
import java.util.stream.IntStream;
import org.cellsizer.core.circuit.DeviceKind;
import org.cellsizer.core.evaluation.Bench;
import org.cellsizer.core.evaluation.EvaluationSettings;
import org.cellsizer.core.evaluation.FitSettings;
import org.cellsizer.core.evaluation.PreparedCell;
import org.cellsizer.core.technology.SizableCell;
import org.cellsizer.core.technology.WidthGroup;
import org.cellsizer.delay.CalibratedEvaluator;
import org.cellsizer.delay.calibration.Calibrator;
import org.cellsizer.delay.calibration.DeviceCalibration;
import org.cellsizer.delay.calibration.Grid;
import org.cellsizer.delay.calibration.Memo;
import org.cellsizer.delay.stages.Network;

/** Dharchoudhury and Kang's timing simulation with regionwise quadratic transistors. */
public final class RwqEvaluator extends CalibratedEvaluator {
  private record Subject(DeviceCalibration calibration, double width) {}

  private final FitSettings settings;
  private final Memo<Subject, DeviceFit> fits = new Memo<>();

  public RwqEvaluator() {
    super(null);
    settings = FitSettings.USUAL;
  }

  private RwqEvaluator(EvaluationSettings all) {
    super(new Calibrator(all, true));
    settings = all.fit();
  }

  @Override
  public String name() {
    return "rwq";
  }

  @Override
  public RwqEvaluator configured(EvaluationSettings all) {
    return new RwqEvaluator(all);
  }

  @Override
  public PreparedCell prepare(SizableCell cell, Bench bench) {
    List<DeviceCalibration> calibrations = calibrations(cell, bench);
    Network network = new Network(cell, bench, calibrations, false);
    return new RwqCell(
        network,
        IntStream.range(0, calibrations.size())
            .mapToObj(i -> fit(cell.groups().get(i), calibrations.get(i), network.grid))
            .toList());
  }

  /** The shape is taken at a knot, so that groups of nearly one width share it and can merge. */
  private DeviceFit fit(WidthGroup group, DeviceCalibration calibration, Grid grid) {
    double width = calibration.knot(calibration.knotAfter(calibration.knotBelow(group.original())));
    return fits.get(
        new Subject(calibration, width),
        () -> new DeviceFit(calibration, grid, width, measured(group.kind()), settings));
  }

  /** The user's points of a model, for a finger of unit width. */
  private List<IvPoint> measured(DeviceKind kind) {
    return settings.measured().stream()
        .filter(point -> point.model().equalsIgnoreCase(kind.model().name()))
        .map(
            point ->
                new IvPoint(
                    point.vgs(),
                    point.vds(),
                    point.vsb(),
                    point.current() / point.squares() * kind.fingers() / kind.length()))
        .toList();
  }
}
