package org.cellsizer.batch;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.cellsizer.core.Progress;
import org.cellsizer.core.sizing.SizingTask;
import org.cellsizer.core.sizing.Status;

/** The cells of one batch, with the results that are in so far. It is thread-safe. */
public final class Backlog {
  private final Batch batch;
  private final Work work;
  private final Progress progress;
  private final Map<String, SizingTask> tasks = new LinkedHashMap<>();
  private final Map<String, CellResult> results = new HashMap<>();

  /** The open cells among those that the progress is about. */
  private final Set<String> awaited = new HashSet<>();

  private int expected;
  private double wholeEffort;
  private double doneEffort;
  private boolean closed;

  Backlog(Batch batch, List<SizingTask> all, Work work, Progress progress) {
    this.batch = batch;
    this.work = work;
    this.progress = progress;
    all.forEach(task -> tasks.put(task.cell().name(), task));
  }

  /** Every cell, the dearest first. */
  public List<CellJob> jobs() {
    Fingerprint fingerprint = new Fingerprint();
    return tasks.values().stream()
        .sorted(Comparator.comparingDouble(task -> -task.effort()))
        .map(
            task ->
                new CellJob(
                    task.cell().name(),
                    batch.journal().isAbsent()
                        ? ""
                        : fingerprint.of(List.of(Build.id(), task, work.circumstances(task)))))
        .toList();
  }

  /** Deals jobs into so many hands of about equal effort, each in the order of the list. */
  public List<List<CellJob>> deal(List<CellJob> jobs, int hands) {
    List<List<CellJob>> dealt =
        Stream.<List<CellJob>>generate(ArrayList::new).limit(Math.min(hands, jobs.size())).toList();
    double[] efforts = new double[dealt.size()];
    for (CellJob job : jobs) {
      int lightest =
          IntStream.range(0, efforts.length)
              .boxed()
              .min(Comparator.comparingDouble(i -> efforts[i]))
              .orElseThrow();
      efforts[lightest] += task(job.cell()).effort();
      dealt.get(lightest).add(job);
    }
    return dealt;
  }

  /**
   * Reuses what the journal has of these cells, says how many, and returns the others. A failed
   * cell is tried again, for its cause may have been a full disk or a lost licence.
   */
  public List<CellJob> resume(List<CellJob> own) {
    List<CellJob> open = new ArrayList<>();
    for (CellJob job : own) {
      Optional<CellResult> stored =
          batch.fresh()
              ? Optional.empty()
              : stored(job).filter(result -> result.status() != Status.FAILED);
      stored.ifPresent(this::accept);
      if (stored.isEmpty()) {
        batch.journal().remove(job.key());
        open.add(job);
      }
    }
    if (open.size() < own.size()) {
      say(
          "Reused "
              + (own.size() - open.size())
              + " of "
              + own.size()
              + (own.size() == 1 ? " cell" : " cells")
              + " from an earlier run; --fresh does not.");
    }
    return open;
  }

  /** Takes in what other processes have stored of these cells, and returns the rest. */
  public List<CellJob> collect(List<CellJob> jobs) {
    batch.journal().refresh();
    List<CellJob> open = new ArrayList<>();
    jobs.forEach(job -> stored(job).ifPresentOrElse(this::accept, () -> open.add(job)));
    return open;
  }

  private Optional<CellResult> stored(CellJob job) {
    return Optional.ofNullable(tasks.get(job.cell()))
        .flatMap(task -> batch.journal().read(job.key(), task));
  }

  /** Calibrates for these cells, and begins to show their progress. */
  public void prepare(List<CellJob> jobs) {
    work.calibrate(tasksOf(jobs));
    synchronized (this) {
      jobs.forEach(job -> awaited.add(job.cell()));
      expected = jobs.size();
      wholeEffort = tasksOf(jobs).stream().mapToDouble(SizingTask::effort).sum();
      progress.update(work.title(), 0, expected, 0);
    }
  }

  /** Works on these cells in this process, and stores each as it ends. */
  public void run(List<CellJob> jobs) {
    Map<String, String> keys = jobs.stream().collect(Collectors.toMap(CellJob::cell, CellJob::key));
    prepare(jobs);
    work.run(
        tasksOf(jobs),
        result -> {
          // The signal that stops a run may reach a simulator first, and spoil the result.
          if (!batch.stop().isDone()) {
            batch.journal().write(Objects.requireNonNull(keys.get(result.cell())), result);
            accept(result);
          }
        });
  }

  /** Ends a cell as failed, without storing that. */
  public void giveUp(CellJob job, String reason) {
    accept(CellResult.without(job.cell(), Status.FAILED, reason));
  }

  /** Tells the user. */
  public void say(String notice) {
    batch.notices().accept(notice);
  }

  private synchronized void accept(CellResult result) {
    if (!closed) {
      results.put(result.cell(), result);
      if (awaited.remove(result.cell())) {
        doneEffort += task(result.cell()).effort();
        progress.update(
            work.title(), expected - awaited.size(), expected, doneEffort / wholeEffort);
      }
    }
  }

  synchronized List<CellResult> close() {
    closed = true;
    return tasks.keySet().stream()
        .map(
            cell ->
                results.getOrDefault(
                    cell, CellResult.without(cell, Status.FAILED, Batch.UNFINISHED)))
        .toList();
  }

  private List<SizingTask> tasksOf(List<CellJob> jobs) {
    return jobs.stream().map(job -> task(job.cell())).toList();
  }

  private SizingTask task(String cell) {
    return Objects.requireNonNull(tasks.get(cell));
  }
}
