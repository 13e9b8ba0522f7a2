package org.cellsizer.core.sizing;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.BiConsumer;
import java.util.stream.Collectors;
import org.cellsizer.core.InputException;
import org.cellsizer.core.Progress;
import org.cellsizer.core.Workers;
import org.cellsizer.core.evaluation.DriveProbe;
import org.cellsizer.core.evaluation.EvaluationAlgorithm;
import org.cellsizer.core.evaluation.Outcome;

/** Sizes many cells in parallel. The results do not depend on the number of threads. */
public final class LibrarySizer {
  /** Enough cells to share the start of a simulator, few enough to keep all threads busy. */
  private static final int MAX_CELLS_IN_A_BATCH = 6;

  /** So that the dearest cells do not all fall to one thread. */
  private static final int BATCHES_FOR_A_THREAD = 16;

  private static final String TITLE = "Sizing";

  /**
   * Cells that can share a simulator. One with checks or a choice of devices takes many processes,
   * and goes alone.
   */
  private record Company(EvaluationAlgorithm reference, boolean goesAlone) {
    static Company of(SizingTask task) {
      return new Company(
          task.method().reference(),
          !task.cell().logic().sequencing().checks().isEmpty() || choosesDevices(task));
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
    IdentityHashMap<SizingTask, SizingResult> results = new IdentityHashMap<>();
    AtomicInteger done = new AtomicInteger();
    progress.update(TITLE, 0, tasks.size());
    size(
        tasks,
        (task, result) -> {
          synchronized (results) {
            results.put(task, result);
          }
          progress.update(TITLE, done.incrementAndGet(), tasks.size());
        });
    return tasks.stream().map(task -> Objects.requireNonNull(results.get(task))).toList();
  }

  /** Hands over each result as soon as it is there, on the thread that made it. */
  public void size(List<SizingTask> tasks, BiConsumer<SizingTask, SizingResult> finished) {
    int batchSize = Math.max(1, Math.min(MAX_CELLS_IN_A_BATCH, tasks.size() / (4 * jobs)));
    double mostEffort =
        tasks.stream().mapToDouble(SizingTask::effort).sum() / (BATCHES_FOR_A_THREAD * jobs);
    Map<Company, List<SizingTask>> companies =
        tasks.stream()
            .sorted(Comparator.comparingDouble(task -> -task.effort()))
            .collect(Collectors.groupingBy(Company::of, LinkedHashMap::new, Collectors.toList()));
    List<List<SizingTask>> batches =
        companies.entrySet().stream()
            .sorted(Comparator.comparing(company -> !company.getKey().goesAlone()))
            .flatMap(
                company ->
                    batches(
                        company.getValue(),
                        company.getKey().goesAlone() ? 1 : batchSize,
                        mostEffort)
                        .stream())
            .toList();
    Workers.forEach(
        batches,
        jobs,
        batch -> {
          if (choosesDevices(batch.get(0))) {
            finished.accept(batch.get(0), DeviceSizing.size(batch.get(0)));
          } else {
            sizeTogether(batch, finished);
          }
        });
  }

  private static List<List<SizingTask>> batches(
      List<SizingTask> tasks, int mostCells, double mostEffort) {
    List<List<SizingTask>> batches = new ArrayList<>();
    int first = 0;
    double effort = 0;
    for (int next = 1; next <= tasks.size(); next++) {
      effort += tasks.get(next - 1).effort();
      if (next == tasks.size() || next - first == mostCells || effort >= mostEffort) {
        batches.add(tasks.subList(first, next));
        first = next;
        effort = 0;
      }
    }
    return batches;
  }

  private static boolean choosesDevices(SizingTask task) {
    return !task.deviceOptions().isEmpty();
  }

  private static void sizeTogether(
      List<SizingTask> tasks, BiConsumer<SizingTask, SizingResult> finished) {
    List<CellSizing> open = new ArrayList<>(tasks.stream().map(CellSizing::new).toList());
    while (true) {
      for (CellSizing cell : List.copyOf(open)) {
        if (cell.pending().isEmpty()) {
          open.remove(cell);
          finished.accept(cell.task(), cell.result());
        }
      }
      if (open.isEmpty()) {
        return;
      }
      advance(open);
    }
  }

  /** Measures what the cells wait for, and lets each go on. */
  private static void advance(List<CellSizing> cells) {
    long start = System.nanoTime();
    List<Outcome> outcomes;
    try {
      outcomes =
          DriveProbe.measureAll(
              cells.get(0).task().method().reference(),
              cells.stream().flatMap(cell -> cell.hinted().stream()).toList(),
              cells.stream().flatMap(cell -> cell.task().driveNeeds().stream()).toList());
    } catch (InputException e) {
      throw e;
    } catch (RuntimeException e) {
      if (cells.size() == 1) {
        cells.get(0).abandon(e);
      } else {
        cells.forEach(cell -> advance(List.of(cell)));
      }
      return;
    }
    double secondsForAnEffort =
        (System.nanoTime() - start)
            * 1e-9
            / cells.stream().mapToDouble(cell -> cell.task().effort()).sum();
    int next = 0;
    for (CellSizing cell : cells) {
      int count = cell.pending().size();
      cell.advance(outcomes.subList(next, next + count), secondsForAnEffort * cell.task().effort());
      next += count;
    }
  }
}
