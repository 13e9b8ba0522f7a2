package org.cellsizer.cli.benchmark;

import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.cellsizer.api.CellPlan;
import org.cellsizer.api.CellSizer;
import org.cellsizer.cli.output.Table;
import org.cellsizer.core.optimization.StopReason;
import org.cellsizer.core.sizing.SizingResult;
import org.cellsizer.core.sizing.Status;

/** Runs every algorithm on the same cells and goals, on the evaluator's own figures. */
public final class AlgorithmBenchmark {
  private static final String AUTO = "auto";

  private final List<String> algorithms = CellSizer.algorithms();
  private final Map<String, List<SizingResult>> results = new LinkedHashMap<>();

  /** Gives each algorithm the budget of the plans. */
  public static AlgorithmBenchmark asPlanned(CellSizer sizer, Function<String, CellPlan> plans) {
    AlgorithmBenchmark benchmark = new AlgorithmBenchmark();
    // The first run only warms up the compiler, so that it costs no algorithm time.
    sizer.optimize(plans.andThen(plan -> plan.algorithm(AUTO)));
    for (String name : benchmark.algorithms) {
      benchmark.results.put(name, sizer.optimize(plans.andThen(plan -> plan.algorithm(name))));
    }
    return benchmark;
  }

  /** Gives the others a multiple of the evaluations that {@code auto} took, cell by cell. */
  public static AlgorithmBenchmark againstAuto(
      CellSizer sizer, Function<String, CellPlan> plans, int multiple) {
    AlgorithmBenchmark benchmark = new AlgorithmBenchmark();
    List<SizingResult> own = sizer.optimize(plans.andThen(plan -> plan.algorithm(AUTO)));
    Map<String, Integer> spent =
        own.stream().collect(Collectors.toMap(SizingResult::cell, SizingResult::evaluations));
    for (String name : benchmark.algorithms) {
      benchmark.results.put(
          name,
          name.equals(AUTO)
              ? own
              : sizer.optimize(
                  cell ->
                      plans
                          .apply(cell)
                          .algorithm(name)
                          .maxEvaluations(Math.max(1, multiple * spent.getOrDefault(cell, 0)))));
    }
    return benchmark;
  }

  private AlgorithmBenchmark() {}

  private List<SizingResult> of(String algorithm) {
    return results.getOrDefault(algorithm, List.of());
  }

  /** The cells for which some algorithm has a result. */
  private int[] cells() {
    return IntStream.range(0, of(AUTO).size())
        .filter(cell -> Double.isFinite(best(cell)))
        .toArray();
  }

  private double cost(String algorithm, int cell) {
    SizingResult result = of(algorithm).get(cell);
    return result.status() == Status.SIZED || result.status() == Status.UNCHANGED
        ? result.figures().orElseThrow().cost()
        : Double.POSITIVE_INFINITY;
  }

  private String winner(int cell) {
    return Collections.min(algorithms, Comparator.comparingDouble(name -> cost(name, cell)));
  }

  private double best(int cell) {
    return cost(winner(cell), cell);
  }

  /** The share of the way from the original to the best of all, in percent. */
  private double closed(String algorithm, int cell) {
    double own = cost(algorithm, cell);
    return own == best(cell)
        ? 100
        : best(cell) < 1 ? 100 * Math.max(0, 1 - own) / (1 - best(cell)) : Double.NaN;
  }

  private double excess(String algorithm, int cell) {
    return 100 * (cost(algorithm, cell) / best(cell) - 1);
  }

  /** A row for each cell and algorithm. */
  public Table runs() {
    Table table =
        new Table(
            "cell",
            "algorithm",
            "status",
            "cost",
            "above_best_percent",
            "closed_percent",
            "evaluations",
            "seconds",
            "stopped");
    for (int cell : cells()) {
      for (String name : algorithms) {
        SizingResult result = of(name).get(cell);
        table.add(
            result.cell(),
            name,
            result.status().label(),
            cost(name, cell),
            excess(name, cell),
            closed(name, cell),
            result.evaluations(),
            result.seconds(),
            result.search().stopped().map(StopReason::label).orElse(""));
      }
    }
    return table;
  }

  /** A row for each algorithm. Its time is over that of {@code auto}. */
  public Table summary() {
    Table table =
        new Table(
            "algorithm",
            "mean cost",
            "worst above best/%",
            "least closed/%",
            "evaluations",
            "time");
    int[] cells = cells();
    for (String name : cells.length == 0 ? List.<String>of() : algorithms) {
      table.add(
          name,
          Math.exp(
              Arrays.stream(cells)
                  .mapToDouble(cell -> Math.log(cost(name, cell)))
                  .average()
                  .orElseThrow()),
          Arrays.stream(cells).mapToDouble(cell -> excess(name, cell)).max().orElseThrow(),
          Arrays.stream(cells).mapToDouble(cell -> closed(name, cell)).min().orElseThrow(),
          Arrays.stream(cells).mapToLong(cell -> of(name).get(cell).evaluations()).sum()
              / cells.length,
          seconds(name) / seconds(AUTO));
    }
    return table;
  }

  private double seconds(String algorithm) {
    return of(algorithm).stream().mapToDouble(SizingResult::seconds).sum();
  }
}
