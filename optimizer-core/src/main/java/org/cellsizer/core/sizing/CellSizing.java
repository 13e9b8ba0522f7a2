package org.cellsizer.core.sizing;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.cellsizer.core.InputException;
import org.cellsizer.core.circuit.Interval;
import org.cellsizer.core.evaluation.CellMetrics;
import org.cellsizer.core.evaluation.EvaluationAlgorithm;
import org.cellsizer.core.evaluation.EvaluationException;
import org.cellsizer.core.evaluation.Metric;
import org.cellsizer.core.evaluation.Outcome;
import org.cellsizer.core.evaluation.Request;
import org.cellsizer.core.optimization.Sample;
import org.cellsizer.core.optimization.StopReason;
import org.cellsizer.core.technology.FreeWidth;

/**
 * One cell on its way through the sizing loop. The caller measures {@link #pending} on the
 * reference simulator and hands the outcomes to {@link #advance} until nothing is pending, so that
 * many cells can share a simulator process.
 */
final class CellSizing {
  private static final int MAX_SEARCHES = 5;
  private static final int MAX_HALVINGS = 4;

  /** A smaller gain is within the simulator's own noise, and not worth a new layout. */
  private static final double LEAST_GAIN = 1e-3;

  /** A verified cost this far above the predicted one is worth another search. */
  private static final double COST_SURPRISE = 5e-3;

  private record Verified(Request point, List<CellMetrics> metrics, Sample score) {}

  private final SizingTask task;
  private final SizingMethod method;
  private final CellSearches searches;
  private final List<Verified> verified = new ArrayList<>();
  private Map<Metric, Double> ideal = Map.of();
  private List<Request> pending;
  private double predictedCost = Double.NEGATIVE_INFINITY;
  private double seconds;
  private String failure = "";

  /** The last widths at which the cell did not work, if it worked before. */
  private Optional<Request> broken = Optional.empty();

  private int halvings;
  private boolean lacksObjective;

  CellSizing(SizingTask task) {
    this.task = task;
    this.method = task.method();
    this.searches = new CellSearches(task);
    this.pending = task.requests(task.cell().originalWidths());
    task.warmStart()
        .ifPresent(
            earlier -> {
              pending = task.requests(earlier.widthVector());
              advance(earlier::after, 0);
            });
  }

  /** The widths to measure next, once for each corner; empty when the cell is finished. */
  List<Request> pending() {
    return pending;
  }

  SizingTask task() {
    return task;
  }

  /**
   * Ends the cell after a defect that it brought out, which must not cost the rest of the library.
   */
  void abandon(RuntimeException defect) {
    pending = List.of();
    failure = noteOn(defect);
  }

  static String noteOn(RuntimeException defect) {
    return defect instanceof EvaluationException known
        ? known.reason()
        : "internal error (" + defect + "); please report it with this cell";
  }

  List<Request> hinted() {
    return searches.hinted(pending);
  }

  void advance(List<Outcome> outcomes, double secondsMeasuring) {
    double[] widths = pending.get(0).widthVector();
    advance(
        () -> task.metrics(widths, outcomes.stream().map(Outcome::orThrow).toList()),
        secondsMeasuring);
  }

  private void advance(Supplier<List<CellMetrics>> measured, double secondsMeasuring) {
    long start = System.nanoTime();
    Request point = pending.get(0);
    pending = List.of();
    try {
      List<CellMetrics> metrics = measured.get();
      searches.learnOffsets(metrics);
      if (verified.isEmpty()) {
        List<CellMetrics> before =
            task.warmStart().map(SizingResult.Figures::before).orElse(metrics);
        ideal = searches.ideal(before);
        lacksObjective = !new Scorer(task.goal(), before, ideal).hasObjective();
        if (lacksObjective) {
          return;
        }
        if (task.warmStart()
            .filter(earlier -> !earlier.before().equals(earlier.after()))
            .isPresent()) {
          admit(task.requests(task.cell().originalWidths()).get(0), before);
        }
      }
      Sample score = admit(point, metrics);
      boolean confirmed = score.feasible() && score.cost() <= predictedCost + COST_SURPRISE;
      if (!confirmed && searches.rounds() < MAX_SEARCHES) {
        searches
            .next(point.widthVector(), metrics, scorer())
            .ifPresent(proposal -> propose(proposal.widthVector(), proposal.cost()));
      } else {
        broken.ifPresent(this::tryHalfwayTo);
      }
    } catch (EvaluationException e) {
      failure = e.reason();
      if (!verified.isEmpty() && !lastWorking().equals(point)) {
        broken = Optional.of(point);
        tryHalfwayTo(point);
      }
    } catch (InputException e) {
      throw e;
    } catch (RuntimeException e) {
      abandon(e);
    }
    seconds += secondsMeasuring + (System.nanoTime() - start) * 1e-9;
  }

  private Scorer scorer() {
    return new Scorer(task.goal(), verified.get(0).metrics(), ideal);
  }

  private Sample admit(Request point, List<CellMetrics> metrics) {
    Sample score =
        (verified.isEmpty() ? new Scorer(task.goal(), metrics, ideal) : scorer()).judge(metrics);
    verified.add(new Verified(point, metrics, score));
    return score;
  }

  private Request lastWorking() {
    return verified.get(verified.size() - 1).point();
  }

  /** Bisects between the last widths that work and some that do not. */
  private void tryHalfwayTo(Request failing) {
    if (halvings++ >= MAX_HALVINGS) {
      return;
    }
    List<Double> working = lastWorking().widths();
    List<Integer> halfway = new ArrayList<>();
    for (FreeWidth free : task.cell().free()) {
      int leader = free.groups().get(0);
      double wanted = Math.sqrt(working.get(leader) * failing.widths().get(leader));
      halfway.add(
          IntStream.range(0, free.choices().size())
              .boxed()
              .min(Comparator.comparingDouble(i -> Math.abs(free.choices().get(i).get(0) - wanted)))
              .orElseThrow());
    }
    propose(task.cell().widthsAt(halfway), Double.POSITIVE_INFINITY);
  }

  private void propose(double[] widths, double cost) {
    predictedCost = cost;
    List<Request> next = task.requests(widths);
    if (verified.stream().noneMatch(v -> v.point().widths().equals(next.get(0).widths()))) {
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
    // A cell that does not fit its row gives way to any folded one that meets the limits.
    boolean unfolded =
        task.cell().groups().stream()
            .anyMatch(group -> group.original() > group.maxFinger() + Interval.TOLERANCE);
    boolean replaced =
        unfolded && verified.stream().skip(1).anyMatch(each -> each.score().feasible());
    Verified best =
        verified.stream()
            .skip(replaced ? 1 : firstAllowed)
            .reduce((a, b) -> b.score().betterThan(a.score()) ? b : a)
            .orElseThrow();
    boolean originalHolds = firstAllowed == 0 && !replaced && original.score().feasible();
    String refusal = broken.isPresent() ? SizingResult.REFUSED + ": " + failure : "";
    if (best.score().feasible()
        && (!originalHolds || scorer().reported(best.score().cost()) < 1 - LEAST_GAIN)) {
      return ended(Status.SIZED, figures(best), refusal);
    }
    if (!failure.isEmpty() && !(originalHolds && broken.isPresent())) {
      return ended(Status.FAILED, Optional.empty(), failure);
    }
    if (originalHolds) {
      String wide =
          "it keeps a finger wider than the row holds, for no folded sizing met the limits";
      return ended(
          Status.UNCHANGED, figures(original), unfolded && refusal.isEmpty() ? wide : refusal);
    }
    boolean cutShort = searches.record().stopped().filter(StopReason::isBudget).isPresent();
    return ended(
        Status.INFEASIBLE,
        figures(original),
        "at the closest widths found, "
            + scorer().brokenLimits(best.metrics())
            + " ("
            + closest(best)
            + "); "
            + (cutShort ? "raise the budget, " : "")
            + "relax --max or widen the bounds");
  }

  private static String closest(Verified point) {
    return SearchRecord.FOLLOWED.stream()
        .map(
            metric ->
                metric.label()
                    + " "
                    + metric.format(
                        CellMetrics.worst(Scorer.onFirstBench(point.metrics()), metric)))
        .collect(Collectors.joining(", "));
  }

  private String idealPoint() {
    return ideal.isEmpty()
        ? ""
        : ideal.entrySet().stream()
            .map(best -> best.getKey().label() + " " + best.getKey().format(best.getValue()))
            .collect(Collectors.joining(", ", "ideal point: ", ""));
  }

  private Optional<SizingResult.Figures> figures(Verified chosen) {
    return Optional.of(
        new SizingResult.Figures(
            task.cell(),
            chosen.point().widths(),
            Scorer.onFirstBench(verified.get(0).metrics()),
            Scorer.onFirstBench(chosen.metrics()),
            scorer().reported(chosen.score().cost()),
            method.verifier().map(EvaluationAlgorithm::name)));
  }

  private SizingResult ended(Status status, Optional<SizingResult.Figures> figures, String reason) {
    String note =
        Stream.concat(
                Stream.of(
                    reason,
                    idealPoint(),
                    String.join("; ", searches.notes()),
                    task.cell().logic().note()),
                task.cell().cell().notes().stream())
            .filter(text -> !text.isEmpty())
            .collect(Collectors.joining("; "));
    SearchRecord record = broken.isPresent() ? searches.record().withRefusal() : searches.record();
    return new SizingResult(task.cell().name(), status, figures, record, seconds, note);
  }
}
