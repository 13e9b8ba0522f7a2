package org.cellsizer.cli.benchmark;

import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.cellsizer.api.CellPlan;
import org.cellsizer.api.CellSizer;
import org.cellsizer.cli.output.Table;
import org.cellsizer.core.Workers;
import org.cellsizer.core.evaluation.EvaluationAlgorithm;
import org.cellsizer.core.evaluation.Request;
import org.cellsizer.core.evaluation.SimulatorSettings;
import org.cellsizer.core.sizing.SizingResult;

/** The wall time of whole searches, against ngspice's on the same cells and cores. */
public final class LibraryBenchmark {
  private static final int CELLS_IN_A_PROCESS = 8;

  private final CellSizer sizer;
  private final Function<String, CellPlan> plans;
  private final Table table = new Table("job", "threads", "seconds", "over_reference", "mean_cost");

  private record Row(String job, int threads, double seconds, double cost) {}

  /** The cache is warm. A run changes the sizer's settings. */
  public LibraryBenchmark(CellSizer sizer, Function<String, CellPlan> plans) {
    this.sizer = sizer;
    this.plans = plans;
  }

  /** Against one measurement of each cell. The first search has the compiler still to warm up. */
  public Table againstOneEvaluation() {
    int jobs = sizer.settings().jobs();
    List<Row> rows =
        List.of(
            optimize("optimize, cold", sizer.verify("none")),
            optimize("optimize", sizer),
            optimize("optimize", sizer.jobs(1)),
            optimize("optimize and verify", sizer.jobs(jobs).verify(SimulatorSettings.NGSPICE)));
    return against(onePass(jobs), rows);
  }

  /**
   * Each cell once on the verifier's deck. {@code evaluate} would add two more loads, for the
   * drive.
   */
  private Row onePass(int jobs) {
    List<Request> requests =
        sizer.evaluate(plans).stream()
            .map(each -> Request.of(each.cell(), each.bench(), each.cell().originalWidths()))
            .toList();
    EvaluationAlgorithm ngspice = sizer.bare(SimulatorSettings.NGSPICE);
    int size = Math.max(1, Math.min(CELLS_IN_A_PROCESS, requests.size() / jobs));
    long start = System.nanoTime();
    Workers.map(Workers.batches(requests, size), jobs, ngspice::measureAll);
    return new Row("evaluate on ngspice", jobs, secondsSince(start), Double.NaN);
  }

  /**
   * Against the same search with ngspice in the loop. The last row gives the cost as ngspice sees
   * it.
   */
  public Table againstNgspiceInTheLoop() {
    sizer.verify("none");
    for (long start = System.nanoTime(); secondsSince(start) < Stopwatch.WARM_UP_SECONDS; ) {
      sizer.optimize(plans);
    }
    List<Row> rows =
        List.of(
            optimize("optimize", sizer),
            optimize("optimize and verify", sizer.verify(SimulatorSettings.NGSPICE)));
    return against(
        optimize("optimize on ngspice", sizer.evaluator(SimulatorSettings.NGSPICE).verify("none")),
        rows);
  }

  private Row optimize(String job, CellSizer set) {
    long start = System.nanoTime();
    List<SizingResult> results = set.optimize(plans);
    return new Row(
        job,
        set.settings().jobs(),
        secondsSince(start),
        Math.exp(
            results.stream()
                .flatMap(result -> result.figures().stream())
                .mapToDouble(figures -> Math.log(figures.cost()))
                .average()
                .orElse(Double.NaN)));
  }

  private static double secondsSince(long start) {
    return (System.nanoTime() - start) * 1e-9;
  }

  private Table against(Row reference, List<Row> rows) {
    Stream.concat(Stream.of(reference), rows.stream())
        .forEach(
            row ->
                table.add(
                    row.job(),
                    row.threads(),
                    row.seconds(),
                    row.seconds() / reference.seconds(),
                    row.cost()));
    return table;
  }
}
