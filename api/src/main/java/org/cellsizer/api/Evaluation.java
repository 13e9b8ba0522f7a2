package org.cellsizer.api;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.cellsizer.core.Progress;
import org.cellsizer.core.Workers;
import org.cellsizer.core.evaluation.Bench;
import org.cellsizer.core.evaluation.CellMetrics;
import org.cellsizer.core.evaluation.DriveProbe;
import org.cellsizer.core.evaluation.EvaluationException;
import org.cellsizer.core.evaluation.Outcome;
import org.cellsizer.core.evaluation.Request;
import org.cellsizer.core.sizing.SizingTask;
import org.cellsizer.core.technology.SizableCell;

/** A cell as it is, measured at one corner. */
public record Evaluation(SizableCell cell, Bench bench, Outcome outcome) {
  private static final int MAX_CELLS_IN_A_BATCH = 8;

  /** Measures each task's cell on each of its benches, in their order. */
  static List<Evaluation> of(List<SizingTask> tasks, int jobs, Progress progress) {
    int total = tasks.stream().mapToInt(task -> task.benches().size()).sum();
    int size = Math.max(1, Math.min(MAX_CELLS_IN_A_BATCH, tasks.size() / jobs));
    List<List<SizingTask>> batches =
        tasks.stream()
            .collect(
                Collectors.groupingBy(
                    task -> task.method().evaluator(), LinkedHashMap::new, Collectors.toList()))
            .values()
            .stream()
            .flatMap(alike -> Workers.batches(alike, size).stream())
            .toList();
    AtomicInteger done = new AtomicInteger();
    Map<String, List<Evaluation>> byCell =
        Workers.map(
                batches,
                jobs,
                batch -> {
                  List<Evaluation> measured = together(batch);
                  progress.update("Measuring", done.addAndGet(measured.size()), total);
                  return measured;
                })
            .stream()
            .flatMap(List::stream)
            .collect(Collectors.groupingBy(each -> each.cell().name()));
    return tasks.stream()
        .flatMap(task -> byCell.getOrDefault(task.cell().name(), List.of()).stream())
        .toList();
  }

  private static List<Evaluation> together(List<SizingTask> batch) {
    List<Request> requests =
        batch.stream()
            .flatMap(task -> task.requests(task.cell().originalWidths()).stream())
            .toList();
    List<Outcome> outcomes =
        DriveProbe.measureAll(
            batch.get(0).method().evaluator(),
            requests,
            Collections.nCopies(requests.size(), DriveProbe.Need.WANTED));
    return IntStream.range(0, requests.size())
        .mapToObj(
            i -> new Evaluation(requests.get(i).cell(), requests.get(i).bench(), outcomes.get(i)))
        .toList();
  }

  /** The metrics, or an {@link EvaluationException} with the reason that there are none. */
  public CellMetrics metrics() {
    return new CellMetrics(cell, bench, cell.originalWidths(), outcome.orThrow());
  }
}
