package org.cellsizer.cli;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.function.IntFunction;
import java.util.function.ToIntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.cellsizer.api.CellLibrary;
import org.cellsizer.api.CellPlan;
import org.cellsizer.api.CellSizer;
import org.cellsizer.api.FrontMethod;
import org.cellsizer.cli.output.FrontTables;
import org.cellsizer.cli.output.NetlistFiles;
import org.cellsizer.cli.output.OutputFolder;
import org.cellsizer.cli.plan.GoalWords;
import org.cellsizer.cli.plan.Plans;
import org.cellsizer.cli.plan.Values;
import org.cellsizer.core.InputException;
import org.cellsizer.core.evaluation.Metric;
import org.cellsizer.core.sizing.Front;
import org.cellsizer.core.sizing.Goal;
import org.cellsizer.core.sizing.SizingResult;
import org.cellsizer.core.sizing.Status;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** Finds the trade-off front of each cell. */
@Command(
    name = "pareto",
    description =
        "Find each cell's trade-off front, and write front.csv and a netlist for each point.")
final class ParetoCommand implements Callable<Integer> {
  private static final String FRONT = "front.csv";
  private static final int MAX_POINTS = 99;

  private final Console console;

  @Mixin private LibraryOptions libraryOptions;

  @Option(
      names = "--metrics",
      paramLabel = "A,B[,C]",
      description = "Two or three metrics (default delay,energy).")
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

  ParetoCommand(Console console) {
    this.console = console;
  }

  @Override
  public Integer call() {
    List<Metric> metrics = metrics();
    if (points < metrics.size() || points > MAX_POINTS) {
      throw new InputException(
          "--points " + points + ": give " + metrics.size() + " to " + MAX_POINTS);
    }
    Plans plans = planOptions.read();
    CellLibrary library = libraryOptions.open(console);
    plans.warnings(library).forEach(console::warn);
    CellSizer sizer = simulationOptions.sizer(library, libraryOptions.fanOut(), console);
    String verified = verifyOption.applyTo(sizer, console);
    String limits = GoalWords.limits(withoutDefaultLimits(plans.usual(Optional.empty())).goal());
    PlanOptions.announce(
        console,
        library,
        plans,
        metrics.stream().map(Metric::label).collect(Collectors.joining(" against "))
            + (limits.isEmpty() ? ", no limits" : " with " + limits));
    IntFunction<String> pointFile =
        point -> NetlistFiles.name(library, String.format(Locale.ROOT, "point-%02d", point + 1));
    String kneeFile = NetlistFiles.name(library, "knee");
    OutputFolder out =
        libraryOptions.output(
            library,
            Stream.of(
                    Stream.of(FRONT, kneeFile),
                    IntStream.range(0, points).mapToObj(pointFile),
                    NetlistFiles.modelNames(library))
                .flatMap(names -> names)
                .toList());

    List<Front> fronts =
        sizer.pareto(
            plans.forCells(library, Optional.empty()).andThen(ParetoCommand::withoutDefaultLimits),
            metrics,
            points,
            method);

    out.write(FRONT, FrontTables.points(fronts, pointFile).csv());
    int most = fronts.stream().mapToInt(front -> front.points().size()).max().orElse(0);
    IntStream.range(0, most)
        .forEach(
            point ->
                out.write(
                    pointFile.apply(point), library.exportWidths(chosen(fronts, front -> point))));
    out.write(kneeFile, library.exportWidths(chosen(fronts, Front::knee)));
    NetlistFiles.writeModels(library, out);
    console.show(FrontTables.summary(fronts, metrics));
    fronts.stream()
        .filter(front -> front.status() == Status.SKIPPED)
        .forEach(front -> console.say("Skipped " + front.cell() + ": " + front.note()));
    console.say(
        Console.count(fronts.stream().mapToLong(front -> front.points().size()).sum(), "point")
            + "; "
            + verified
            + ".");
    console.say(
        "Wrote "
            + FRONT
            + ", "
            + kneeFile
            + " and "
            + Console.count(most, "netlist")
            + " like "
            + pointFile.apply(0)
            + " to "
            + out);
    long troubled =
        fronts.stream()
            .filter(front -> console.reportTrouble(front.cell(), front.status(), front.note()))
            .count();
    return troubled == 0 ? Main.DONE : Main.CELL_FAILED;
  }

  private List<Metric> metrics() {
    List<Metric> metrics =
        Values.items(metricNames).map(name -> Values.metric(name, "--metrics")).toList();
    if (metrics.isEmpty()) {
      return List.of(Metric.DELAY, Metric.ENERGY);
    }
    if (metrics.size() < 2 || metrics.size() > 3 || Set.copyOf(metrics).size() < metrics.size()) {
      throw new InputException(
          "--metrics "
              + String.join(",", metricNames)
              + ": name two or three different metrics, like delay,energy");
    }
    return metrics;
  }

  /** The default goal's limits would cut off the faster half of the front. */
  private static CellPlan withoutDefaultLimits(CellPlan plan) {
    return plan.goal().equals(Goal.DEFAULT)
        ? plan.goal(Goal.minimize(Metric.DELAY, List.of()))
        : plan;
  }

  private static List<SizingResult.Figures> chosen(List<Front> fronts, ToIntFunction<Front> point) {
    return fronts.stream()
        .flatMap(front -> front.points().stream().skip(point.applyAsInt(front)).limit(1))
        .toList();
  }
}
