package org.cellsizer.core.sizing;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.cellsizer.core.InputException;
import org.cellsizer.core.evaluation.CellMetrics;
import org.cellsizer.core.evaluation.EvaluationAlgorithm;
import org.cellsizer.core.evaluation.EvaluationException;
import org.cellsizer.core.evaluation.Measurement;
import org.cellsizer.core.evaluation.Outcome;
import org.cellsizer.core.evaluation.PreparedCell;
import org.cellsizer.core.evaluation.Request;
import org.cellsizer.core.optimization.Sample;
import org.cellsizer.core.optimization.SearchOptions;
import org.cellsizer.core.optimization.Solution;
import org.cellsizer.core.technology.FreeWidth;

/**
 * One cell on its way through the sizing loop. The caller measures {@link #pending} on the
 * reference simulator and hands the outcomes to {@link #advance} until nothing is pending, so that
 * many cells can share a simulator process.
 */
final class CellSizing {
  private static final int MAX_SEARCHES = 5;
  private static final int MAX_RETREATS = 2;

  /** A smaller gain is within the simulator's own noise, and not worth a new layout. */
  private static final double LEAST_GAIN = 1e-3;

  /** A verified cost this far above the predicted one is worth another search. */
  private static final double COST_SURPRISE = 5e-3;

  private record Verified(Request point, List<CellMetrics> metrics, Sample score) {}

  private final SizingTask task;
  private final SizingMethod method;
  private final AtomicInteger evaluations = new AtomicInteger();
  private final List<Verified> verified = new ArrayList<>();
  private List<PreparedCell> estimators = List.of();
  private List<Request> pending;
  private double predictedCost = Double.NEGATIVE_INFINITY;
  private double seconds;
  private String failure = "";
  private int retreats;
  private boolean lacksObjective;

  CellSizing(SizingTask task, SizingMethod method) {
    this.task = task;
    this.method = method;
    this.pending = task.requests(task.cell().originalWidths());
  }

  /** The widths to measure next, once for each corner; empty when the cell is finished. */
  List<Request> pending() {
    return pending;
  }

  /** The pending requests, with the estimator's checks where these save a simulator many trials. */
  List<Request> hinted() {
    if (method.verifier().isEmpty()
        || task.cell().logic().sequencing().checks().isEmpty()
        || method.verifier().get().name().equals(method.evaluator().name())) {
      return pending;
    }
    try {
      return IntStream.range(0, pending.size())
          .mapToObj(
              corner ->
                  pending
                      .get(corner)
                      .expecting(
                          estimators().get(corner).measure(pending.get(corner).widthVector())))
          .toList();
    } catch (EvaluationException e) {
      return pending;
    }
  }

  private List<PreparedCell> estimators() {
    if (estimators.isEmpty()) {
      estimators =
          task.benches().stream()
              .map(bench -> method.evaluator().prepare(task.cell(), bench))
              .toList();
    }
    return estimators;
  }

  void advance(List<Outcome> outcomes, double secondsMeasuring) {
    long start = System.nanoTime();
    Request point = pending.get(0);
    pending = List.of();
    try {
      List<Measurement> measured = outcomes.stream().map(Outcome::orThrow).toList();
      List<CellMetrics> metrics = task.metrics(point.widthVector(), measured);
      Scorer scorer =
          new Scorer(task.goal(), verified.isEmpty() ? metrics : verified.get(0).metrics());
      if (!scorer.hasObjective()) {
        lacksObjective = true;
        return;
      }
      Sample score = scorer.judge(metrics);
      verified.add(new Verified(point, metrics, score));
      boolean confirmed = score.feasible() && score.cost() <= predictedCost + COST_SURPRISE;
      if (!confirmed && verified.size() <= MAX_SEARCHES) {
        search(point.widthVector(), measured, scorer);
      }
    } catch (EvaluationException e) {
      failure = e.reason();
      retreat(point);
    } catch (InputException e) {
      throw e;
    } catch (RuntimeException e) {
      // A defect that one cell brings out must not cost the rest of the library.
      failure = "internal error (" + e + "); please report it with this cell";
    }
    seconds += secondsMeasuring + (System.nanoTime() - start) * 1e-9;
  }

  /**
   * After widths at which the cell does not work, tries those halfway back to the last that did.
   */
  private void retreat(Request broken) {
    if (verified.isEmpty()
        || verified.get(verified.size() - 1).point().equals(broken)
        || retreats++ == MAX_RETREATS) {
      return;
    }
    List<Double> working = verified.get(verified.size() - 1).point().widths();
    List<Integer> halfway = new ArrayList<>();
    for (FreeWidth free : task.cell().free()) {
      int leader = free.groups().get(0);
      double wanted = Math.sqrt(working.get(leader) * broken.widths().get(leader));
      halfway.add(
          IntStream.range(0, free.choices().size())
              .boxed()
              .min(Comparator.comparingDouble(i -> Math.abs(free.choices().get(i).get(0) - wanted)))
              .orElseThrow());
    }
    pending = task.requests(task.cell().widthsAt(halfway));
    predictedCost = Double.POSITIVE_INFINITY;
  }

  /** Searches from the widths just measured, on an evaluator corrected to agree there. */
  private void search(double[] widths, List<Measurement> measured, Scorer scorer) {
    List<PreparedCell> corrected = new ArrayList<>();
    for (int corner = 0; corner < measured.size(); corner++) {
      corrected.add(new CorrectedCell(estimators().get(corner), widths, measured.get(corner)));
    }
    SizingProblem problem = new SizingProblem(task, corrected, scorer, widths, evaluations);
    Solution solution =
        method.algorithm().minimize(problem, new SearchOptions(method.seed(), verified.size() > 1));
    predictedCost = solution.sample().cost();
    List<Request> next = task.requests(problem.widthsOf(solution));
    boolean known =
        verified.stream().anyMatch(v -> v.point().widths().equals(next.get(0).widths()));
    if (!known && !solution.sample().failed()) {
      pending = next;
    }
  }

  SizingResult result() {
    if (lacksObjective) {
      return ended(Status.SKIPPED, Optional.empty(), "it has none of the metrics in the objective");
    }
    int firstAllowed = task.cell().mayStay() ? 0 : 1;
    if (verified.size() <= firstAllowed) {
      return ended(
          Status.FAILED,
          Optional.empty(),
          failure.isEmpty()
              ? "it works at no widths that were tried within its layout rules; relax them"
              : failure);
    }
    Verified original = verified.get(0);
    Verified best =
        verified.stream()
            .skip(firstAllowed)
            .reduce((a, b) -> b.score().betterThan(a.score()) ? b : a)
            .orElseThrow();
    boolean originalHolds = firstAllowed == 0 && original.score().feasible();
    if (best.score().feasible() && (!originalHolds || best.score().cost() < 1 - LEAST_GAIN)) {
      return ended(Status.SIZED, figures(best), "");
    }
    if (!failure.isEmpty() && !(originalHolds && retreats > 0)) {
      return ended(Status.FAILED, Optional.empty(), failure);
    }
    if (originalHolds) {
      return ended(
          Status.UNCHANGED,
          figures(original),
          failure.isEmpty() ? "" : "better widths were refused: " + failure);
    }
    String broken = new Scorer(task.goal(), original.metrics()).brokenLimits(best.metrics());
    return ended(
        Status.INFEASIBLE,
        figures(original),
        "at the closest widths found, " + broken + "; relax --max or widen the bounds");
  }

  private Optional<SizingResult.Figures> figures(Verified chosen) {
    return Optional.of(
        new SizingResult.Figures(
            task.cell(),
            chosen.point().widths(),
            verified.get(0).metrics(),
            chosen.metrics(),
            chosen.score().cost(),
            method.verifier().map(EvaluationAlgorithm::name)));
  }

  private SizingResult ended(Status status, Optional<SizingResult.Figures> figures, String reason) {
    String note =
        Stream.concat(
                Stream.of(reason, task.cell().logic().note()), task.cell().cell().notes().stream())
            .filter(text -> !text.isEmpty())
            .collect(Collectors.joining("; "));
    return new SizingResult(task.cell().name(), status, figures, evaluations.get(), seconds, note);
  }
}
