package org.cellsizer.api;

import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.cellsizer.batch.Batch;
import org.cellsizer.batch.CellResult;
import org.cellsizer.batch.Journal;
import org.cellsizer.cells.technology.Technology;
import org.cellsizer.core.InputException;
import org.cellsizer.core.Progress;
import org.cellsizer.core.evaluation.Bench;
import org.cellsizer.core.evaluation.EvaluationAlgorithm;
import org.cellsizer.core.evaluation.EvaluationSettings;
import org.cellsizer.core.evaluation.FitSettings;
import org.cellsizer.core.evaluation.Metric;
import org.cellsizer.core.evaluation.Surroundings;
import org.cellsizer.core.evaluation.WidthScope;
import org.cellsizer.core.optimization.OptimizationAlgorithm;
import org.cellsizer.core.optimization.SearchOptions;
import org.cellsizer.core.sizing.Front;
import org.cellsizer.core.sizing.Goal;
import org.cellsizer.core.sizing.SizingMethod;
import org.cellsizer.core.sizing.SizingResult;
import org.cellsizer.core.sizing.SizingTask;
import org.cellsizer.core.sizing.Status;
import org.cellsizer.core.technology.DeviceChoices;
import org.cellsizer.core.technology.GateLengths;
import org.cellsizer.core.technology.Thresholds;

/**
 * Measures and sizes a library: the entry point for programs.
 *
 * <pre>{@code
 * CellLibrary library = new LibraryRequest().select("nand*").open();
 * List<SizingResult> results = new CellSizer(library).optimize(Goal.DEFAULT);
 * Files.write(Path.of("sized.spice"), library.export(results));
 * }</pre>
 */
public final class CellSizer {
  /** The share of clock cycles in which a cell switches, unless it is given. */
  public static final double USUAL_ACTIVITY = 0.1;

  /** The clock frequency, unless it is given. */
  public static final double USUAL_FREQUENCY = 100e6;

  private final CellLibrary library;
  private final SimulatorChoice simulators = new SimulatorChoice();
  private List<String> chain = List.of("transient");
  private FitSettings fit = FitSettings.USUAL;
  private OptimizationAlgorithm algorithm = Methods.algorithm("auto");
  private Path cache = usualCache(System.getenv());
  private int jobs = Runtime.getRuntime().availableProcessors();
  private long seed = 1;
  private boolean noiseMargins;
  private Surroundings surroundings = Surroundings.NONE;
  private double activity = USUAL_ACTIVITY;
  private double frequency = USUAL_FREQUENCY;
  private Progress progress = Progress.SILENT;
  private Batch batch = Batch.IN_MEMORY;
  private boolean waveforms;
  private boolean cachesFigures = true;
  private Thresholds thresholds = Thresholds.NONE;
  private GateLengths lengths = GateLengths.NONE;

  public CellSizer(CellLibrary library) {
    this.library = library;
  }

  /** {@code $CELLSIZER_CACHE}, or else {@code cellsizer} in the user's cache folder. */
  public static Path usualCache(Map<String, String> environment) {
    Function<String, Optional<Path>> variable =
        name ->
            Optional.ofNullable(environment.get(name))
                .filter(value -> !value.isBlank())
                .map(Path::of);
    Path home = variable.apply("HOME").orElse(Path.of(System.getProperty("user.home")));
    return variable
        .apply("CELLSIZER_CACHE")
        .orElse(
            variable.apply("XDG_CACHE_HOME").orElse(home.resolve(".cache")).resolve("cellsizer"));
  }

  /**
   * Chooses what measures the cells and guides the search; {@code transient} unless set. In a chain
   * like {@code elmore,transient} each search starts where the one before ended.
   */
  public CellSizer evaluator(String names) {
    chain = Methods.chain(names);
    return this;
  }

  /** Sets how {@code rwq} fits its transistors. */
  public CellSizer fit(FitSettings value) {
    fit = value;
    return this;
  }

  /** Chooses the search method; {@code auto} unless set. */
  public CellSizer algorithm(String name) {
    algorithm = Methods.algorithm(name);
    return this;
  }

  /** Chooses ngspice, hspice or none to confirm results; unless set, ngspice if it is there. */
  public CellSizer verify(String name) {
    simulators.verifyWith(name);
    return this;
  }

  /**
   * Chooses the simulator that calibrates; unless set, hspice if the run names it, or else ngspice.
   */
  public CellSizer calibrateWith(String name) {
    simulators.calibrateWith(name);
    return this;
  }

  /** Sets how long a simulator may take over one deck. */
  public CellSizer simulatorTimeout(Duration time) {
    simulators.timeForADeck = time;
    return this;
  }

  /**
   * Sets whether verification keeps the simulated figures of the original cells in the cache, and
   * takes them from there; it does unless set.
   */
  public CellSizer cacheFigures(boolean value) {
    cachesFigures = value;
    return this;
  }

  boolean cachesFigures() {
    return cachesFigures;
  }

  /** Sets the folder for calibrations and simulated figures. */
  public CellSizer cache(Path folder) {
    cache = folder;
    return this;
  }

  /** Names the program of the simulator that calibrates. */
  public CellSizer simulator(Path program) {
    simulators.program = Optional.of(program);
    return this;
  }

  /** Keeps the simulator's decks and logs in a folder. */
  public CellSizer keepDecks(Path folder) {
    simulators.keptDecks = Optional.of(folder);
    return this;
  }

  /** Sets the number of threads; all cores unless set. */
  public CellSizer jobs(int count) {
    if (count < 1) {
      throw new InputException("--jobs " + count + ": give 1 or more");
    }
    jobs = count;
    return this;
  }

  /** Sets the seed of the search. */
  public CellSizer seed(long value) {
    seed = value;
    return this;
  }

  /** Sets what turns energy into power: transitions for each cycle, and cycles in a second. */
  public CellSizer switching(double activity, double frequency) {
    if (!(activity >= 0 && activity <= 2)) {
      throw new InputException(
          "--activity " + activity + ": give transitions for each clock cycle, from 0 to 2");
    }
    this.activity = activity;
    this.frequency = frequency;
    return this;
  }

  /** Has {@link #evaluate} measure noise margins too. A goal that names them always does. */
  public CellSizer noiseMargins(boolean wanted) {
    noiseMargins = wanted;
    return this;
  }

  /**
   * Drives each input through a buffer or an inverter of the library, and counts the time that it
   * loses.
   */
  public CellSizer driver(String cell) {
    surroundings =
        new Surroundings(
            Optional.of(library.repeaters().named(cell)),
            surroundings.load(),
            surroundings.fanOut());
    return this;
  }

  /**
   * Loads each output with copies of a cell in place of a capacitor; unless named, the smallest
   * inverter.
   */
  public CellSizer fanOut(double copies, Optional<String> cell) {
    surroundings =
        new Surroundings(
            surroundings.driver(),
            Optional.of(
                cell.map(library.repeaters()::named).orElseGet(library.repeaters()::loadCell)),
            copies);
    return this;
  }

  public Surroundings surroundings() {
    return surroundings;
  }

  /** Sets who is told of progress. */
  public CellSizer progress(Progress listener) {
    progress = listener;
    return this;
  }

  /** Stores each finished cell in a folder, and reuses those that are there and still hold. */
  public CellSizer journal(Path folder) {
    return batch(Batch.resuming(new Journal(List.of(folder))));
  }

  /** Sets where cells are worked on and stored. */
  public CellSizer batch(Batch value) {
    batch = value;
    return this;
  }

  /** Has each result carry the waveforms of its slowest arc. */
  public CellSizer waveforms(boolean wanted) {
    waveforms = wanted;
    return this;
  }

  /** Lets {@link #optimize} move transistors to other models; see {@link ThresholdPairs}. */
  public CellSizer thresholds(Thresholds value) {
    thresholds = value;
    return this;
  }

  /**
   * Lets transistors take these gate lengths, in cells, designs and blocks. In a library that was
   * opened with layouts, lengths stay.
   */
  public CellSizer lengths(List<Double> values) {
    lengths = library.layout().drawings().isPresent() ? GateLengths.NONE : new GateLengths(values);
    return this;
  }

  /** What the transistors of a cell may change besides their widths. */
  DeviceChoices choices(String cell) {
    return new DeviceChoices(
        thresholds, lengths.except(library.frozenIn(cell), library.widthRules().fixedModels()));
  }

  /** The bench at each corner. */
  public List<Bench> benches() {
    Technology technology = library.technology();
    return technology.corners().stream()
        .map(
            corner -> new Bench(corner, technology.load(), technology.slew(), activity * frequency))
        .toList();
  }

  /** What evaluators are told of their surroundings. */
  public EvaluationSettings settings() {
    return settings(List.of());
  }

  /** The same for a run that uses further evaluators. */
  EvaluationSettings settings(List<String> evaluators) {
    return new EvaluationSettings(
        cache,
        simulators.settings(Stream.concat(chain.stream(), evaluators.stream())),
        fit,
        jobs,
        progress);
  }

  /** Evaluators that are set up for this run, with its driver and its loads. */
  public List<EvaluationAlgorithm> evaluators(List<String> names) {
    return names.stream()
        .map(name -> Workbench.evaluator(name, surroundings, settings(names)))
        .toList();
  }

  /** An evaluator behind ramps and on capacitors, whatever the surroundings of the run. */
  public EvaluationAlgorithm bare(String name) {
    return Workbench.evaluator(name, Surroundings.NONE, settings(List.of(name)));
  }

  /** The evaluator, the algorithm and the verifier, set up for this run. */
  public SizingMethod method() {
    return new Workbench(this, library, cell -> new CellPlan())
        .usualMethod(simulators.confirming(settings()));
  }

  /** The name of the simulator that confirms the results under these plans, if any does. */
  public Optional<String> verifier(Function<String, CellPlan> plans) {
    return simulators.confirming(new Workbench(this, library, plans).settings());
  }

  CellLibrary library() {
    return library;
  }

  double activity() {
    return activity;
  }

  double frequency() {
    return frequency;
  }

  List<String> usualChain() {
    return chain;
  }

  OptimizationAlgorithm usualAlgorithm() {
    return algorithm;
  }

  SearchOptions usualOptions() {
    return SearchOptions.seeded(seed);
  }

  /** The names of all algorithms on the class path. */
  public static List<String> algorithms() {
    return Methods.algorithmNames();
  }

  /** Measures each cell that has arcs, at each corner. */
  public List<Evaluation> evaluate() {
    return evaluate(cell -> new CellPlan());
  }

  /** The same, with each cell's own load, slew and evaluator. */
  public List<Evaluation> evaluate(Function<String, CellPlan> plans) {
    return evaluate(plans, WidthScope.ORIGINAL);
  }

  /**
   * Fills the cache for every width within the bounds, and tries it out as {@link #evaluate} does.
   */
  public List<Evaluation> calibrate() {
    return evaluate(cell -> new CellPlan(), WidthScope.BOUNDS);
  }

  private List<Evaluation> evaluate(Function<String, CellPlan> plans, WidthScope scope) {
    Workbench bench = new Workbench(this, library, plans);
    List<SizingTask> tasks = bench.tasks(noiseMargins, Optional.empty());
    bench.calibrate(tasks, scope);
    return Evaluation.of(tasks, jobs, progress);
  }

  /** Sizes the library. There is one result for each selected cell, in the order of the input. */
  public List<SizingResult> optimize(Goal goal) {
    return optimize(cell -> new CellPlan().goal(goal));
  }

  /** The same, with a plan for each cell by its name. */
  public List<SizingResult> optimize(Function<String, CellPlan> plans) {
    return run(plans, false, new Search.Sizing()).stream().map(CellResult::asResult).toList();
  }

  /** The front of each selected cell under its plan's limits, with at most so many points. */
  public List<Front> pareto(
      Function<String, CellPlan> plans, List<Metric> metrics, int points, FrontMethod how) {
    return run(
            plans, metrics.contains(Metric.NOISE_MARGIN), new Search.Tracing(metrics, points, how))
        .stream()
        .map(CellResult::asFront)
        .toList();
  }

  /** The results of the cells with arcs, and blank ones for the others in their places. */
  private List<CellResult> run(Function<String, CellPlan> plans, boolean margins, Search search) {
    Workbench bench = new Workbench(this, library, plans);
    List<SizingTask> tasks =
        bench.tasks(margins, simulators.confirming(bench.settings())).stream()
            .map(
                task ->
                    search instanceof Search.Sizing
                        ? bench
                            .withSecondBench(task)
                            .with(thresholds)
                            .with(choices(task.cell().name()).lengths())
                        : task)
            .toList();
    Iterator<CellResult> worked =
        batch.run(tasks, new SearchWork(bench, search, waveforms), progress).iterator();
    List<CellResult> results = new ArrayList<>();
    for (LibraryCell cell : library.cells()) {
      if (cell instanceof LibraryCell.Recognized read) {
        results.add(
            read.hasArcs()
                ? worked.next()
                : CellResult.without(cell.name(), Status.SKIPPED, read.note()));
      } else if (cell instanceof LibraryCell.Faulty faulty) {
        results.add(CellResult.without(cell.name(), Status.FAILED, faulty.message()));
      }
    }
    return results;
  }
}
