package org.cellsizer.api;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.cellsizer.batch.Fingerprint;
import org.cellsizer.core.circuit.Interval;
import org.cellsizer.core.evaluation.Bench;
import org.cellsizer.core.evaluation.EvaluationAlgorithm;
import org.cellsizer.core.evaluation.EvaluationSettings;
import org.cellsizer.core.evaluation.InSurroundings;
import org.cellsizer.core.evaluation.Metric;
import org.cellsizer.core.evaluation.Surroundings;
import org.cellsizer.core.evaluation.WidthScope;
import org.cellsizer.core.evaluation.WithTripPoints;
import org.cellsizer.core.logic.SchmittTrigger;
import org.cellsizer.core.optimization.OptimizationAlgorithm;
import org.cellsizer.core.sizing.Cost;
import org.cellsizer.core.sizing.Limit;
import org.cellsizer.core.sizing.SizingMethod;
import org.cellsizer.core.sizing.SizingTask;
import org.cellsizer.core.technology.Corner;
import org.cellsizer.core.technology.DelayCell;
import org.cellsizer.core.technology.SizableCell;
import org.cellsizer.core.technology.WidthGroup;

/** Turns the plans of one run into tasks. Cells with the same needs share their evaluators. */
final class Workbench {
  private record Setup(boolean noiseMargins, Surroundings surroundings) {
    EvaluationAlgorithm around(EvaluationAlgorithm plain) {
      EvaluationAlgorithm measuring = noiseMargins ? new WithTripPoints(plain) : plain;
      return surroundings.cells().isEmpty()
          ? measuring
          : new InSurroundings(measuring, surroundings);
    }
  }

  private final CellSizer sizer;
  private final CellLibrary library;
  private final Map<String, EvaluationAlgorithm> evaluators = new HashMap<>();
  private final Map<String, CellPlan> plans = new HashMap<>();
  private final Map<String, Setup> setups = new HashMap<>();
  private final Map<List<Object>, String> modelDigests = new HashMap<>();
  private final EvaluationSettings settings;

  Workbench(CellSizer sizer, CellLibrary library, Function<String, CellPlan> planOf) {
    this.sizer = sizer;
    this.library = library;
    library.cells().forEach(cell -> plans.put(cell.name(), planOf.apply(cell.name())));
    this.settings =
        sizer.settings(plans.values().stream().flatMap(plan -> plan.evaluators.stream()).toList());
  }

  EvaluationSettings settings() {
    return settings;
  }

  /** A task for each cell that has arcs. */
  List<SizingTask> tasks(boolean noiseMargins, Optional<String> verifier) {
    library.readLayouts(
        library.recognized().filter(LibraryCell.Recognized::hasArcs).toList(),
        settings.jobs(),
        settings.progress());
    return library.sizable().stream()
        .map(
            cell ->
                task(cell, Objects.requireNonNull(plans.get(cell.name())), noiseMargins, verifier))
        .toList();
  }

  /** The same task with the second bench of its plan, if that has one. */
  SizingTask withSecondBench(SizingTask task) {
    CellPlan plan = Objects.requireNonNull(plans.get(task.cell().name()));
    if (plan.secondBench.isEmpty() || plan.goal.cost() instanceof Cost.Compromise) {
      return task;
    }
    double drive =
        library
            .repeaters()
            .smallestInverter()
            .map(unit -> task.cell().outputWidth() / unit.outputWidth())
            .orElse(1.0);
    double times =
        plan.secondBench.get().load() * Math.max(1, drive / library.driveOf(task.cell().name()));
    Stream<Bench> second =
        task.benches().stream()
            .map(
                bench ->
                    new Bench(
                        bench.corner(),
                        times * bench.load(),
                        plan.secondBench.get().slew() * bench.slew(),
                        bench.switchingRate()));
    return new SizingTask(
        task.cell(),
        Stream.concat(task.benches().stream(), second).distinct().toList(),
        task.goal(),
        task.method());
  }

  /**
   * A cell without a usable layout stays, and a goal that keeps each cell what it is must not speed
   * up one that is slow on purpose.
   */
  Optional<String> reasonToKeep(SizingTask task) {
    Optional<String> obstacle =
        library
            .layout()
            .drawings()
            .flatMap(own -> own.obstacle(library.originOf(task.cell().name())));
    if (obstacle.isPresent() || !task.goal().holdsDrive()) {
      return obstacle.map(reason -> "it is left as it is, for " + reason);
    }
    return DelayCell.reason(task.cell(), library.layout()::shortestGate)
        .map(
            reason ->
                "it is left as it is, for it seems to be a delay cell: "
                    + reason
                    + "; to size it, give it a goal with no relative limit on drive-resistance");
  }

  void calibrate(List<SizingTask> tasks, WidthScope scope) {
    Map<EvaluationAlgorithm, List<SizableCell>> users = new LinkedHashMap<>();
    for (SizingTask task : tasks) {
      Stream.concat(task.method().openers().stream(), Stream.of(task.method().evaluator()))
          .forEach(
              evaluator ->
                  users
                      .computeIfAbsent(evaluator, unused -> new ArrayList<>())
                      .addAll(task.deviceOptions().everyKind().toList()));
    }
    users.forEach(
        (evaluator, cells) -> evaluator.calibrate(cells, library.technology().corners(), scope));
  }

  /** All that a task's result depends on and that the task does not hold in plain values. */
  List<Object> circumstances(SizingTask task) {
    Setup setup = Objects.requireNonNull(setups.get(task.cell().name()));
    List<String> models =
        Stream.concat(task.deviceOptions().everyKind(), setup.surroundings().cells().stream())
            .flatMap(cell -> cell.groups().stream())
            .flatMap(
                group -> task.benches().stream().map(bench -> modelDigest(group, bench.corner())))
            .distinct()
            .toList();
    return List.of(
        setup,
        models,
        settings.fit(),
        settings.simulator().name(),
        settings.simulator().program().map(Path::getFileName).map(Path::toString),
        library.layout().drawings().map(CellDrawings::digest));
  }

  /** The same of some cells that no task holds. */
  List<Object> circumstances(List<SizableCell> cells) {
    return List.of(
        cells,
        cells.stream()
            .flatMap(cell -> cell.groups().stream())
            .flatMap(
                group ->
                    library.technology().corners().stream()
                        .map(corner -> modelDigest(group, corner)))
            .distinct()
            .toList(),
        settings.fit(),
        settings.simulator().name(),
        library.layout().drawings().map(CellDrawings::digest));
  }

  private String modelDigest(WidthGroup group, Corner corner) {
    Interval widths = group.reach().hull(Interval.of(group.original()));
    return modelDigests.computeIfAbsent(
        List.of(corner, group.kind(), widths),
        unused -> Fingerprint.ofText(corner.models().cardsFor(Map.of(group.kind(), widths))));
  }

  /** An evaluator in some surroundings. */
  static EvaluationAlgorithm evaluator(
      String name, Surroundings surroundings, EvaluationSettings settings) {
    return new Setup(false, surroundings).around(Methods.evaluator(name).configured(settings));
  }

  private SizingTask task(
      SizableCell cell, CellPlan plan, boolean noiseMargins, Optional<String> verifier) {
    int drive = library.driveOf(cell.name());
    boolean isTrigger = SchmittTrigger.isIn(cell.cell(), cell.logic());
    Setup setup =
        new Setup(
            noiseMargins || isTrigger || plan.goal.names(Metric.NOISE_MARGIN),
            surroundings(plan, drive));
    setups.put(cell.name(), setup);
    return new SizingTask(
        cell,
        sizer.benches().stream()
            .map(
                bench ->
                    new Bench(
                        bench.corner(),
                        drive * plan.load.orElse(bench.load()),
                        plan.slew.orElse(bench.slew()),
                        bench.switchingRate()))
            .toList(),
        isTrigger && !plan.goal.names(Metric.HYSTERESIS)
            ? plan.goal.with(Limit.times(Metric.HYSTERESIS, 1))
            : plan.goal,
        method(plan, setup, verifier));
  }

  /** The method of a cell that has no plan of its own. */
  SizingMethod usualMethod(Optional<String> verifier) {
    return method(new CellPlan(), new Setup(false, sizer.surroundings()), verifier);
  }

  private SizingMethod method(CellPlan plan, Setup setup, Optional<String> verifier) {
    Function<String, EvaluationAlgorithm> plain =
        name ->
            evaluators.computeIfAbsent(
                name, unused -> Methods.evaluator(name).configured(settings));
    Function<String, EvaluationAlgorithm> named = plain.andThen(setup::around);
    Function<String, EvaluationAlgorithm> verifying =
        sizer.cachesFigures() ? plain.andThen(EvaluationAlgorithm::cached) : plain;
    OptimizationAlgorithm algorithm =
        plan.algorithm.map(Methods::algorithm).orElse(sizer.usualAlgorithm());
    List<EvaluationAlgorithm> chain =
        (plan.evaluators.isEmpty() ? sizer.usualChain() : plan.evaluators)
            .stream().map(named).toList();
    return new SizingMethod(
        chain.get(chain.size() - 1),
        chain.subList(0, chain.size() - 1),
        algorithm,
        withLayouts(
            library, verifier.map(verifying).map(setup::around), chain.get(chain.size() - 1)),
        sizer.usualOptions().withLineSearch(plan.lineSearch).withBudget(plan.budget),
        plan.start.orElse(algorithm.usualStart()));
  }

  /**
   * With layouts, every result is drawn and extracted before it is measured, also if no simulator
   * verifies.
   */
  static Optional<EvaluationAlgorithm> withLayouts(
      CellLibrary library, Optional<EvaluationAlgorithm> verifier, EvaluationAlgorithm own) {
    return library
        .layout()
        .drawings()
        .<EvaluationAlgorithm>map(
            drawings ->
                new ExtractingVerifier(
                    verifier.map(EvaluationAlgorithm::name).orElse(""),
                    verifier.orElse(own),
                    drawings))
        .or(() -> verifier);
  }

  private Surroundings surroundings(CellPlan plan, int drive) {
    Surroundings common = sizer.surroundings();
    if (plan.load.isPresent() || (plan.fanOut.isEmpty() && common.load().isEmpty())) {
      return new Surroundings(common.driver(), Optional.empty(), 0);
    }
    return new Surroundings(
        common.driver(),
        common.load().or(() -> Optional.of(library.repeaters().loadCell())),
        drive * plan.fanOut.orElse(common.fanOut()));
  }
}
