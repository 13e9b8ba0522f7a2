package org.cellsizer.core.sizing;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.cellsizer.core.InputException;
import org.cellsizer.core.Progress;
import org.cellsizer.core.Reading;
import org.cellsizer.core.evaluation.CellMetrics;
import org.cellsizer.core.evaluation.EvaluationException;
import org.cellsizer.core.optimization.Sample;
import org.cellsizer.core.technology.DeviceOptions;
import org.cellsizer.core.technology.SizableCell;

/**
 * Sizes a cell whose transistors may change their model or their length. The evaluator chooses
 * those, and the usual loop then verifies and corrects the widths. Where no widths meet the limits
 * on the verifier, devices are taken back.
 */
final class DeviceSizing {
  private static final int MAX_RETREATS = 4;

  private final SizingTask task;
  private final DeviceOptions options;
  private final DeviceSearch search;

  /** Those of the sizings that were refused. */
  private int evaluations;

  private DeviceSizing(SizingTask task) {
    this.task = task;
    options = task.deviceOptions();
    search = new DeviceSearch(task, options);
  }

  static SizingResult size(SizingTask task) {
    long start = System.nanoTime();
    SizingResult result;
    try {
      result = new DeviceSizing(task).size();
    } catch (InputException e) {
      throw e;
    } catch (RuntimeException e) {
      result = SizingResult.without(task.cell().name(), Status.FAILED, CellSizing.noteOn(e));
    }
    return new SizingResult(
        result.cell(),
        result.status(),
        result.figures(),
        result.search(),
        (System.nanoTime() - start) * 1e-9,
        result.note());
  }

  private SizingResult size() {
    DeviceSearch.Point best = search.best();
    List<Integer> picks = best.picks();
    List<CellMetrics> before =
        picks.equals(options.unchanged())
            ? List.of()
            : onReference(task.cell(), task.cell().originalWidths());
    for (int retreat = 0;
        retreat <= MAX_RETREATS && !picks.equals(options.unchanged());
        retreat++) {
      Optional<SizingResult> result = verified(options.with(picks), best, before);
      if (result.isPresent()) {
        return noted(result.get(), picks);
      }
      picks = retreated(picks, best.widthVector());
    }
    return noted(run(task.cell(), Optional.empty()), options.unchanged());
  }

  /** Empty unless the cell ends better than its original, and within the limits. */
  private Optional<SizingResult> verified(
      SizableCell cell, DeviceSearch.Point start, List<CellMetrics> before) {
    try {
      SizingResult result =
          run(
              cell,
              Optional.of(
                  new SizingResult.Figures(
                      cell,
                      start.widths(),
                      before,
                      onReference(cell, start.widthVector()),
                      1,
                      Optional.empty())));
      evaluations += result.status() == Status.SIZED ? 0 : result.evaluations();
      return Optional.of(result).filter(own -> own.status() == Status.SIZED);
    } catch (EvaluationException e) {
      return Optional.empty();
    }
  }

  private List<CellMetrics> onReference(SizableCell cell, double[] widths) {
    SizingTask own = new SizingTask(cell, task.benches(), task.goal(), task.method());
    return own.measure(
        task.method().reference(), new CellSearches(own).hinted(own.requests(widths)));
  }

  private SizingResult run(SizableCell cell, Optional<SizingResult.Figures> start) {
    SizingMethod rest = task.method().withBudget(search.left(1).less(evaluations, 0));
    return new LibrarySizer(1, Progress.SILENT)
        .size(List.of(new SizingTask(cell, task.benches(), task.goal(), rest, start)))
        .get(0);
  }

  /** Takes back the one change without which the limits have the most room. */
  private List<Integer> retreated(List<Integer> picks, double[] widths) {
    return IntStream.range(0, picks.size())
        .filter(slot -> picks.get(slot) > 0)
        .mapToObj(slot -> DeviceOptions.changed(picks, slot, 0))
        .map(fewer -> Map.entry(fewer, tightness(search.score(fewer, widths))))
        .min(Map.Entry.comparingByValue())
        .orElseThrow()
        .getKey();
  }

  private static double tightness(Sample score) {
    return score.failed()
        ? Double.POSITIVE_INFINITY
        : score.limits().stream().mapToDouble(Reading::value).max().orElse(0);
  }

  private SizingResult noted(SizingResult result, List<Integer> picks) {
    SearchRecord record = result.search();
    return new SizingResult(
        result.cell(),
        result.status(),
        result.figures(),
        new SearchRecord(
            record.algorithm(),
            record.evaluator(),
            record.stopped(),
            record.evaluations() + evaluations + search.evaluations(),
            record.trajectory(),
            record.refused()),
        0,
        Stream.of(options.describe(picks), result.note())
            .filter(part -> !part.isEmpty())
            .collect(Collectors.joining("; ")));
  }
}
