package org.cellsizer.timing.design;

import java.util.List;
import java.util.stream.IntStream;
import org.cellsizer.core.Workers;
import org.cellsizer.core.block.EarlyLate;
import org.cellsizer.core.evaluation.EvaluationAlgorithm;
import org.cellsizer.timing.analysis.Analysis;
import org.cellsizer.timing.analysis.BlockTiming;
import org.cellsizer.timing.analysis.PathCircuit;
import org.cellsizer.timing.analysis.TimingPath;

/** A design's timing, with its metrics in SI units. */
public record DesignFigures(BlockTiming timing, double period, double power, double footprint) {
  private static final int PATHS = 3;

  public double value(DesignMetric metric) {
    return switch (metric) {
      case PERIOD -> period;
      case POWER -> power;
      case FOOTPRINT -> footprint;
    };
  }

  /**
   * The period that its worst paths need when each is simulated as one circuit; not a number if
   * none has a cell.
   */
  double simulatedPeriod(EvaluationAlgorithm simulator, int jobs) {
    Analysis analysis = timing.analysis();
    double clockPeriod = timing.graph().constraints().clocks().get(0).period();
    double scale = period / clockPeriod;
    analysis.time(scale);
    List<TimingPath> paths =
        TimingPath.worst(analysis, EarlyLate.LATE, PATHS, 1).stream()
            .filter(path -> !path.steps().isEmpty() && path.endpoint().capture() > 0)
            .toList();
    List<PathCircuit> circuits =
        paths.stream().map(path -> new PathCircuit(analysis.delays(), path)).toList();
    analysis.time(1);
    List<Double> delays = Workers.map(circuits, jobs, circuit -> circuit.delayOn(simulator));
    return IntStream.range(0, paths.size())
        .mapToDouble(
            i ->
                period
                    * (1
                        - (paths.get(i).slack() + paths.get(i).delay() - delays.get(i))
                            / paths.get(i).endpoint().capture()))
        .max()
        .orElse(Double.NaN);
  }
}
