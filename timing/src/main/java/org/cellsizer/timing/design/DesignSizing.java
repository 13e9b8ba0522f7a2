package org.cellsizer.timing.design;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.cellsizer.core.Quantity;
import org.cellsizer.core.evaluation.Bench;
import org.cellsizer.core.evaluation.CellMetrics;
import org.cellsizer.core.evaluation.EvaluationAlgorithm;
import org.cellsizer.core.logic.CellKind;
import org.cellsizer.core.logic.CellLogic;
import org.cellsizer.core.logic.SchmittTrigger;
import org.cellsizer.core.sizing.SearchRecord;
import org.cellsizer.core.sizing.SizingResult;
import org.cellsizer.core.sizing.Status;

/**
 * Sizes a library for some designs, and verifies the result: each changed cell in the simulator,
 * the designs in the timer on tables that the simulator has corrected, and their worst paths as
 * whole circuits. Where a limit is broken, the search goes on with a tighter aim.
 */
public final class DesignSizing {
  private static final System.Logger LOG = System.getLogger(DesignSizing.class.getName());
  private static final int ATTEMPTS = 6;
  private static final double LEAST_GAIN = 1e-3;

  private final DesignLibrary library;
  private final DesignGoal goal;
  private final DesignMethod method;
  private final ModelledDesigns modelled;
  private final SignOff original;
  private final Merit merit;
  private final DesignSearch search;
  private final CellVerification verification;
  private final Map<Family, double[][]> originalEntries = new HashMap<>();
  private List<String> faults = List.of();

  private DesignSizing(
      List<Design> designs, DesignLibrary library, DesignGoal goal, DesignMethod method) {
    this.library = library;
    this.goal = goal;
    this.method = method;
    modelled = new ModelledDesigns(designs, method, method.evaluator());
    original = SignOff.of(modelled);
    merit = new Merit(modelled, goal);
    search = new DesignSearch(modelled, merit, method);
    verification = new CellVerification(library, method);
    modelled.families.forEach(this::release);
  }

  /**
   * The result is never worse than the original.
   *
   * @throws org.cellsizer.core.evaluation.EvaluationException if an original cannot be measured
   */
  public static DesignResult run(
      List<Design> designs,
      DesignLibrary library,
      DesignGoal goal,
      DesignMethod method,
      SearchState.Store store) {
    DesignSizing sizing = new DesignSizing(designs, library, goal, method);
    sizing.search.run(store);
    for (int attempt = 1; attempt <= ATTEMPTS; attempt++) {
      Optional<DesignResult> result = sizing.attempt();
      if (result.isPresent()) {
        return result.get();
      }
      LOG.log(
          System.Logger.Level.DEBUG, () -> "designs refused: " + String.join("; ", sizing.faults));
    }
    return sizing.unchanged("the best widths found were refused, for " + sizing.faults.get(0));
  }

  /** Lets a cell's first variant change, unless something holds it. */
  private void release(Family family) {
    CellLogic logic = family.cell.logic();
    boolean isDelicate =
        logic.kind() == CellKind.DYNAMIC
            || logic.states().stream().anyMatch(state -> !state.ratioed().isEmpty())
            || logic.transitions().stream().anyMatch(each -> !each.disturbed().isEmpty());
    family.fixedBecause =
        library
            .reasonToKeep(family.cell.name())
            .orElse(
                isDelicate
                    ? "it has dynamic or ratioed nets, so it keeps its widths"
                    : SchmittTrigger.isIn(family.cell.cell(), logic)
                        ? "it is a Schmitt trigger, so it keeps its widths"
                        : "");
    if (family.sites.stream().anyMatch(site -> site.isPinned)) {
      family.firstFixedBecause = "it is in a clock tree, so it keeps its widths";
    } else if (modelled.designs.stream()
        .flatMap(design -> design.constraints().drivers().values().stream())
        .anyMatch(driver -> driver.name().equals(family.cell.name()))) {
      family.firstFixedBecause =
          "it drives an input from outside the design, so it keeps its widths";
    }
    family.devices =
        family.fixedBecause.isEmpty() ? method.devices().apply(family.cell) : family.devices;
    family.watchesFootprint =
        goal.weights().containsKey(DesignMetric.FOOTPRINT)
            || goal.limits().containsKey(DesignMetric.FOOTPRINT);
    originalEntries.put(family, family.variants.get(0).entries);
    Variant first =
        new Variant(
            family,
            family.originalLeaders(),
            !(family.fixedBecause + family.firstFixedBecause).isEmpty());
    family.variants.set(0, first);
    family.sites.forEach(site -> site.variant = first);
  }

  /** Empty if the search's widths were refused, and it has gone on from them. */
  private Optional<DesignResult> attempt() {
    search.settle();
    Candidate candidate = new Candidate(modelled, library);
    SignOff before = original;
    SignOff after = SignOff.of(new ModelledDesigns(candidate.designs, method, method.evaluator()));
    if (isRefused(before, after)) {
      return Optional.empty();
    }
    List<Variant> changed = candidate.names.keySet().stream().filter(candidate::isNew).toList();
    List<CellVerification.Verdict> verdicts = verification.of(changed, merit);
    faults =
        IntStream.range(0, changed.size())
            .filter(i -> !verdicts.get(i).failure().isEmpty())
            .mapToObj(i -> retreat(changed.get(i), verdicts.get(i)))
            .toList();
    if (!faults.isEmpty()) {
      return Optional.empty();
    }
    if (method.verifier().isPresent()) {
      before =
          corrected(
              modelled.designs,
              changed.stream().map(variant -> variant.family.cell.name()).toList(),
              verdicts,
              CellVerification.Verdict::before);
      after =
          corrected(
              candidate.designs,
              changed.stream().map(candidate::name).toList(),
              verdicts,
              CellVerification.Verdict::after);
      if (isRefused(before, after)) {
        return Optional.empty();
      }
    }
    double cost = after.cost(goal, before);
    if (cost > 1 - LEAST_GAIN && originalFaults().isEmpty()) {
      return Optional.of(unchanged(""));
    }
    return confirmed(candidate, before, after)
        .map(
            designs ->
                new DesignResult(
                    Status.SIZED, cost, "", designs, cells(candidate, changed, verdicts)));
  }

  private boolean isRefused(SignOff before, SignOff after) {
    faults = after.faults(goal, before, merit);
    if (!faults.isEmpty()) {
      search.correct();
    }
    return !faults.isEmpty();
  }

  private List<String> originalFaults() {
    return original.faults(goal, original, merit);
  }

  /**
   * Moves a variant that does not work halfway back to its cell, with its own devices, and all the
   * way if it fails again.
   */
  private static String retreat(Variant variant, CellVerification.Verdict verdict) {
    double[] start = variant.family.originalLeaders();
    boolean again = variant.trust == 0;
    Arrays.setAll(variant.widths, i -> again ? start[i] : Math.sqrt(start[i] * variant.widths[i]));
    variant.trust = 0;
    variant.pick(variant.family.devices.unchanged());
    variant.bound();
    return variant.family.cell.name() + " fails its verification: " + verdict.failure();
  }

  private SignOff corrected(
      List<Design> designs,
      List<String> names,
      List<CellVerification.Verdict> verdicts,
      Function<CellVerification.Verdict, List<CellVerification.Point>> points) {
    CorrectedEvaluator evaluator = new CorrectedEvaluator(method.evaluator());
    for (int i = 0; i < names.size(); i++) {
      for (CellVerification.Point point : points.apply(verdicts.get(i))) {
        evaluator.add(
            names.get(i),
            point.own().bench().corner(),
            verdicts.get(i).cell().logic(),
            point.own().measurement(),
            point.reference().measurement());
      }
    }
    return SignOff.of(new ModelledDesigns(designs, method, evaluator));
  }

  /**
   * Simulates the worst paths. Tables that were too hopeful for the sized ones alone are a fault.
   */
  private Optional<List<DesignResult.SizedDesign>> confirmed(
      Candidate candidate, SignOff before, SignOff after) {
    List<DesignResult.SizedDesign> designs = new ArrayList<>();
    for (int i = 0; i < candidate.designs.size(); i++) {
      DesignFigures old = before.worst(i);
      DesignFigures now = after.worst(i);
      DesignResult.SizedDesign design =
          new DesignResult.SizedDesign(
              name(i),
              candidate.choices.get(i),
              old,
              now,
              simulatedPeriod(old),
              simulatedPeriod(now));
      double allowed =
          goal.limit(DesignMetric.PERIOD, old.period())
              * Math.max(1, design.simulatedBefore() / old.period());
      if (goal.limits().containsKey(DesignMetric.PERIOD) && design.simulatedAfter() > allowed) {
        faults =
            List.of(
                "the worst path of "
                    + name(i)
                    + " needs a period of "
                    + Quantity.TIME.format(design.simulatedAfter())
                    + " as a whole circuit");
        merit
            .terms(i, DesignMetric.PERIOD)
            .forEach(
                term ->
                    term.aim =
                        Math.min(
                            term.aim,
                            term.value * allowed / design.simulatedAfter() * (1 - LEAST_GAIN)));
        search.correct();
        return Optional.empty();
      }
      designs.add(design);
    }
    return Optional.of(designs);
  }

  private double simulatedPeriod(DesignFigures figures) {
    return figures.simulatedPeriod(method.verifier().orElse(method.evaluator()), method.jobs());
  }

  private String name(int design) {
    return modelled.designs.get(design).block().name();
  }

  private List<DesignResult.SizedCell> cells(
      Candidate candidate, List<Variant> changed, List<CellVerification.Verdict> verdicts) {
    merit.evaluate();
    double cost = merit.cost();
    double period = merit.meanRatio(DesignMetric.PERIOD);
    double power = merit.meanRatio(DesignMetric.POWER);
    List<DesignResult.SizedCell> cells = new ArrayList<>();
    candidate.names.forEach(
        (variant, name) -> {
          int index = changed.indexOf(variant);
          if (index < 0) {
            cells.add(kept(variant.family, Candidate.instances(variant)));
            return;
          }
          double[][] own = variant.entries.clone();
          System.arraycopy(
              Objects.requireNonNull(originalEntries.get(variant.family)),
              0,
              variant.entries,
              0,
              own.length);
          merit.evaluate();
          System.arraycopy(own, 0, variant.entries, 0, own.length);
          CellVerification.Verdict verdict = verdicts.get(index);
          Function<List<CellVerification.Point>, List<CellMetrics>> metrics =
              points -> points.stream().map(CellVerification.Point::reference).toList();
          Bench bench = verdict.after().get(0).reference().bench();
          SizingResult result =
              new SizingResult(
                  name,
                  Status.SIZED,
                  Optional.of(
                      new SizingResult.Figures(
                          verdict.cell(),
                          Candidate.widths(variant),
                          metrics.apply(verdict.before()),
                          metrics.apply(verdict.after()),
                          cost / merit.cost(),
                          method.verifier().map(EvaluationAlgorithm::name))),
                  SearchRecord.NONE,
                  0,
                  Optional.of(variant.family.devices.describe(variant.picks()))
                          .filter(words -> !words.isEmpty())
                          .map(words -> words + "; ")
                          .orElse("")
                      + "measured at a load of "
                      + Quantity.CAPACITANCE.format(bench.load())
                      + " and a slew of "
                      + Quantity.TIME.format(bench.slew()));
          cells.add(
              new DesignResult.SizedCell(
                  variant.family.cell.name(),
                  Candidate.instances(variant),
                  period / merit.meanRatio(DesignMetric.PERIOD),
                  power / merit.meanRatio(DesignMetric.POWER),
                  result));
        });
    return cells;
  }

  private static DesignResult.SizedCell kept(Family family, int instances) {
    String reason = family.fixedBecause.isEmpty() ? family.firstFixedBecause : family.fixedBecause;
    return new DesignResult.SizedCell(
        family.cell.name(),
        instances,
        1,
        1,
        SizingResult.without(
            family.cell.name(), reason.isEmpty() ? Status.UNCHANGED : Status.SKIPPED, reason));
  }

  private DesignResult unchanged(String note) {
    List<DesignResult.SizedDesign> designs = new ArrayList<>();
    for (int i = 0; i < modelled.designs.size(); i++) {
      double simulated = simulatedPeriod(original.worst(i));
      designs.add(
          new DesignResult.SizedDesign(
              name(i), Map.of(), original.worst(i), original.worst(i), simulated, simulated));
    }
    boolean holds = originalFaults().isEmpty();
    return new DesignResult(
        holds ? Status.UNCHANGED : Status.INFEASIBLE,
        1,
        holds ? note : note + "; relax --max",
        designs,
        modelled.families.stream()
            .map(
                family ->
                    kept(family, family.sites.stream().mapToInt(site -> site.units.length).sum()))
            .toList());
  }
}
