package org.cellsizer.core.sizing;

import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.cellsizer.core.Reading;
import org.cellsizer.core.evaluation.Bench;
import org.cellsizer.core.evaluation.CellMetrics;
import org.cellsizer.core.evaluation.EvaluationAlgorithm;
import org.cellsizer.core.evaluation.EvaluationException;
import org.cellsizer.core.evaluation.Request;
import org.cellsizer.core.evaluation.Waveform;
import org.cellsizer.core.logic.Arc;
import org.cellsizer.core.logic.Edge;
import org.cellsizer.core.logic.Transition;
import org.cellsizer.core.technology.SizableCell;

/**
 * The waveforms of the arc that was slowest before sizing.
 *
 * @param corner the index of the corner at which it was
 * @param arc its index among the cell's arcs
 * @param evaluator where the waveforms are from; empty if they are ramps of the delay and the slew
 */
public record CriticalArc(int corner, int arc, String evaluator, Waveform before, Waveform after) {
  static CriticalArc of(
      SizingResult.Figures figures, EvaluationAlgorithm evaluator, SizableCell original) {
    ToDoubleFunction<Integer> slowest =
        i -> Reading.max(figures.before().get(i).measurement().delays()).value();
    int corner =
        IntStream.range(0, figures.before().size())
            .boxed()
            .max(Comparator.comparingDouble(slowest))
            .orElseThrow();
    CellMetrics before = figures.before().get(corner);
    List<Reading> delays = before.measurement().delays();
    int index = delays.indexOf(Reading.max(delays));
    SizableCell cell = figures.cell();
    Map.Entry<Transition, Arc> arc = cell.logic().arcs().get(index);
    List<Waveform> simulated =
        Stream.of(
                Request.of(original, before.bench(), cell.originalWidths()),
                Request.of(
                    cell.asFolded(figures.widthVector()), before.bench(), figures.widthVector()))
            .flatMap(request -> simulated(request, evaluator, arc).stream())
            .toList();
    return simulated.size() == 2
        ? new CriticalArc(corner, index, evaluator.name(), simulated.get(0), simulated.get(1))
        : new CriticalArc(
            corner,
            index,
            "",
            ramp(cell, before, index),
            ramp(cell, figures.after().get(corner), index));
  }

  private static Optional<Waveform> simulated(
      Request request, EvaluationAlgorithm evaluator, Map.Entry<Transition, Arc> arc) {
    try {
      // Without its checks, which take far longer than the arc.
      SizableCell cell =
          request.cell().with(request.cell().logic().withOnly(List.of(arc.getKey())));
      return evaluator
          .prepare(cell, request.bench())
          .waveform(request.widthVector(), arc.getKey(), arc.getValue());
    } catch (EvaluationException e) {
      return Optional.empty();
    }
  }

  private static Waveform ramp(SizableCell cell, CellMetrics metrics, int index) {
    Arc arc = cell.logic().arcs().get(index).getValue();
    double middle =
        Bench.MIDPOINT * metrics.bench().ramp() + metrics.measurement().delays().get(index).value();
    double half =
        metrics.measurement().slews().get(index).value() / (Bench.SLEW_END - Bench.SLEW_START) / 2;
    double high = cell.logic().high(arc.output().net(), metrics.bench().corner().vdd());
    return new Waveform(
        List.of(middle - half, middle + half),
        arc.edge() == Edge.RISE ? List.of(0.0, high) : List.of(high, 0.0));
  }
}
