package org.cellsizer.api;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.cellsizer.core.evaluation.Bench;
import org.cellsizer.core.evaluation.EvaluationAlgorithm;
import org.cellsizer.core.evaluation.InSurroundings;
import org.cellsizer.core.evaluation.Metric;
import org.cellsizer.core.evaluation.Surroundings;
import org.cellsizer.core.evaluation.WidthScope;
import org.cellsizer.core.evaluation.WithTripPoints;
import org.cellsizer.core.optimization.OptimizationAlgorithm;
import org.cellsizer.core.sizing.SizingMethod;
import org.cellsizer.core.sizing.SizingTask;
import org.cellsizer.core.technology.SizableCell;

/** Turns the plans of one run into tasks. Cells with the same needs share their evaluators. */
final class Workbench {
  private record Setup(String evaluator, boolean noiseMargins, Surroundings surroundings) {}

  private final CellSizer sizer;
  private final CellLibrary library;
  private final SizingMethod usual;
  private final Map<Setup, EvaluationAlgorithm> evaluators = new HashMap<>();

  Workbench(CellSizer sizer, CellLibrary library, SizingMethod usual) {
    this.sizer = sizer;
    this.library = library;
    this.usual = usual;
  }

  /** A task for each cell that has arcs, with its evaluator calibrated. */
  List<SizingTask> tasks(Function<String, CellPlan> plans, boolean noiseMargins, WidthScope scope) {
    List<SizingTask> tasks =
        library.sizable().stream()
            .map(cell -> task(cell, plans.apply(cell.name()), noiseMargins))
            .toList();
    tasks.stream()
        .collect(
            Collectors.groupingBy(
                task -> task.method().evaluator(),
                LinkedHashMap::new,
                Collectors.mapping(SizingTask::cell, Collectors.toList())))
        .forEach(
            (evaluator, cells) ->
                evaluator.calibrate(cells, library.technology().corners(), scope));
    return tasks;
  }

  private SizingTask task(SizableCell cell, CellPlan plan, boolean noiseMargins) {
    int drive = library.driveOf(cell.name());
    Surroundings around = surroundings(plan, drive);
    Function<String, EvaluationAlgorithm> named =
        name ->
            evaluators.computeIfAbsent(
                new Setup(name, noiseMargins || plan.goal.names(Metric.NOISE_MARGIN), around),
                this::build);
    OptimizationAlgorithm algorithm =
        plan.algorithm.map(Methods::algorithm).orElse(usual.algorithm());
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
        plan.goal,
        new SizingMethod(
            named.apply(plan.evaluator.orElse(usual.evaluator().name())),
            algorithm,
            usual.verifier().map(EvaluationAlgorithm::name).map(named),
            usual.options().withLineSearch(plan.lineSearch).withBudget(plan.budget),
            plan.start.orElse(algorithm.usualStart())));
  }

  private Surroundings surroundings(CellPlan plan, int drive) {
    Surroundings common = sizer.surroundings();
    if (plan.load.isPresent() || (plan.fanOut.isEmpty() && common.load().isEmpty())) {
      return new Surroundings(common.driver(), Optional.empty(), 0);
    }
    return new Surroundings(
        common.driver(),
        common.load().or(() -> Optional.of(library.smallestInverter())),
        drive * plan.fanOut.orElse(common.fanOut()));
  }

  private EvaluationAlgorithm build(Setup setup) {
    EvaluationAlgorithm plain = Methods.evaluator(setup.evaluator()).configured(sizer.settings());
    EvaluationAlgorithm measuring = setup.noiseMargins() ? new WithTripPoints(plain) : plain;
    return setup.surroundings().cells().isEmpty()
        ? measuring
        : new InSurroundings(measuring, setup.surroundings());
  }
}
