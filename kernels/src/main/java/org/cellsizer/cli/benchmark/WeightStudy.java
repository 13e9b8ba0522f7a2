package org.cellsizer.cli.benchmark;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.cellsizer.api.CellPlan;
import org.cellsizer.api.CellSizer;
import org.cellsizer.cli.output.SizingTables;
import org.cellsizer.cli.output.Table;
import org.cellsizer.core.evaluation.Metric;
import org.cellsizer.core.sizing.Goal;
import org.cellsizer.core.sizing.SizingResult;
import org.cellsizer.core.sizing.Status;

/** Sizes a library again and again, with more of the weight on power each time. */
public final class WeightStudy {
  private static final List<Integer> PERCENT_ON_DELAY = List.of(100, 75, 50, 25);
  private static final double TOLERANCE = 0.005;

  private final List<List<SizingResult>> runs = new ArrayList<>();

  /** The plans give everything but the objective and the limits. */
  public WeightStudy(CellSizer sizer, Function<String, CellPlan> plans) {
    for (int percent : PERCENT_ON_DELAY) {
      Goal goal =
          new Goal(
              Map.of(Metric.DELAY, (double) percent, Metric.POWER, 100.0 - percent), List.of());
      runs.add(sizer.optimize(plans.andThen(plan -> plan.goal(goal))));
    }
  }

  private boolean complete(int cell) {
    return runs.stream()
        .map(run -> run.get(cell).status())
        .allMatch(status -> status == Status.SIZED || status == Status.UNCHANGED);
  }

  private IntStream cells() {
    return IntStream.range(0, runs.get(0).size()).filter(this::complete);
  }

  /** The cells without a result at every weight. */
  public List<String> leftOut() {
    return IntStream.range(0, runs.get(0).size())
        .filter(cell -> !complete(cell))
        .mapToObj(cell -> runs.get(0).get(cell).cell())
        .toList();
  }

  private double ratio(int run, int cell, Metric metric) {
    return SizingTables.ratio(runs.get(run).get(cell), metric);
  }

  /** A row for each cell: its delay and power at each weight, over those before sizing. */
  public Table ratios() {
    List<String> header = new ArrayList<>(List.of("cell"));
    PERCENT_ON_DELAY.forEach(
        percent -> header.addAll(List.of("delay_" + percent, "power_" + percent)));
    Table table = new Table(header);
    cells().forEach(cell -> table.add(row(runs.get(0).get(cell).cell(), new int[] {cell})));
    table.add(row("geometric mean", cells().toArray()));
    return table;
  }

  private Object[] row(String name, int[] cells) {
    List<Object> row = new ArrayList<>(List.of(name));
    for (int i = 0; i < runs.size(); i++) {
      int run = i;
      for (Metric metric : List.of(Metric.DELAY, Metric.POWER)) {
        row.add(
            Math.exp(
                Arrays.stream(cells)
                    .mapToDouble(cell -> Math.log(ratio(run, cell, metric)))
                    .average()
                    .orElse(Double.NaN)));
      }
    }
    return row.toArray();
  }

  /** The cells that more weight on power made both slower and hungrier. */
  public List<String> reversals() {
    return cells()
        .filter(
            cell ->
                IntStream.range(0, runs.size())
                    .anyMatch(
                        later ->
                            IntStream.range(0, later)
                                .anyMatch(earlier -> isWorse(later, earlier, cell))))
        .mapToObj(cell -> runs.get(0).get(cell).cell())
        .toList();
  }

  private boolean isWorse(int run, int other, int cell) {
    return Stream.of(Metric.DELAY, Metric.POWER)
        .allMatch(
            metric -> ratio(run, cell, metric) > (1 + TOLERANCE) * ratio(other, cell, metric));
  }
}
