package org.cellsizer.core.sizing;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.cellsizer.core.evaluation.Bench;
import org.cellsizer.core.evaluation.CellMetrics;
import org.cellsizer.core.evaluation.DriveProbe;
import org.cellsizer.core.evaluation.EvaluationAlgorithm;
import org.cellsizer.core.evaluation.Measurement;
import org.cellsizer.core.evaluation.Metric;
import org.cellsizer.core.evaluation.Outcome;
import org.cellsizer.core.evaluation.PreparedCell;
import org.cellsizer.core.evaluation.Request;
import org.cellsizer.core.technology.DeviceChoices;
import org.cellsizer.core.technology.DeviceOptions;
import org.cellsizer.core.technology.GateLengths;
import org.cellsizer.core.technology.SizableCell;
import org.cellsizer.core.technology.Thresholds;

/**
 * A cell to size, with a bench for each corner. If the corners come again at another load and slew,
 * the objective is the mean over both.
 *
 * @param warmStart an earlier result for the same cell and benches, to go on from
 */
public record SizingTask(
    SizableCell cell,
    List<Bench> benches,
    Goal goal,
    SizingMethod method,
    Optional<SizingResult.Figures> warmStart,
    Thresholds thresholds,
    GateLengths lengths) {
  private static final int TRIALS_IN_A_CHECK = 25;

  /** With lengths that stay. */
  public SizingTask(
      SizableCell cell,
      List<Bench> benches,
      Goal goal,
      SizingMethod method,
      Optional<SizingResult.Figures> warmStart,
      Thresholds thresholds) {
    this(cell, benches, goal, method, warmStart, thresholds, GateLengths.NONE);
  }

  public SizingTask(
      SizableCell cell,
      List<Bench> benches,
      Goal goal,
      SizingMethod method,
      Optional<SizingResult.Figures> warmStart) {
    this(cell, benches, goal, method, warmStart, Thresholds.NONE);
  }

  public SizingTask(SizableCell cell, List<Bench> benches, Goal goal, SizingMethod method) {
    this(cell, benches, goal, method, Optional.empty());
  }

  public SizingTask with(Thresholds others) {
    return new SizingTask(cell, benches, goal, method, warmStart, others, lengths);
  }

  public SizingTask with(GateLengths others) {
    return new SizingTask(cell, benches, goal, method, warmStart, thresholds, others);
  }

  /** The models and lengths that its transistors may take. */
  public DeviceOptions deviceOptions() {
    return new DeviceChoices(thresholds, lengths).of(cell);
  }

  /** How long it takes to size, roughly and in no unit. */
  public double effort() {
    double trials =
        cell.logic().transitions().size()
            + (double) TRIALS_IN_A_CHECK * cell.logic().sequencing().checks().size();
    // An evaluation grows with the devices, and so does the number of evaluations.
    return trials * cell.groups().size() * cell.free().size();
  }

  /** What measures the cell at these widths, at each corner. */
  public List<Request> requests(double[] widths) {
    SizableCell folded = cell.asFolded(widths);
    return benches.stream().map(bench -> Request.of(folded, bench, widths)).toList();
  }

  /**
   * For each bench, whether the drive is measured there. A second bench needs it only as a cost.
   */
  public List<DriveProbe.Need> driveNeeds() {
    Bench first = benches.get(0);
    DriveProbe.Need atFirst =
        goal.names(Metric.DRIVE_RESISTANCE) ? DriveProbe.Need.REQUIRED : DriveProbe.Need.WANTED;
    DriveProbe.Need atSecond =
        goal.weight(Metric.DRIVE_RESISTANCE) > 0 ? DriveProbe.Need.REQUIRED : DriveProbe.Need.NONE;
    return benches.stream()
        .map(
            bench ->
                bench.load() == first.load() && bench.slew() == first.slew() ? atFirst : atSecond)
        .toList();
  }

  /** The metrics on each bench, from one of {@link #requests} for each. */
  List<CellMetrics> measure(EvaluationAlgorithm evaluator, List<Request> requests) {
    return metrics(
        requests.get(0).widthVector(),
        DriveProbe.measureAll(evaluator, requests, driveNeeds()).stream()
            .map(Outcome::orThrow)
            .toList());
  }

  /** The cell on each bench for a search, which measures the drive only if the goal names it. */
  List<PreparedCell> prepare(EvaluationAlgorithm evaluator) {
    List<DriveProbe.Need> needs = driveNeeds();
    return IntStream.range(0, benches.size())
        .mapToObj(
            i ->
                Refolding.of(
                    cell,
                    folded -> {
                      PreparedCell usual = evaluator.prepare(folded, benches.get(i));
                      return needs.get(i) == DriveProbe.Need.REQUIRED
                          ? new DriveProbe(folded, benches.get(i)).around(usual, evaluator)
                          : usual;
                    }))
        .toList();
  }

  List<CellMetrics> metrics(double[] widths, List<Measurement> corners) {
    List<CellMetrics> metrics = new ArrayList<>();
    for (int i = 0; i < benches.size(); i++) {
      metrics.add(new CellMetrics(cell, benches.get(i), widths, corners.get(i)));
    }
    return metrics;
  }
}
