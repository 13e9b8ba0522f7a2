package org.cellsizer.algorithms;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.cellsizer.core.Reading;
import org.cellsizer.core.optimization.Budget;
import org.cellsizer.core.optimization.Problem;
import org.cellsizer.core.optimization.Sample;
import org.cellsizer.core.optimization.SearchOptions;
import org.cellsizer.core.optimization.Solution;
import org.cellsizer.core.optimization.StopReason;
import org.cellsizer.core.optimization.Variable;

/**
 * A problem as one run of a method sees it. It hides the variables that cannot move, holds the run
 * to its budget, and keeps the trajectory and the best point on the grid.
 */
public final class Search implements Problem {
  private final Problem problem;
  private final Ledger ledger;
  private final int[] movable;
  private final List<Variable> variables;
  private double[] best;
  private Sample bestSample = Sample.FAILED;

  /** Whether this is the problem itself, whose points count as results, and not a smooth form. */
  private final boolean exact;

  private Search(Problem problem, Ledger ledger, boolean exact) {
    this.problem = problem;
    this.ledger = ledger;
    this.exact = exact;
    List<Variable> all = problem.variables();
    movable = IntStream.range(0, all.size()).filter(i -> all.get(i).levelCount() > 1).toArray();
    variables = Arrays.stream(movable).mapToObj(all::get).toList();
    best = onGrid(start());
  }

  /** Runs a method, which says why it stopped unless the budget stops it first. */
  public static Solution run(
      Problem problem, SearchOptions options, Function<Search, StopReason> method) {
    Ledger ledger = new Ledger(options.budget());
    Search search = new Search(problem, ledger, true);
    StopReason stopped =
        ledger.within(
            1,
            () -> {
              search.sample(search.best);
              return search.variables.isEmpty() ? StopReason.CONVERGED : method.apply(search);
            });
    ledger.record(search.bestSample);
    return new Solution(
        search.levelsOfAll(search.best),
        search.bestSample,
        search.bestSample.failed() && !stopped.isBudget() ? StopReason.NUMERICAL_FAILURE : stopped,
        ledger.trajectory());
  }

  /** Runs one phase of a method on a share of the budget that is left. */
  public StopReason within(double share, Supplier<StopReason> phase) {
    return ledger.within(share, phase);
  }

  public Budget left() {
    return ledger.left();
  }

  /** Adds a point to the trajectory. */
  public void reached(Sample sample) {
    ledger.record(sample);
  }

  public double[] start() {
    return variables.stream().mapToDouble(variable -> variable.clamp(variable.start())).toArray();
  }

  /** The best point on the grid so far. */
  public double[] best() {
    return best.clone();
  }

  public Sample bestSample() {
    return bestSample;
  }

  public double[] clamped(double[] point) {
    double[] inside = new double[point.length];
    Arrays.setAll(inside, i -> variables.get(i).clamp(point[i]));
    return inside;
  }

  /** The nearest point on the grid. */
  public double[] onGrid(double[] point) {
    double[] rounded = new double[point.length];
    Arrays.setAll(rounded, i -> variables.get(i).level(variables.get(i).nearestLevel(point[i])));
    return rounded;
  }

  /** The nearest level of each of the underlying problem's variables. */
  public List<Integer> levelsOfAll(double[] point) {
    double[] whole = whole(point);
    return IntStream.range(0, whole.length)
        .mapToObj(i -> problem.variables().get(i).nearestLevel(whole[i]))
        .toList();
  }

  /** A point or a gradient of the underlying problem, without the hidden variables. */
  public double[] visible(double[] whole) {
    return Arrays.stream(movable).mapToDouble(i -> whole[i]).toArray();
  }

  /** The smooth form of the problem on the same budget; this one itself if it has none. */
  public Search smooth() {
    return problem.smoothed().map(smooth -> new Search(smooth, ledger, false)).orElse(this);
  }

  @Override
  public List<Variable> variables() {
    return variables;
  }

  @Override
  public double differenceStep() {
    return problem.differenceStep();
  }

  @Override
  public boolean hasGradients() {
    return problem.hasGradients();
  }

  @Override
  public Sample sample(double[] point) {
    if (!bestSample.failed() && Arrays.equals(point, best)) {
      return bestSample;
    }
    ledger.grant(1);
    return seen(point, problem.sample(whole(point)));
  }

  @Override
  public List<Sample> sampleAll(List<double[]> points) {
    List<Sample> samples = new ArrayList<>();
    // Short batches let a time limit take hold.
    int most = Double.isFinite(left().seconds()) ? 8 : points.size();
    while (samples.size() < points.size()) {
      int first = samples.size();
      int count = ledger.grant(Math.min(most, points.size() - first));
      for (Sample sample :
          problem.sampleAll(
              points.subList(first, first + count).stream().map(this::whole).toList())) {
        samples.add(seen(points.get(samples.size()), sample));
      }
    }
    return samples;
  }

  /** They count as one evaluation, and never as a result. */
  @Override
  public Optional<List<Sample>> estimate(double[] centre, List<double[]> neighbours) {
    ledger.grant(0);
    Optional<List<Sample>> estimates =
        problem.estimate(whole(centre), neighbours.stream().map(this::whole).toList());
    estimates.ifPresent(unused -> ledger.book(1));
    return estimates;
  }

  @Override
  public Sample sampleWithGradients(double[] point) {
    if (!hasGradients()) {
      return sample(point);
    }
    ledger.grant(1);
    Sample sample = problem.sampleWithGradients(whole(point));
    return seen(
        point,
        Terms.reshape(
            sample,
            Terms.of(sample).stream()
                .map(term -> new Reading(term.value(), visible(term.gradient())))
                .toList()));
  }

  private double[] whole(double[] point) {
    double[] whole = problem.variables().stream().mapToDouble(Variable::lower).toArray();
    for (int i = 0; i < movable.length; i++) {
      whole[movable[i]] = point[i];
    }
    return whole;
  }

  private Sample seen(double[] point, Sample sample) {
    if (exact && sample.betterThan(bestSample) && Arrays.equals(point, onGrid(point))) {
      best = point.clone();
      bestSample = sample;
      ledger.record(sample);
    }
    return sample;
  }
}
