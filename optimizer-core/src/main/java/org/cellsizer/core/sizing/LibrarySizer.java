package org.cellsizer.core.sizing;

import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.cellsizer.core.Progress;
import org.cellsizer.core.Workers;
import org.cellsizer.core.evaluation.EvaluationAlgorithm;
import org.cellsizer.core.evaluation.Outcome;
import org.cellsizer.core.evaluation.Request;
import org.cellsizer.core.technology.SizableCell;

/** Sizes many cells in parallel. The results do not depend on the number of threads. */
public final class LibrarySizer {
  /** Enough cells to share the start of a simulator, few enough to keep all threads busy. */
  private static final int MAX_CELLS_IN_A_BATCH = 6;

  private static final int TRIALS_IN_A_CHECK = 8;
  private static final String TITLE = "Sizing";

  /** Cells that can share a simulator. One with checks takes many processes, and goes alone. */
  private record Company(EvaluationAlgorithm reference, boolean hasChecks) {
    static Company of(SizingTask task) {
      return new Company(
          task.method().reference(), !task.cell().logic().sequencing().checks().isEmpty());
    }
  }

  private final int jobs;
  private final Progress progress;

  public LibrarySizer(int jobs, Progress progress) {

    this.jobs = jobs;
    this.progress = progress;
  }

  /** One result for each task, in the same order. */
  public List<SizingResult> size(List<SizingTask> tasks) {
    List<Integer> dearestFirst =
        IntStream.range(0, tasks.size())
            .boxed()
            .sorted(Comparator.comparingDouble(i -> -effort(tasks.get(i).cell())))
            .toList();
    int batchSize = Math.max(1, Math.min(MAX_CELLS_IN_A_BATCH, tasks.size() / (4 * jobs)));
    Map<Company, List<Integer>> companies =
        dearestFirst.stream()
            .collect(
                Collectors.groupingBy(
                    i -> Company.of(tasks.get(i)), LinkedHashMap::new, Collectors.toList()));
    List<List<Integer>> batches =
        companies.entrySet().stream()
            .sorted(Comparator.comparing(company -> !company.getKey().hasChecks()))
            .flatMap(
                company ->
                    Workers.batches(
                        company.getValue(), company.getKey().hasChecks() ? 1 : batchSize)
                        .stream())
            .toList();
    List<Integer> order = batches.stream().flatMap(List::stream).toList();
    AtomicInteger done = new AtomicInteger();
    progress.update(TITLE, 0, tasks.size());
    List<SizingResult> results =
        Workers.map(
                batches,
                jobs,
                batch -> {
                  List<SizingResult> sized = sizeTogether(batch.stream().map(tasks::get).toList());
                  progress.update(TITLE, done.addAndGet(batch.size()), tasks.size());
                  return sized;
                })
            .stream()
            .flatMap(List::stream)
            .toList();
    SizingResult[] ordered = new SizingResult[tasks.size()];
    for (int i = 0; i < ordered.length; i++) {
      ordered[order.get(i)] = results.get(i);
    }
    return List.of(ordered);
  }

  private static double effort(SizableCell cell) {
    return (double)
            (cell.logic().transitions().size()
                + TRIALS_IN_A_CHECK * cell.logic().sequencing().checks().size())
        * cell.cell().transistors().size();
  }

  private List<SizingResult> sizeTogether(List<SizingTask> tasks) {
    EvaluationAlgorithm reference = tasks.get(0).method().reference();
    List<CellSizing> cells = tasks.stream().map(CellSizing::new).toList();
    List<CellSizing> open = unfinished(cells);
    while (!open.isEmpty()) {
      List<Request> requests = open.stream().flatMap(cell -> cell.hinted().stream()).toList();
      long start = System.nanoTime();
      List<Outcome> outcomes = reference.measureAll(requests);
      double seconds = (System.nanoTime() - start) * 1e-9;
      double totalEffort = requests.stream().mapToDouble(request -> effort(request.cell())).sum();
      int next = 0;
      for (CellSizing cell : open) {
        int count = cell.pending().size();
        double share = count * effort(cell.pending().get(0).cell()) / totalEffort;
        cell.advance(outcomes.subList(next, next + count), seconds * share);
        next += count;
      }
      open = unfinished(open);
    }
    return cells.stream().map(CellSizing::result).toList();
  }

  private static List<CellSizing> unfinished(List<CellSizing> cells) {
    return cells.stream().filter(cell -> !cell.pending().isEmpty()).toList();
  }
}
