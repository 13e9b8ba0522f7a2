package org.cellsizer.cli;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.ToIntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.cellsizer.api.CellLibrary;
import org.cellsizer.api.CellPlan;
import org.cellsizer.api.CellSizer;
import org.cellsizer.api.FrontMethod;
import org.cellsizer.batch.CellResult;
import org.cellsizer.cli.output.FrontTables;
import org.cellsizer.cli.output.NetlistFiles;
import org.cellsizer.cli.output.OutputFolder;
import org.cellsizer.cli.plan.DesignGoals;
import org.cellsizer.cli.plan.Plans;
import org.cellsizer.cli.plan.Values;
import org.cellsizer.cli.report.GoalText;
import org.cellsizer.cli.report.LibraryReport;
import org.cellsizer.core.InputException;
import org.cellsizer.core.evaluation.Metric;
import org.cellsizer.core.sizing.Front;
import org.cellsizer.core.sizing.Goal;
import org.cellsizer.core.sizing.SizingResult;
import org.cellsizer.core.sizing.Status;
import org.cellsizer.timing.design.DesignMetric;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** Finds the trade-off front of each cell. */
@Command(
    name = "pareto",
    description =
        "Find each cell's trade-off front, and write front.csv, its netlists and report.html.")
final class ParetoCommand implements Callable<Integer> {
  private static final String FRONT = "front.csv";
  private static final int MAX_POINTS = 99;

  private final Console console;

  @Mixin private LibraryOptions libraryOptions;

  @Option(
      names = "--metrics",
      paramLabel = "A,B[,C]",
      description = "Two or three metrics (default delay,energy; for designs period,power).")
  private List<String> metricNames = new ArrayList<>();

  @Option(
      names = "--points",
      paramLabel = "N",
      description = "The most points on a front (default 9).")
  private int points = 9;

  @Option(
      names = "--method",
      paramLabel = "sweep|genetic",
      description = "A sweep of limits (default), or a multi-objective genetic search.")
  private FrontMethod method = FrontMethod.SWEEP;

  @Mixin private VerifyOption verifyOption;
  @Mixin private SimulationOptions simulationOptions;
  @Mixin private PlanOptions planOptions;
  @Mixin private BatchOptions batchOptions;
  @Mixin private BlockOptions blockOptions;
  @Mixin private DesignOptions designOptions;

  ParetoCommand(Console console) {
    this.console = console;
  }

  @Override
  public Integer call() {
    if (designOptions.namesDesigns()) {
      if (method != FrontMethod.SWEEP) {
        throw new InputException("--method genetic is for cells; leave it out with --design");
      }
      List<DesignMetric> metrics =
          metrics(
              DesignGoals::metric,
              List.of(DesignMetric.PERIOD, DesignMetric.POWER),
              "period,power");
      return new DesignRun(
              new DesignRun.Options(
                  libraryOptions,
                  simulationOptions,
                  planOptions,
                  verifyOption,
                  batchOptions,
                  blockOptions,
                  designOptions,
                  new GdsOptions()),
              console)
          .pareto(metrics, points);
    }
    if (Stream.of("--top", "--sdc", "--spef", "--wire-load")
        .anyMatch(
            libraryOptions.invocation().spec().commandLine().getParseResult()::hasMatchedOption)) {
      throw new InputException(
          "--top, --sdc, --spef and --wire-load need a design here; add --design FILE.v");
    }
    return traceCells(
        metrics(Values::metric, List.of(Metric.DELAY, Metric.ENERGY), "delay,energy"));
  }

  private int traceCells(List<Metric> metrics) {
    Plans plans = planOptions.read(libraryOptions);
    CellLibrary library = libraryOptions.open(console);
    plans.warnings(library).forEach(console::warn);
    CellSizer sizer = simulationOptions.sizer(library, libraryOptions.fanOut(), console);
    Function<String, CellPlan> planOf =
        plans.forCells(library, Optional.empty()).andThen(this::withoutDefaultLimits);
    Optional<String> verifier = verifyOption.applyTo(sizer, planOf, console);
    BatchRun run = new BatchRun(batchOptions, libraryOptions, library, sizer, verifier, console);
    String limits = GoalText.limits(withoutDefaultLimits(plans.usual(Optional.empty())).goal());
    String aim =
        PlanOptions.announce(
            console,
            library,
            plans,
            metrics.stream().map(Metric::label).collect(Collectors.joining(" against "))
                + (limits.isEmpty() ? ", no limits" : " with " + limits));
    String kneeFile = NetlistFiles.name(library, "knee");
    OutputFolder out =
        libraryOptions.unlocked(
            library,
            "",
            Stream.of(
                    Stream.of(FRONT, kneeFile, LibraryReport.FILE),
                    IntStream.range(0, points).mapToObj(point -> pointFile(library, point)),
                    NetlistFiles.modelNames(library))
                .flatMap(names -> names)
                .toList(),
            console);
    List<Front> fronts = sizer.pareto(planOf, metrics, points, method);
    List<CellResult> results = fronts.stream().map(CellResult::of).toList();
    if (!run.writes(results)) {
      return run.finish(List.of(), "", library, results);
    }
    out.stage(FRONT, FrontTables.points(fronts, point -> pointFile(library, point)).csv());
    int most = fronts.stream().mapToInt(front -> front.points().size()).max().orElse(0);
    IntStream.range(0, most)
        .forEach(
            point ->
                out.stage(
                    pointFile(library, point),
                    library.exportWidths(chosen(fronts, front -> point))));
    out.stage(kneeFile, library.exportWidths(chosen(fronts, Front::knee)));
    NetlistFiles.stageModels(library, out);
    List<String> conditions =
        List.of(
            SimulationOptions.conditions(library, sizer)
                + "; "
                + VerifyOption.words(verifier, fronts.stream().map(CellResult::of).toList()),
            aim);
    out.stage(
        LibraryReport.FILE,
        new LibraryReport(library, conditions, planOf, Attention.reasons(library), metrics)
            .html(results));
    console.show(FrontTables.summary(fronts, metrics));
    fronts.stream()
        .filter(front -> front.status() == Status.SKIPPED)
        .forEach(front -> console.say("Skipped " + front.cell() + ": " + front.note()));
    console.say(
        Console.count(fronts.stream().mapToLong(front -> front.points().size()).sum(), "point")
            + "; "
            + VerifyOption.words(verifier, fronts.stream().map(CellResult::of).toList())
            + ".");
    String names =
        String.join(", ", FRONT, LibraryReport.FILE, kneeFile)
            + " and "
            + Console.count(most, "netlist")
            + " like "
            + pointFile(library, 0);
    return run.finish(List.of(out), names, library, results);
  }

  private static String pointFile(CellLibrary library, int point) {
    return NetlistFiles.name(library, String.format(Locale.ROOT, "point-%02d", point + 1));
  }

  /** Reads the metrics, and checks the number of points against them. */
  private <T> List<T> metrics(BiFunction<String, String, T> named, List<T> usual, String example) {
    List<T> metrics =
        metricNames.isEmpty()
            ? usual
            : Values.items(metricNames).map(name -> named.apply(name, "--metrics")).toList();
    if (metrics.size() < 2 || metrics.size() > 3 || Set.copyOf(metrics).size() < metrics.size()) {
      throw new InputException(
          "--metrics "
              + String.join(",", metricNames)
              + ": name two or three different metrics, like "
              + example);
    }
    if (points < metrics.size() || points > MAX_POINTS) {
      throw new InputException(
          "--points " + points + ": give " + metrics.size() + " to " + MAX_POINTS);
    }
    return metrics;
  }

  /** The default goal's limits would cut off the faster half of the front. */
  private CellPlan withoutDefaultLimits(CellPlan plan) {
    return libraryOptions.usualGoals().isStandard(plan)
        ? plan.goal(Goal.minimize(Metric.DELAY, List.of()))
        : plan;
  }

  private static List<SizingResult.Figures> chosen(List<Front> fronts, ToIntFunction<Front> point) {
    return fronts.stream()
        .flatMap(front -> front.points().stream().skip(point.applyAsInt(front)).limit(1))
        .toList();
  }
}
