package org.cellsizer.timing.design;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.cellsizer.core.Reading;
import org.cellsizer.core.evaluation.Bench;
import org.cellsizer.core.evaluation.EvaluationAlgorithm;
import org.cellsizer.core.evaluation.Measurement;
import org.cellsizer.core.evaluation.PreparedCell;
import org.cellsizer.core.logic.CellLogic;
import org.cellsizer.core.technology.Corner;
import org.cellsizer.core.technology.SizableCell;

/**
 * An evaluator whose readings of some cells are corrected by how a simulator differed from it at
 * one point of each: delays and checks by the difference, and the others by the ratio.
 */
final class CorrectedEvaluator implements EvaluationAlgorithm {
  private record Comparison(CellLogic logic, Measurement own, Measurement simulated) {}

  private final EvaluationAlgorithm plain;
  private final Map<List<String>, Comparison> comparisons = new HashMap<>();

  CorrectedEvaluator(EvaluationAlgorithm plain) {
    this.plain = plain;
  }

  /** Notes the two measurements of a cell, unless it has some for this corner. */
  void add(String cell, Corner corner, CellLogic logic, Measurement own, Measurement simulated) {
    comparisons.putIfAbsent(List.of(cell, corner.name()), new Comparison(logic, own, simulated));
  }

  @Override
  public String name() {
    return plain.name();
  }

  @Override
  public PreparedCell prepare(SizableCell cell, Bench bench) {
    PreparedCell prepared = plain.prepare(cell, bench);
    Comparison comparison = comparisons.get(List.of(cell.name(), bench.corner().name()));
    return comparison == null
        ? prepared
        : widths -> corrected(prepared.measure(widths), cell.logic(), comparison);
  }

  private static Measurement corrected(
      Measurement measured, CellLogic logic, Comparison comparison) {
    Measurement result = measured;
    for (Measurement.Series series :
        List.of(
            Measurement.Series.DELAYS,
            Measurement.Series.SLEWS,
            Measurement.Series.ENERGIES,
            Measurement.Series.PIN_CAPACITANCES,
            Measurement.Series.CHECKS,
            Measurement.Series.LEAKAGE)) {
      Map<Object, Double> own = means(comparison.own(), comparison.logic(), series);
      Map<Object, Double> simulated = means(comparison.simulated(), comparison.logic(), series);
      List<?> keys = keys(logic, series);
      List<Reading> readings = new ArrayList<>(measured.get(series));
      for (int i = 0; i < readings.size(); i++) {
        double from = own.getOrDefault(keys.get(i), 1.0);
        double to = simulated.getOrDefault(keys.get(i), from);
        boolean byDifference =
            series == Measurement.Series.DELAYS || series == Measurement.Series.CHECKS;
        readings.set(
            i,
            byDifference
                ? readings.get(i).plus(to - from)
                : readings.get(i).times(from > 0 ? to / from : 1));
      }
      result = result.with(series, readings);
    }
    return result;
  }

  /** What each reading of a series is matched by between two sets of arcs of one cell. */
  private static List<?> keys(CellLogic logic, Measurement.Series series) {
    return switch (series) {
      case DELAYS, SLEWS -> logic.arcs().stream().map(CellEntries.TimingArc::of).toList();
      case PIN_CAPACITANCES ->
          logic.transitions().stream().map(each -> List.of(each.pin(), each.edge())).toList();
      case CHECKS ->
          logic.sequencing().checks().stream()
              .map(check -> List.of(check.type(), CellEntries.CheckKey.of(check)))
              .toList();
      // One edge's energy can be next to nothing, so all share one ratio.
      default -> Collections.nCopies(logic.transitions().size(), series);
    };
  }

  private static Map<Object, Double> means(
      Measurement measured, CellLogic logic, Measurement.Series series) {
    List<?> keys = keys(logic, series);
    return IntStream.range(0, measured.get(series).size())
        .boxed()
        .collect(
            Collectors.groupingBy(
                keys::get, Collectors.averagingDouble(i -> measured.get(series).get(i).value())));
  }
}
