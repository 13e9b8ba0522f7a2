package org.cellsizer.core.sizing;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.cellsizer.core.evaluation.CellMetrics;
import org.cellsizer.core.evaluation.EvaluationException;
import org.cellsizer.core.optimization.Budget;
import org.cellsizer.core.optimization.Sample;
import org.cellsizer.core.technology.DeviceOptions;

/**
 * Chooses a cell's models and lengths on its evaluator. Each round measures every single change,
 * takes those that together promise a gain once the widths have followed, and sizes the cell with
 * them. A set that does not keep its promise is halved.
 */
final class DeviceSearch {
  private static final int MAX_ROUNDS = 6;

  /** Widths can do more than one step shows, so this many single changes are sized in any case. */
  private static final int LONG_SHOTS = 3;

  /** The rest of the budget is for the sizing that the verifier corrects. */
  private static final double SHARE = 0.7;

  /** A smaller share of the cost is lost in the rounding of widths to their grid. */
  private static final double LEAST_GAIN = 1e-3;

  /** A change that uses up no limit is ranked as if it used this share of one. */
  private static final double LEAST_USE = 1e-3;

  /** Devices and widths, with the evaluator's score of them. */
  record Point(List<Integer> picks, List<Double> widths, Sample score) {
    double[] widthVector() {
      return widths.stream().mapToDouble(Double::doubleValue).toArray();
    }

    boolean gainsOn(Point other) {
      return (score.feasible() && other.score.feasible())
          ? score.cost() < other.score.cost() - LEAST_GAIN * Math.abs(other.score.cost())
          : score.violation() < other.score.violation();
    }
  }

  private record Change(int slot, int kind, Sample effect, double merit) {}

  private final SizingTask task;
  private final DeviceOptions options;
  private final Scorer scorer;
  private final long began = System.nanoTime();
  private final AtomicInteger evaluations = new AtomicInteger();

  DeviceSearch(SizingTask task, DeviceOptions options) {
    this.task = task;
    this.options = options;
    List<CellMetrics> before = measure(options.unchanged(), task.cell().originalWidths());
    scorer = new Scorer(task.goal(), before, new CellSearches(task).ideal(before));
  }

  int evaluations() {
    return evaluations.get();
  }

  /** What is left of a share of the budget. */
  Budget left(double share) {
    return task.method()
        .options()
        .budget()
        .times(share)
        .less(evaluations.get(), (System.nanoTime() - began) * 1e-9);
  }

  /**
   * The best point found. A search from narrow, fast devices does not always reach wide, slow ones,
   * so it starts from the best of the cells with one kind throughout.
   */
  Point best() {
    List<Double> original = Arrays.stream(task.cell().originalWidths()).boxed().toList();
    Point best = new Point(options.unchanged(), original, Sample.FAILED);
    for (List<Integer> picks :
        scorer.hasObjective() ? options.uniforms().toList() : List.<List<Integer>>of()) {
      Point uniform = isSpent() ? best : sized(picks, original);
      best = uniform.gainsOn(best) ? uniform : best;
    }
    for (int round = 0; round < MAX_ROUNDS && !best.score().failed() && !isSpent(); round++) {
      Optional<Point> better = improved(best);
      if (better.isEmpty()) {
        break;
      }
      best = better.get();
    }
    return best;
  }

  private boolean isSpent() {
    return left(SHARE).spent().isPresent();
  }

  private Optional<Point> improved(Point from) {
    SizingTask own = taskWith(from.picks());
    Outlook outlook =
        new Outlook(
            new SizingProblem(
                own,
                own.prepare(task.method().evaluator()),
                scorer,
                from.widthVector(),
                evaluations));
    List<Change> all = outlook.here().failed() ? List.of() : changes(from, outlook);
    List<Change> promising = promising(outlook, all);
    Stream<List<Change>> halves =
        IntStream.iterate(promising.size(), count -> count > 0, count -> count / 2)
            .mapToObj(count -> promising.subList(0, count));
    Stream<List<Change>> singles =
        all.stream()
            .sorted(Comparator.comparingDouble(Change::merit))
            .limit(LONG_SHOTS)
            .map(List::of);
    for (List<Change> changes : Stream.concat(halves, singles).distinct().toList()) {
      List<Integer> picks = from.picks();
      for (Change change : changes) {
        picks = DeviceOptions.changed(picks, change.slot(), change.kind());
      }
      Point next = isSpent() ? from : sized(picks, from.widths());
      if (next.gainsOn(from)) {
        return Optional.of(next);
      }
    }
    return Optional.empty();
  }

  private List<Change> changes(Point from, Outlook outlook) {
    List<Change> changes = new ArrayList<>();
    for (int slot = 0; slot < from.picks().size(); slot++) {
      for (int kind = 0; kind < options.slots().get(slot).kinds().size() && !isSpent(); kind++) {
        Sample alone =
            kind == from.picks().get(slot)
                ? Sample.FAILED
                : score(DeviceOptions.changed(from.picks(), slot, kind), from.widthVector());
        if (!alone.failed()) {
          Sample effect = outlook.effectOf(alone);
          changes.add(
              new Change(slot, kind, effect, outlook.merit(Outlook.plus(outlook.here(), effect))));
        }
      }
    }
    return changes;
  }

  /** The better of two greedy orders: by promise, and by gain for each share of the limits. */
  private static List<Change> promising(Outlook outlook, List<Change> changes) {
    ToDoubleFunction<Change> gainForUse =
        change -> {
          double use =
              change.effect().limits().stream()
                  .mapToDouble(term -> Math.max(0, term.value()))
                  .average()
                  .orElse(0);
          return (Outlook.plus(outlook.here(), change.effect()).cost() - outlook.here().cost())
              / Math.max(LEAST_USE, use);
        };
    return Stream.<ToDoubleFunction<Change>>of(Change::merit, gainForUse)
        .map(
            rank ->
                greedy(outlook, changes.stream().sorted(Comparator.comparingDouble(rank)).toList()))
        .min(Map.Entry.comparingByValue())
        .orElseThrow()
        .getKey();
  }

  /** The changes that it takes, at most one in a slot, and the merit with them. */
  private static Map.Entry<List<Change>, Double> greedy(Outlook outlook, List<Change> order) {
    Map<Integer, Change> taken = new LinkedHashMap<>();
    Sample sum = outlook.here();
    double merit = outlook.merit(sum);
    for (Change change : order) {
      if (!taken.containsKey(change.slot())) {
        Sample more = Outlook.plus(sum, change.effect());
        double next = outlook.merit(more);
        if (next < merit - LEAST_GAIN / 10 * Math.abs(merit)) {
          taken.put(change.slot(), change);
          sum = more;
          merit = next;
        }
      }
    }
    return Map.entry(List.copyOf(taken.values()), merit);
  }

  /** The best widths for some picks, searched from given ones. */
  private Point sized(List<Integer> picks, List<Double> start) {
    Point unsized = new Point(picks, start, Sample.FAILED);
    try {
      CellSearches searches = new CellSearches(taskWith(picks));
      Optional<CellSearches.Proposal> found =
          searches.next(unsized.widthVector(), measure(picks, unsized.widthVector()), scorer);
      evaluations.addAndGet(searches.record().evaluations());
      return found
          .map(
              best ->
                  new Point(picks, best.widths(), scorer.judge(measure(picks, best.widthVector()))))
          .orElse(unsized);
    } catch (EvaluationException e) {
      return unsized;
    }
  }

  /** {@link Sample#FAILED} if the cell does not work so. */
  Sample score(List<Integer> picks, double[] widths) {
    try {
      return scorer.aim(measure(picks, widths));
    } catch (EvaluationException e) {
      return Sample.FAILED;
    }
  }

  /** As a search measures it, and so without the drive unless the goal names that. */
  private List<CellMetrics> measure(List<Integer> picks, double[] widths) {
    evaluations.incrementAndGet();
    SizingTask own = taskWith(picks);
    return own.metrics(
        widths,
        own.prepare(task.method().evaluator()).stream()
            .map(corner -> corner.measure(widths))
            .toList());
  }

  private SizingTask taskWith(List<Integer> picks) {
    return new SizingTask(
        options.with(picks),
        task.benches(),
        task.goal(),
        task.method().unverified().withBudget(left(SHARE)));
  }
}
