package org.cellsizer.core.sizing;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.cellsizer.core.Decimals;
import org.cellsizer.core.Reading;
import org.cellsizer.core.evaluation.CellMetrics;
import org.cellsizer.core.evaluation.DriveProbe;
import org.cellsizer.core.evaluation.EvaluationAlgorithm;
import org.cellsizer.core.evaluation.EvaluationException;
import org.cellsizer.core.evaluation.Measurement;
import org.cellsizer.core.evaluation.Metric;
import org.cellsizer.core.evaluation.PreparedCell;
import org.cellsizer.core.evaluation.Request;
import org.cellsizer.core.optimization.Budget;
import org.cellsizer.core.optimization.Sample;
import org.cellsizer.core.optimization.Solution;
import org.cellsizer.core.optimization.Start;
import org.cellsizer.core.optimization.StopReason;
import org.cellsizer.core.optimization.Variable;
import org.cellsizer.core.optimization.Waypoint;
import org.cellsizer.core.technology.SizableCell;

/** The searches for one cell, on its evaluator and within its budget. */
final class CellSearches {
  /** The rest of the budget is for corrections after verification. */
  private static final double MAIN_SHARE = 0.85;

  private static final int MAX_START_RETREATS = 3;

  /** The engine and a simulator are closer than this share on a cell that both read alike. */
  private static final double AGREEMENT = 0.04;

  /**
   * The search's margin may cost this much. A pin whose transistors cannot shrink drifts with the
   * rest of the cell, and can put every good point just inside it.
   */
  private static final double MARGINS_WORTH = 5e-3;

  /** A smaller offset of a check, as a share of the delay, does not carry over to other widths. */
  private static final double CHECK_NOISE = 2e-3;

  /** Where a search ended, the cost that it expects there, and by how much that breaks a limit. */
  record Proposal(List<Double> widths, double cost, double violation) {
    double[] widthVector() {
      return widths.stream().mapToDouble(Double::doubleValue).toArray();
    }
  }

  private static final System.Logger LOG = System.getLogger(CellSearches.class.getName());

  private final SizingTask task;
  private final SizingMethod method;
  private final AtomicInteger evaluations = new AtomicInteger();
  private final List<SearchRecord.Step> trajectory = new ArrayList<>();
  private List<PreparedCell> estimators = List.of();
  private Optional<StopReason> stopped = Optional.empty();
  private final List<String> notes = new ArrayList<>();

  /**
   * By corner: the estimator's checks at the last hint, and how far the reference was above them.
   */
  private final Map<Integer, List<Reading>> lastEstimates = new HashMap<>();

  private final Map<Integer, List<Double>> checkOffsets = new HashMap<>();
  private double seconds;
  private int rounds;

  CellSearches(SizingTask task) {
    this.task = task;
    this.method = task.method();
  }

  /** The cell on the evaluator, at each corner. */
  private List<PreparedCell> estimators() {
    if (estimators.isEmpty()) {
      estimators = task.prepare(method.evaluator());
    }
    return estimators;
  }

  /** Requests with the estimator's figures, where these save a simulator work. */
  List<Request> hinted(List<Request> corners) {
    lastEstimates.clear();
    if (method.reference().name().equals(method.evaluator().name())) {
      return corners;
    }
    try {
      return IntStream.range(0, corners.size()).mapToObj(i -> hinted(corners.get(i), i)).toList();
    } catch (EvaluationException e) {
      return corners;
    }
  }

  private Request hinted(Request request, int corner) {
    boolean drive =
        task.driveNeeds().get(corner) == DriveProbe.Need.WANTED
            && method.evaluator().bare().matchesSpice();
    if (!drive && task.cell().logic().sequencing().checks().isEmpty()) {
      return request;
    }
    PreparedCell estimator = estimators().get(corner);
    Measurement estimate = estimator.measure(request.widthVector());
    if (drive) {
      estimate = DriveProbe.addTo(estimate, request, method.evaluator());
    }
    List<Reading> checks = estimate.get(Measurement.Series.CHECKS);
    lastEstimates.put(corner, checks);
    List<Double> offsets = checkOffsets.getOrDefault(corner, List.of());
    return request.expecting(
        estimate.with(
            Measurement.Series.CHECKS,
            IntStream.range(0, checks.size())
                .mapToObj(i -> checks.get(i).plus(offsets.isEmpty() ? 0 : offsets.get(i)))
                .toList()));
  }

  /** Takes the reference's figures for the requests that were hinted last. */
  void learnOffsets(List<CellMetrics> measured) {
    lastEstimates.forEach(
        (corner, estimates) -> {
          List<Reading> checks = measured.get(corner).measurement().get(Measurement.Series.CHECKS);
          double noise =
              CHECK_NOISE * Reading.max(measured.get(corner).measurement().delays()).value();
          checkOffsets.put(
              corner,
              checks.size() == estimates.size()
                  ? IntStream.range(0, checks.size())
                      .mapToObj(i -> checks.get(i).value() - estimates.get(i).value())
                      .map(offset -> Math.abs(offset) > noise ? offset : 0)
                      .toList()
                  : List.of());
        });
    lastEstimates.clear();
  }

  int rounds() {
    return rounds;
  }

  /** The problem that starts at measured widths, on an evaluator corrected to agree there. */
  SizingProblem problem(double[] widths, List<CellMetrics> measured, Scorer scorer) {
    return problem(estimators(), widths, measured, scorer);
  }

  private SizingProblem problem(
      List<PreparedCell> corners, double[] widths, List<CellMetrics> measured, Scorer scorer) {
    List<CorrectedCell> corrected = new ArrayList<>();
    for (int corner = 0; corner < measured.size(); corner++) {
      corrected.add(
          new CorrectedCell(corners.get(corner), widths, measured.get(corner).measurement()));
    }
    if (corners.equals(estimators) && Arrays.equals(widths, task.cell().originalWidths())) {
      noteDisagreement(corrected.stream().mapToDouble(CorrectedCell::error).max().orElse(0));
    }
    return new SizingProblem(task, List.copyOf(corrected), scorer, widths, evaluations);
  }

  private void noteDisagreement(double error) {
    String note =
        SizingResult.DISAGREEMENT
            + ", by "
            + Decimals.plain(100 * error, 2)
            + " % in delay or energy, so its netlist may hold what the search does not see; the"
            + " figures are the simulator's";
    if (error > AGREEMENT
        && method.evaluator().bare().matchesSpice()
        && !method.reference().name().isEmpty()
        && !notes.contains(note)) {
      notes.add(note);
    }
  }

  /** The best value that each metric of a compromise reaches on its own, under the limits. */
  Map<Metric, Double> ideal(List<CellMetrics> before) {
    List<Metric> metrics = Objective.needingIdeal(task.goal(), before.get(0));
    Map<Metric, Double> ideal = new EnumMap<>(Metric.class);
    for (Metric metric : metrics) {
      Scorer alone = new Scorer(Goal.minimize(metric, task.goal().limits()), before, Map.of());
      double[] original = task.cell().originalWidths();
      SizingProblem problem = problem(original, before, alone).within(regionOf(original), original);
      run(problem, 1.0 / (metrics.size() + 2 - ideal.size()), false)
          .ifPresent(best -> ideal.put(metric, alone.valueAt(best.sample().cost())));
    }
    return ideal;
  }

  /** The next search; empty if the budget is spent or no point could be evaluated. */
  Optional<Proposal> next(double[] widths, List<CellMetrics> measured, Scorer scorer) {
    boolean main = ++rounds == 1;
    SizingProblem whole = problem(widths, measured, scorer);
    if (!main) {
      return solve(whole.within(regionOf(widths), widths), 1, scorer);
    }
    Foldings foldings = new Foldings(task.cell(), task.goal());
    boolean stepped = task.goal().names(Metric.FOOTPRINT);
    SizableCell region = stepped ? foldings.affordable() : task.cell();
    boolean relax = stepped && !foldings.isOneFolding(region);
    UnaryOperator<SizingProblem> posed =
        any -> relax ? any.within(region, widths).relaxed() : any.within(region, widths);
    SizingProblem problem = posed.apply(whole);
    if (Arrays.equals(widths, task.cell().originalWidths())) {
      problem = fromChosenStart(problem);
    }
    problem =
        afterOpeners(
            problem,
            opener -> posed.apply(problem(task.prepare(opener), widths, measured, scorer)),
            scorer);
    Optional<Proposal> found = solve(problem, relax ? MAIN_SHARE / 2 : MAIN_SHARE, scorer);
    return relax ? found.flatMap(relaxed -> bestRounding(whole, foldings, relaxed, scorer)) : found;
  }

  /** Where the goal names the footprint, a search near some widths keeps their folding. */
  private SizableCell regionOf(double[] widths) {
    return task.goal().names(Metric.FOOTPRINT)
        ? new Foldings(task.cell(), task.goal()).regionOf(widths)
        : task.cell();
  }

  /** Searches each folding near the relaxed optimum, with the true footprint. */
  private Optional<Proposal> bestRounding(
      SizingProblem whole, Foldings foldings, Proposal relaxed, Scorer scorer) {
    List<double[]> starts = foldings.roundings(relaxed.widthVector());
    List<Proposal> found = new ArrayList<>();
    for (int i = 0; i < starts.size(); i++) {
      SizingProblem problem = whole.within(foldings.regionOf(starts.get(i)), starts.get(i));
      solve(problem, MAIN_SHARE / (starts.size() - i), scorer).ifPresent(found::add);
    }
    return found.stream()
        .min(Comparator.comparingDouble(Proposal::violation).thenComparingDouble(Proposal::cost));
  }

  private Optional<Proposal> solve(SizingProblem problem, double share, Scorer scorer) {
    Optional<Solution> solution = recorded(problem, share, method.evaluator().name(), scorer);
    if (rounds == 1 && stopped.isEmpty()) {
      stopped = solution.map(Solution::stopped);
    }
    return solution.map(found -> proposal(problem, found, scorer));
  }

  private Proposal proposal(SizingProblem problem, Solution found, Scorer scorer) {
    Sample best = found.sample();
    Optional<SizingProblem.NearMiss> nearMiss =
        problem
            .nearMiss()
            .filter(near -> !best.feasible() || near.sample().cost() < best.cost() - MARGINS_WORTH);
    if (nearMiss.isEmpty()) {
      return problem.proposal(found.levels(), best.cost(), best.violation());
    }
    Sample near = nearMiss.get().sample();
    trajectory.add(
        new SearchRecord.Step(
            rounds,
            method.evaluator().name(),
            evaluations.get(),
            scorer.reported(near.cost()),
            0,
            near.observed()));
    return problem.proposal(nearMiss.get().levels(), near.cost(), 0);
  }

  /** An evaluator that cannot measure the cell drops out of the chain, with a note. */
  private SizingProblem afterOpeners(
      SizingProblem last, Function<EvaluationAlgorithm, SizingProblem> posedOn, Scorer scorer) {
    double[] start = last.variables().stream().mapToDouble(Variable::start).toArray();
    for (EvaluationAlgorithm opener : method.openers()) {
      try {
        recorded(
                posedOn.apply(opener).from(start),
                1.0 / (method.openers().size() + 1),
                opener.name(),
                scorer)
            .ifPresent(
                found ->
                    Arrays.setAll(
                        start, i -> last.variables().get(i).level(found.levels().get(i))));
      } catch (EvaluationException e) {
        notes.add(opener.name() + " was left out: " + e.reason());
      }
    }
    return method.openers().isEmpty() ? last : workingStart(last, start);
  }

  private Optional<Solution> recorded(
      SizingProblem problem, double share, String evaluator, Scorer scorer) {
    int spent = evaluations.get();
    Optional<Solution> solution = run(problem, share, rounds > 1);
    for (Waypoint waypoint : solution.map(Solution::trajectory).orElse(List.of())) {
      trajectory.add(
          new SearchRecord.Step(
              rounds,
              evaluator,
              spent + waypoint.evaluations(),
              scorer.reported(waypoint.cost()),
              waypoint.violation(),
              waypoint.observed()));
    }
    return solution;
  }

  List<String> notes() {
    return notes;
  }

  private Budget left() {
    return method.options().budget().less(evaluations.get(), seconds);
  }

  private Optional<Solution> run(SizingProblem problem, double share, boolean refining) {
    if (left().spent().isPresent()) {
      stopped = left().spent();
      return Optional.empty();
    }
    long began = System.nanoTime();
    Solution solution =
        method
            .algorithm()
            .minimize(
                problem, method.options().withBudget(left().times(share)).withRefining(refining));
    seconds += (System.nanoTime() - began) * 1e-9;
    log(solution);
    if (solution.stopped().isBudget() || solution.stopped() == StopReason.NUMERICAL_FAILURE) {
      stopped = Optional.of(solution.stopped());
    }
    return Optional.of(solution).filter(found -> !found.sample().failed());
  }

  /** The lines of one search stay together, whatever other threads log. */
  private void log(Solution solution) {
    if (LOG.isLoggable(System.Logger.Level.DEBUG)) {
      String search = task.cell().name() + ", round " + rounds + " of " + method.algorithm().name();
      synchronized (LOG) {
        for (Waypoint step : solution.trajectory()) {
          LOG.log(
              System.Logger.Level.DEBUG,
              search
                  + ": evaluation "
                  + step.evaluations()
                  + ", cost "
                  + Decimals.plain(step.cost(), 5)
                  + ", violation "
                  + Decimals.plain(step.violation(), 3));
        }
        LOG.log(System.Logger.Level.DEBUG, search + " stopped: " + solution.stopped().label());
      }
    }
  }

  private SizingProblem fromChosenStart(SizingProblem problem) {
    if (method.start() == Start.ORIGINAL) {
      return problem;
    }
    List<Variable> variables = problem.variables();
    SplittableRandom random = new SplittableRandom(method.options().seed());
    double[] start = new double[variables.size()];
    for (int i = 0; i < start.length; i++) {
      double share = method.start() == Start.MIN ? 0 : random.nextDouble();
      start[i] =
          variables.get(i).lower() + share * (variables.get(i).upper() - variables.get(i).lower());
    }
    return workingStart(problem, start);
  }

  /** A start at which the cell does not work moves halfway to the problem's own, a few times. */
  private SizingProblem workingStart(SizingProblem problem, double[] start) {
    List<Variable> variables = problem.variables();
    for (int retreat = 0; retreat <= MAX_START_RETREATS; retreat++) {
      Arrays.setAll(start, i -> variables.get(i).level(variables.get(i).nearestLevel(start[i])));
      if (left().evaluations() <= 1 || !problem.sample(start).failed()) {
        return problem.from(start);
      }
      Arrays.setAll(start, i -> (start[i] + variables.get(i).start()) / 2);
    }
    return problem;
  }

  SearchRecord record() {
    return new SearchRecord(
        method.algorithm().name(),
        Stream.concat(method.openers().stream(), Stream.of(method.evaluator()))
            .map(EvaluationAlgorithm::name)
            .collect(Collectors.joining(",")),
        stopped,
        evaluations.get(),
        List.copyOf(trajectory));
  }
}
