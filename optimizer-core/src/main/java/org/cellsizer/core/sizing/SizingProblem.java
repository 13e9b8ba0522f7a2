package org.cellsizer.core.sizing;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.cellsizer.core.Reading;
import org.cellsizer.core.evaluation.CellMetrics;
import org.cellsizer.core.evaluation.EvaluationException;
import org.cellsizer.core.evaluation.Measurement;
import org.cellsizer.core.evaluation.Outcome;
import org.cellsizer.core.evaluation.PreparedCell;
import org.cellsizer.core.optimization.Problem;
import org.cellsizer.core.optimization.Sample;
import org.cellsizer.core.optimization.Variable;
import org.cellsizer.core.technology.FreeWidth;
import org.cellsizer.core.technology.SizableCell;
import org.cellsizer.core.technology.WidthGroup;

/** A cell's sizing as an algorithm sees it: one variable, ln(width), for each free width. */
final class SizingProblem implements Problem {
  /** Well above a simulator's noise, and small beside a log-width's curvature. */
  private static final double DIFFERENCE_STEP = 0.02;

  /** Half of the margin by which a search aims inside the limits. */
  private static final double NEAR_MISS = Scorer.SEARCH_MARGIN / 2;

  /** A point on the grid that meets the limits, but not the search's margin. */
  record NearMiss(List<Integer> levels, Sample sample) {}

  private final SizingTask task;

  /** Whether the footprint is replaced by its continuous relaxation. */
  private final boolean relaxed;

  private final List<PreparedCell> corners;
  private final Scorer scorer;
  private final List<Variable> variables;
  private final AtomicInteger evaluations;
  private Optional<NearMiss> nearMiss = Optional.empty();

  SizingProblem(
      SizingTask task,
      List<PreparedCell> corners,
      Scorer scorer,
      double[] start,
      AtomicInteger evaluations) {
    this(task, false, corners, scorer, variables(task.cell(), start), evaluations);
  }

  private SizingProblem(
      SizingTask task,
      boolean relaxed,
      List<PreparedCell> corners,
      Scorer scorer,
      List<Variable> variables,
      AtomicInteger evaluations) {
    this.task = task;
    this.relaxed = relaxed;
    this.corners = corners;
    this.scorer = scorer;
    this.variables = variables;
    this.evaluations = evaluations;
  }

  private static List<Variable> variables(SizableCell cell, double[] start) {
    List<Variable> variables = new ArrayList<>();
    for (FreeWidth free : cell.free()) {
      int leader = free.groups().get(0);
      WidthGroup group = cell.groups().get(leader);
      double[] levels =
          free.choices().stream().mapToDouble(widths -> Math.log(widths.get(0))).toArray();
      double[] binEdges =
          group.kind().model().binWidthsAt(group.kind().length()).stream()
              .mapToDouble(bin -> Math.log(bin.min()))
              .distinct()
              .toArray();
      variables.add(new Variable(levels, binEdges, Math.log(start[leader])));
    }
    return variables;
  }

  /** The same problem on some of the cell's widths, and from the given ones. */
  SizingProblem within(SizableCell region, double[] start) {
    SizingTask part = new SizingTask(region, task.benches(), task.goal(), task.method());
    return new SizingProblem(part, corners, scorer, start, evaluations);
  }

  /** The same problem with the footprint's continuous relaxation. */
  SizingProblem relaxed() {
    return new SizingProblem(task, true, corners, scorer, variables, evaluations);
  }

  /** The widths at one level of each variable, and what a search expects of them. */
  CellSearches.Proposal proposal(List<Integer> levels, double cost, double violation) {
    return new CellSearches.Proposal(
        Arrays.stream(task.cell().widthsAt(levels)).boxed().toList(), cost, violation);
  }

  /** The same problem with another start. */
  SizingProblem from(double[] start) {
    return new SizingProblem(
        task,
        relaxed,
        corners,
        scorer,
        IntStream.range(0, start.length)
            .mapToObj(i -> variables.get(i).startingAt(start[i]))
            .toList(),
        evaluations);
  }

  @Override
  public double differenceStep() {
    return DIFFERENCE_STEP;
  }

  @Override
  public List<Variable> variables() {
    return variables;
  }

  @Override
  public Sample sample(double[] point) {
    double[] widths = widthsAt(point);
    return score(point, widths, corner -> corners.get(corner).measure(widths));
  }

  @Override
  public List<Sample> sampleAll(List<double[]> points) {
    List<double[]> widths = points.stream().map(this::widthsAt).toList();
    List<List<Outcome>> outcomes =
        corners.stream().map(corner -> corner.measureAll(widths)).toList();
    return IntStream.range(0, points.size())
        .mapToObj(
            i ->
                score(
                    points.get(i), widths.get(i), corner -> outcomes.get(corner).get(i).orThrow()))
        .toList();
  }

  @Override
  public Optional<List<Sample>> estimate(double[] centre, List<double[]> neighbours) {
    List<double[]> widths = neighbours.stream().map(this::widthsAt).toList();
    List<List<Measurement>> byCorner = new ArrayList<>();
    try {
      for (PreparedCell corner : corners) {
        Optional<List<Measurement>> estimates = corner.estimate(widthsAt(centre), widths);
        if (estimates.isEmpty()) {
          return Optional.empty();
        }
        byCorner.add(estimates.get());
      }
      List<Sample> samples =
          IntStream.range(0, widths.size())
              .mapToObj(
                  i -> scorer.aim(metrics(widths.get(i), corner -> byCorner.get(corner).get(i))))
              .toList();
      evaluations.incrementAndGet();
      return Optional.of(samples);
    } catch (EvaluationException e) {
      // Samples will show which of the neighbours work.
      return Optional.empty();
    }
  }

  @Override
  public boolean hasGradients() {
    return corners.stream().allMatch(PreparedCell::hasGradients);
  }

  @Override
  public Sample sampleWithGradients(double[] point) {
    double[] widths = widthsAt(point);
    Sample byWidth =
        score(point, widths, corner -> corners.get(corner).measureWithGradients(widths));
    return new Sample(
        byWidth.objective().stream().map(terms -> byLogWidth(terms, widths)).toList(),
        byLogWidth(byWidth.limits(), widths),
        byWidth.observed());
  }

  @Override
  public Optional<Problem> smoothed() {
    List<PreparedCell> smooth;
    try {
      smooth = corners.stream().map(corner -> corner.smoothed().orElse(corner)).toList();
    } catch (EvaluationException e) {
      // Smoothing is only an aid: a cell that barely switches is searched without it.
      return Optional.empty();
    }
    return smooth.equals(corners)
        ? Optional.empty()
        : Optional.of(new SizingProblem(task, relaxed, smooth, scorer, variables, evaluations));
  }

  private Sample score(double[] point, double[] widths, IntFunction<Measurement> measure) {
    evaluations.incrementAndGet();
    try {
      List<CellMetrics> metrics = metrics(widths, measure);
      Sample sample = scorer.aim(metrics);
      if (!sample.feasible()
          && sample.violation() <= NEAR_MISS
          && nearMiss.filter(known -> known.sample().cost() <= sample.cost()).isEmpty()
          && scorer.judge(metrics).feasible()) {
        noteNearMiss(point, sample);
      }
      return sample;
    } catch (EvaluationException e) {
      return Sample.FAILED;
    }
  }

  private List<CellMetrics> metrics(double[] widths, IntFunction<Measurement> measure) {
    List<CellMetrics> exact =
        task.metrics(widths, IntStream.range(0, corners.size()).mapToObj(measure).toList());
    return relaxed ? exact.stream().map(CellMetrics::relaxed).toList() : exact;
  }

  private void noteNearMiss(double[] point, Sample sample) {
    List<Integer> levels =
        IntStream.range(0, point.length)
            .mapToObj(i -> variables.get(i).nearestLevel(point[i]))
            .toList();
    if (IntStream.range(0, point.length)
        .allMatch(i -> variables.get(i).level(levels.get(i)) == point[i])) {
      nearMiss = Optional.of(new NearMiss(levels, sample));
    }
  }

  /** The best of those that were seen. */
  Optional<NearMiss> nearMiss() {
    return nearMiss;
  }

  /** On a level the followers take their exported widths; between levels, their exact ratios. */
  private double[] widthsAt(double[] point) {
    double[] widths = new double[task.cell().groups().size()];
    for (int i = 0; i < point.length; i++) {
      FreeWidth free = task.cell().free().get(i);
      int level = variables.get(i).nearestLevel(point[i]);
      for (int k = 0; k < free.groups().size(); k++) {
        widths[free.groups().get(k)] =
            variables.get(i).level(level) == point[i]
                ? free.choices().get(level).get(k)
                : Math.exp(point[i]) * free.factors().get(k);
      }
    }
    return widths;
  }

  /** df/d(ln w) = w df/dw, summed over the groups that follow a variable. */
  private List<Reading> byLogWidth(List<Reading> terms, double[] widths) {
    List<Reading> converted = new ArrayList<>();
    for (Reading term : terms) {
      double[] gradient = new double[variables.size()];
      for (int i = 0; i < gradient.length; i++) {
        for (int group : task.cell().free().get(i).groups()) {
          gradient[i] += term.gradient()[group] * widths[group];
        }
      }
      converted.add(new Reading(term.value(), gradient));
    }
    return converted;
  }
}
