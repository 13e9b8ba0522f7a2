package org.cellsizer.api;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.cellsizer.core.evaluation.Bench;
import org.cellsizer.core.evaluation.EvaluationAlgorithm;
import org.cellsizer.core.evaluation.EvaluationSettings;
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
  private final Map<Setup, EvaluationAlgorithm> evaluators = new HashMap<>();
  private final Function<String, CellPlan> plans;
  private final Optional<String> verifier;
  private final EvaluationSettings settings;

  Workbench(
      CellSizer sizer,
      CellLibrary library,
      Function<String, CellPlan> plans,
      Optional<String> verifier) {
    this.sizer = sizer;
    this.library = library;
    this.plans = plans;
    this.verifier = verifier;
    this.settings =
        sizer.settings(
            library.cells().stream()
                .flatMap(cell -> plans.apply(cell.name()).evaluators.stream())
                .toList());
  }

  /** A task for each cell that has arcs, with its evaluators calibrated. */
  List<SizingTask> tasks(boolean noiseMargins, WidthScope scope) {
    List<SizingTask> tasks =
        library.sizable().stream()
            .map(cell -> task(cell, plans.apply(cell.name()), noiseMargins))
            .toList();
    Map<EvaluationAlgorithm, List<SizableCell>> users = new LinkedHashMap<>();
    for (SizingTask task : tasks) {
      Stream.concat(task.method().openers().stream(), Stream.of(task.method().evaluator()))
          .forEach(
              evaluator ->
                  users.computeIfAbsent(evaluator, unused -> new ArrayList<>()).add(task.cell()));
    }
    users.forEach(
        (evaluator, cells) -> evaluator.calibrate(cells, library.technology().corners(), scope));
    return tasks;
  }

  /** An evaluator in some surroundings. */
  static EvaluationAlgorithm evaluator(
      String name, Surroundings surroundings, EvaluationSettings settings) {
    return build(new Setup(name, false, surroundings), settings);
  }

  private SizingTask task(SizableCell cell, CellPlan plan, boolean noiseMargins) {
    int drive = library.driveOf(cell.name());
    Surroundings around = surroundings(plan, drive);
    Function<String, EvaluationAlgorithm> named =
        name ->
            evaluators.computeIfAbsent(
                new Setup(name, noiseMargins || plan.goal.names(Metric.NOISE_MARGIN), around),
                setup -> build(setup, settings));
    OptimizationAlgorithm algorithm =
        plan.algorithm.map(Methods::algorithm).orElse(sizer.usualAlgorithm());
    List<EvaluationAlgorithm> chain =
        (plan.evaluators.isEmpty() ? sizer.usualChain() : plan.evaluators)
            .stream().map(named).toList();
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
            chain.get(chain.size() - 1),
            chain.subList(0, chain.size() - 1),
            algorithm,
            verifier.map(named),
            sizer.usualOptions().withLineSearch(plan.lineSearch).withBudget(plan.budget),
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

  private static EvaluationAlgorithm build(Setup setup, EvaluationSettings settings) {
    EvaluationAlgorithm plain = Methods.evaluator(setup.evaluator()).configured(settings);
    EvaluationAlgorithm measuring = setup.noiseMargins() ? new WithTripPoints(plain) : plain;
    return setup.surroundings().cells().isEmpty()
        ? measuring
        : new InSurroundings(measuring, setup.surroundings());
  }
}
