package org.cellsizer.cli.cluster;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.cellsizer.batch.Backlog;
import org.cellsizer.batch.CellJob;
import org.cellsizer.batch.Fingerprint;
import org.cellsizer.batch.StagedFile;
import org.cellsizer.cells.spice.SourceText;
import org.cellsizer.core.InputException;

/** Has a Slurm job array fill the journal, and submits again what is lost. */
public final class Slurm {
  private static final int MAX_SUBMISSIONS = 4;
  private static final long SHORTEST_PAUSE_MILLISECONDS = 500;
  private static final long LONGEST_PAUSE_MILLISECONDS = 20_000;
  private static final int MAX_SILENCES = 100;
  private static final int NAME_DIGITS = 8;

  private final SlurmCommands commands;
  private final TaskScript script;
  private final Path folder;
  private final int arraySize;
  private Optional<SlurmCommands.Array> current = Optional.empty();
  private boolean cancelled;

  /** Scripts and logs go into the folder, which the nodes must see under the same path. */
  public Slurm(SlurmCommands commands, TaskScript script, Path folder, int arraySize) {
    this.commands = commands;
    this.script = script;
    this.folder = folder;
    this.arraySize = arraySize;
  }

  /** Those of the jobs that a task's file names. */
  public static List<CellJob> ofTask(Path keys, List<CellJob> jobs) {
    Set<String> own = SourceText.read(keys).text().lines().collect(Collectors.toSet());
    return jobs.stream().filter(job -> own.contains(job.key())).toList();
  }

  /** Returns when each of the jobs has a result or has been given up. */
  public void run(Backlog backlog, List<CellJob> jobs) {
    List<CellJob> open = backlog.resume(jobs);
    backlog.prepare(open);
    Optional<SlurmCommands.Array> earlier = leftRunning();
    if (earlier.isPresent() && !open.isEmpty()) {
      backlog.say(
          "Job "
              + earlier.get().id()
              + " of an earlier run is still in the queue; waiting for it.");
      open = follow(earlier.get(), backlog, open);
    }
    Map<CellJob, Path> logs = new HashMap<>();
    for (int round = 0; round < MAX_SUBMISSIONS && !open.isEmpty(); round++) {
      Optional<SlurmCommands.Array> array = submit(backlog.deal(open, arraySize), logs);
      if (array.isEmpty()) {
        return;
      }
      backlog.say(
          (round == 0 ? "Submitted " : "Submitted again ")
              + open.size()
              + (open.size() == 1 ? " cell" : " cells")
              + " as job "
              + array.get().id()
              + "; the logs are in "
              + folder);
      open = follow(array.get(), backlog, open);
    }
    open.forEach(
        job ->
            backlog.giveUp(
                job,
                "its Slurm task was lost "
                    + MAX_SUBMISSIONS
                    + " times; see "
                    + logs.get(job)
                    + ", and check that the nodes share this folder and get enough time and"
                    + " memory"));
  }

  /** Removes the array from the queue. */
  public synchronized void cancel() {
    cancelled = true;
    current.ifPresent(commands::cancel);
  }

  private String name() {
    return "cellsizer-"
        + Fingerprint.ofText(folder.normalize().toString()).substring(0, NAME_DIGITS);
  }

  /** The array of a run that was killed while its tasks went on. */
  private synchronized Optional<SlurmCommands.Array> leftRunning() {
    Path file = folder.resolve("job");
    Matcher id =
        Pattern.compile("(\\d+);([\\w.-]*)")
            .matcher(Files.exists(file) ? SourceText.read(file).text() : "");
    current =
        id.matches()
            ? Optional.of(new SlurmCommands.Array(id.group(1), id.group(2), name()))
                .filter(array -> commands.isQueued(array).orElse(false))
            : Optional.empty();
    return current;
  }

  /** Empty once the run is cancelled. */
  private synchronized Optional<SlurmCommands.Array> submit(
      List<List<CellJob>> tasks, Map<CellJob, Path> logs) {
    if (cancelled) {
      return Optional.empty();
    }
    try {
      Files.createDirectories(folder);
      Path own =
          Stream.iterate(1, n -> n + 1)
              .map(n -> folder.resolve("array-" + n))
              .filter(Files::notExists)
              .findFirst()
              .orElseThrow();
      Files.createDirectory(own);
      for (int i = 0; i < tasks.size(); i++) {
        Files.write(own.resolve("keys-" + i), tasks.get(i).stream().map(CellJob::key).toList());
        for (CellJob job : tasks.get(i)) {
          logs.put(job, own.resolve("task-" + i + ".log"));
        }
      }
      SlurmCommands.Array array =
          commands.submit(
              Files.writeString(own.resolve("task.sh"), script.text(own.resolve("keys-"))),
              tasks.size(),
              name());
      current = Optional.of(array);
      StagedFile.of(
              folder.resolve("job"),
              (array.id() + ";" + array.cluster()).getBytes(StandardCharsets.UTF_8))
          .publish();
      return current;
    } catch (IOException e) {
      throw StagedFile.unwritable(folder, e);
    }
  }

  /** Collects results until the array has left the queue, and returns the jobs that have none. */
  private List<CellJob> follow(SlurmCommands.Array array, Backlog backlog, List<CellJob> jobs) {
    List<CellJob> open = jobs;
    int silences = 0;
    for (long pause = SHORTEST_PAUSE_MILLISECONDS;
        ;
        pause = Math.min(LONGEST_PAUSE_MILLISECONDS, pause + pause / 10)) {
      Optional<Boolean> queued = commands.isQueued(array);
      open = backlog.collect(open);
      if (open.isEmpty() || !queued.orElse(true)) {
        return open;
      }
      silences = queued.isPresent() ? 0 : silences + 1;
      if (silences == MAX_SILENCES) {
        throw new InputException(
            "squeue has long given no answer about job "
                + array.id()
                + "; when Slurm is back, the same command goes on");
      }
      try {
        Thread.sleep(pause);
      } catch (InterruptedException e) {
        Thread.currentThread().interrupt();
        throw new IllegalStateException("interrupted", e);
      }
    }
  }
}
