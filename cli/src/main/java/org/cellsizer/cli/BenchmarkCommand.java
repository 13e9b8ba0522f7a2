package org.cellsizer.cli;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeSet;
import java.util.concurrent.Callable;
import java.util.function.Function;
import org.cellsizer.api.CellLibrary;
import org.cellsizer.api.CellPlan;
import org.cellsizer.api.CellSizer;
import org.cellsizer.api.Characterization;
import org.cellsizer.cli.benchmark.AccuracyBenchmark;
import org.cellsizer.cli.benchmark.AlgorithmBenchmark;
import org.cellsizer.cli.benchmark.Draws;
import org.cellsizer.cli.benchmark.LayoutBenchmark;
import org.cellsizer.cli.benchmark.LibertyBenchmark;
import org.cellsizer.cli.benchmark.LibraryBenchmark;
import org.cellsizer.cli.benchmark.SimulationBenchmark;
import org.cellsizer.cli.benchmark.SpeedBenchmark;
import org.cellsizer.cli.benchmark.WeightStudy;
import org.cellsizer.cli.output.DeviationTables;
import org.cellsizer.cli.output.OutputFolder;
import org.cellsizer.cli.output.Table;
import org.cellsizer.cli.plan.Plans;
import org.cellsizer.cli.report.GoalText;
import org.cellsizer.core.InputException;
import org.cellsizer.core.evaluation.EvaluationAlgorithm;
import org.cellsizer.core.evaluation.Request;
import org.cellsizer.core.evaluation.SimulatorSettings;
import org.cellsizer.core.evaluation.WidthScope;
import org.cellsizer.delay.ngspice.NgspiceEvaluator;
import org.cellsizer.timing.analysis.BlockTiming;
import org.cellsizer.timing.design.DesignGoal;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** Measures evaluators and algorithms, side by side in one run. */
@Command(
    name = "benchmark",
    description =
        "Measure the evaluator against ngspice, the algorithms, or a sized library in a flow.")
final class BenchmarkCommand implements Callable<Integer> {
  /** What can be measured. */
  enum Part {
    ACCURACY,
    SPEED,
    LIBRARY,
    LOOP,
    ALGORITHMS,
    AUTO,
    STUDY,
    LIBERTY,
    FLOW,
    TIMING,
    SIMULATE,
    LAYOUT,
    DESIGN;

    String file() {
      return name().toLowerCase(Locale.ROOT) + ".csv";
    }
  }

  /** How many times the evaluations of {@code auto} the other algorithms get against it. */
  private static final int HANDICAP = 100;

  private final Console console;

  @Mixin private LibraryOptions libraryOptions;
  @Mixin private SimulationOptions simulationOptions;
  @Mixin private PlanOptions planOptions;

  @Option(
      names = "--part",
      paramLabel = "NAME",
      description =
          "accuracy and speed (the default), library, loop, algorithms, auto, study, liberty, flow,"
              + " layout, design, timing or simulate; repeatable.")
  private List<Part> parts = new ArrayList<>();

  @Option(
      names = "--samples",
      paramLabel = "N",
      description = "Random draws of widths, load and slew for each cell (default 3).")
  private int samples = 3;

  @Mixin private CircuitBenchmarks circuitBenchmarks;

  @Mixin private ViewOptions viewOptions;
  @Mixin private BlockOptions blockOptions;
  @Mixin private VectorOptions vectorOptions;

  BenchmarkCommand(Console console) {
    this.console = console;
  }

  @Override
  public Integer call() {
    if (samples < 1) {
      throw new InputException("--samples " + samples + ": give 1 or more");
    }
    if (parts.equals(List.of(Part.SIMULATE))) {
      return simulate();
    }
    if (parts.equals(List.of(Part.DESIGN))) {
      return designs();
    }
    circuitBenchmarks.refuseDesignOptions();
    Plans plans = planOptions.read(libraryOptions);
    CellLibrary library = libraryOptions.open(console);
    plans.warnings(library).forEach(console::warn);
    List<Part> chosen = parts.isEmpty() ? List.of(Part.ACCURACY, Part.SPEED) : parts;
    OutputFolder out =
        libraryOptions.output(library, chosen.stream().map(Part::file).toList(), console);
    Function<String, CellPlan> planOf = plans.forCells(library, Optional.empty());
    boolean failed = console.reportFaults(library);
    for (Part part : new TreeSet<>(chosen)) {
      CellLibrary cells = part == Part.STUDY ? library.atMinimumWidths() : library;
      CellSizer sizer = sizer(cells, libraryOptions.fanOut());
      switch (part) {
        case ACCURACY -> failed |= !accuracy(cells, sizer, out);
        case SPEED -> {
          Table speed =
              SpeedBenchmark.run(
                  calibrated(cells, sizer),
                  new NgspiceEvaluator().configured(sizer.settings()),
                  Draws.asGiven(cells.sizable(), sizer.benches().subList(0, 1)),
                  sizer.settings().progress());
          out.write(part.file(), speed.csv());
          console.show(speed);
        }
        case ALGORITHMS, AUTO -> {
          PlanOptions.announce(
              console, library, plans, GoalText.of(plans.usual(Optional.empty()).goal()));
          AlgorithmBenchmark benchmark =
              part == Part.AUTO
                  ? AlgorithmBenchmark.againstAuto(sizer, planOf, HANDICAP)
                  : AlgorithmBenchmark.asPlanned(sizer, planOf);
          out.write(part.file(), benchmark.runs().csv());
          console.show(benchmark.summary());
        }
        case LIBRARY, LOOP -> {
          calibrated(library, sizer);
          LibraryBenchmark benchmark = new LibraryBenchmark(sizer, planOf);
          Table table =
              part == Part.LOOP
                  ? benchmark.againstNgspiceInTheLoop()
                  : benchmark.againstOneEvaluation();
          out.write(part.file(), table.csv());
          console.show(table);
        }
        case STUDY -> study(new WeightStudy(sizer, planOf), out);
        case SIMULATE, DESIGN ->
            throw new InputException(
                "--part simulate and --part design are for whole circuits; run each by itself");
        case TIMING ->
            circuitBenchmarks.timing(setting(library, sizer, out), simulationOptions.seed());
        case LIBERTY -> failed |= !liberty(library, sizer, out);
        case LAYOUT -> {
          LayoutBenchmark benchmark =
              new LayoutBenchmark(library, sizer, calibrated(library, sizer));
          out.write(part.file(), benchmark.cells().csv());
          console.show(benchmark.summary());
          benchmark.failures().forEach(console::fail);
          failed |= !benchmark.failures().isEmpty();
        }
        case FLOW -> failed |= !circuitBenchmarks.flow(setting(library, sizer, out), plans);
      }
    }
    return failed ? Main.CELL_FAILED : Main.DONE;
  }

  /** A simulator that is timed has to simulate, so no figures come from the cache. */
  private CellSizer sizer(CellLibrary cells, Optional<Double> fanOut) {
    return simulationOptions.sizer(cells, fanOut, console).verify("none").cacheFigures(false);
  }

  private static EvaluationAlgorithm calibrated(CellLibrary library, CellSizer sizer) {
    if (!sizer.surroundings().cells().isEmpty()) {
      throw new InputException(
          "the benchmark draws its own loads and slews; leave out --driver and --load fo4");
    }
    EvaluationAlgorithm evaluator = sizer.method().evaluator();
    evaluator.calibrate(library.sizable(), library.technology().corners(), WidthScope.BOUNDS);
    return evaluator;
  }

  /** Says whether every draw could be compared. */
  private boolean accuracy(CellLibrary library, CellSizer sizer, OutputFolder out) {
    NgspiceEvaluator ngspice = new NgspiceEvaluator().configured(sizer.settings());
    EvaluationAlgorithm evaluator = calibrated(library, sizer);
    List<Request> draws =
        Draws.ofEverything(library.sizable(), sizer.benches(), samples, simulationOptions.seed());
    AccuracyBenchmark accuracy = new AccuracyBenchmark(evaluator, ngspice.name());
    accuracy.run(
        draws,
        AccuracyBenchmark.measure(ngspice, draws, sizer.settings()),
        AccuracyBenchmark.measure(evaluator, draws, sizer.settings()));
    out.write(Part.ACCURACY.file(), accuracy.readings().csv());
    console.show(accuracy.summary());
    if (accuracy.refusedByBoth() > 0) {
      console.say(
          "Left out "
              + Console.count(accuracy.refusedByBoth(), "draw")
              + " at which the cell works on neither evaluator.");
    }
    accuracy.failures().forEach(console::fail);
    return accuracy.failures().isEmpty();
  }

  /** Says whether every cell could be compared. */
  private boolean liberty(CellLibrary library, CellSizer sizer, OutputFolder out) {
    Characterization measured = new Characterization(library, sizer, viewOptions.request());
    LibertyBenchmark benchmark =
        new LibertyBenchmark(
            measured.cells(),
            calibrated(library, sizer),
            sizer.bare(SimulatorSettings.NGSPICE),
            sizer.settings());
    out.write(Part.LIBERTY.file(), DeviationTables.readings(benchmark.deviations()).csv());
    console.show(benchmark.speed());
    console.show(DeviationTables.summary(benchmark.deviations()));
    measured.failures().forEach(console::fail);
    benchmark.failures().forEach(console::fail);
    return measured.failures().isEmpty() && benchmark.failures().isEmpty();
  }

  private int simulate() {
    BlockOptions.Opened opened = blockOptions.open(libraryOptions, simulationOptions, console);
    OutputFolder out =
        libraryOptions.output(opened.design().library(), List.of(Part.SIMULATE.file()), console);
    BlockTiming timing = opened.timer().time(opened.design(), opened.sizer().benches().get(0));
    List<Map<Integer, Boolean>> vectors =
        vectorOptions.read(timing.graph(), simulationOptions.seed());
    Table table =
        SimulationBenchmark.run(
            () ->
                opened
                    .timer()
                    .simulate(
                        opened.design(),
                        timing.graph(),
                        vectors,
                        vectorOptions.period(timing.graph())),
            opened.sizer().bare(SimulatorSettings.NGSPICE),
            timing.leastPeriod());
    out.write(Part.SIMULATE.file(), table.csv());
    console.show(table);
    return Main.DONE;
  }

  private void study(WeightStudy study, OutputFolder out) {
    out.write(Part.STUDY.file(), study.ratios().csv());
    console.show(study.ratios());
    if (!study.leftOut().isEmpty()) {
      console.say(
          "Left out, with no result from minimum widths: " + String.join(", ", study.leftOut()));
    }
    console.say(
        "Both slower and hungrier with more weight on power: "
            + (study.reversals().isEmpty() ? "none" : String.join(", ", study.reversals())));
  }

  private CircuitBenchmarks.Setting setting(
      CellLibrary library, CellSizer sizer, OutputFolder out) {
    return new CircuitBenchmarks.Setting(
        libraryOptions, viewOptions, blockOptions, library, sizer, out, console);
  }

  private int designs() {
    DesignGoal goal = planOptions.forDesigns().orElse(DesignGoal.DEFAULT);
    CellLibrary library = libraryOptions.open(console);
    OutputFolder out = libraryOptions.output(library, List.of(Part.DESIGN.file()), console);
    Function<CellLibrary, CellSizer> sizers = cells -> sizer(cells, Optional.empty());
    return circuitBenchmarks.designs(setting(library, sizers.apply(library), out), goal, sizers)
        ? Main.DONE
        : Main.CELL_FAILED;
  }
}
