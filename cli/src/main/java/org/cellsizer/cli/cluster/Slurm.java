package org.cellsizer.cli.cluster;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.LongConsumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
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

  /** NFS may hide a new file from another machine for 60 s; the rest is a margin. */
  private static final long ATTRIBUTE_CACHE_MILLISECONDS = 65_000;

  /** How long an ordinary wait lasts before the user is told its reason. */
  private static final long PATIENCE_MILLISECONDS = 10_000;

  private static final int MAX_SILENCES = 100;
  private static final int NAME_DIGITS = 8;

  private final SlurmCommands commands;
  private final TaskScript script;
  private final Path folder;
  private final int arraySize;
  private final LongConsumer sleep;
  private Optional<SlurmCommands.Array> current = Optional.empty();
  private boolean cancelled;

  /** Scripts and logs go into the folder, which the nodes must see under the same path. */
  public Slurm(SlurmCommands commands, TaskScript script, Path folder, int arraySize) {
    this(commands, script, folder, arraySize, Slurm::sleep);
  }

  Slurm(SlurmCommands commands, TaskScript script, Path folder, int arraySize, LongConsumer sleep) {
    this.sleep = sleep;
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
                .filter(
                    array ->
                        commands.tasks(array).orElse(List.of()).stream()
                            .anyMatch(task -> !task.hasEnded()))
            : Optional.empty();
    return current;
  }

  private Path arrayFolder(int number) {
    return folder.resolve("array-" + number);
  }

  /** How many arrays this folder has had. */
  private int arrays() {
    int count = 0;
    while (Files.exists(arrayFolder(count + 1))) {
      count++;
    }
    return count;
  }

  /** Empty once the run is cancelled. */
  private synchronized Optional<SlurmCommands.Array> submit(
      List<List<CellJob>> tasks, Map<CellJob, Path> logs) {
    if (cancelled) {
      return Optional.empty();
    }
    try {
      Files.createDirectories(folder);
      Path own = arrayFolder(arrays() + 1);
      Files.createDirectory(own);
      for (int i = 0; i < tasks.size(); i++) {
        Files.write(own.resolve("keys-" + i), tasks.get(i).stream().map(CellJob::key).toList());
        for (CellJob job : tasks.get(i)) {
          logs.put(job, own.resolve("task-" + i + ".log"));
        }
      }
      SlurmCommands.Array array =
          commands.submit(
              Files.writeString(
                  own.resolve("task.sh"), script.text(own.resolve("keys-"), commands::assigns)),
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

  /** Collects results until the array has ended, and returns the jobs that have none. */
  private List<CellJob> follow(SlurmCommands.Array array, Backlog backlog, List<CellJob> jobs) {
    List<CellJob> open = jobs;
    Set<String> said = new HashSet<>();
    Set<String> failed = new HashSet<>();
    int silences = 0;
    long idle = 0;
    for (long pause = SHORTEST_PAUSE_MILLISECONDS;
        ;
        pause = Math.min(LONGEST_PAUSE_MILLISECONDS, pause + pause / 10)) {
      Optional<List<TaskState>> answer = commands.tasks(array);
      List<TaskState> tasks = answer.orElse(List.of());
      for (TaskState task : tasks) {
        // Slurm forgets a task soon after its end, and may run a failed one again.
        if (task.hasFailed()) {
          failed.add(task.index());
        } else {
          failed.remove(task.index());
        }
      }
      open = backlog.collect(open);
      List<TaskState> left = tasks.stream().filter(task -> !task.hasEnded()).toList();
      if (open.isEmpty()) {
        return open;
      } else if (answer.isPresent() && left.isEmpty()) {
        return awaitFolder(array, backlog, open, keysOfTasksOtherThan(failed));
      }
      silences = answer.isPresent() ? 0 : silences + 1;
      if (silences == MAX_SILENCES) {
        throw new InputException(
            "squeue has long given no answer about job "
                + array.id()
                + "; when Slurm is back, the same command goes on");
      }
      boolean stalled =
          idle >= PATIENCE_MILLISECONDS && left.stream().allMatch(TaskState::isPending);
      left.stream()
          .filter(task -> stalled || task.isBlocked())
          .map(task -> task.explanation(array.id()))
          .filter(said::add)
          .forEach(backlog::say);
      idle = left.stream().allMatch(TaskState::isPending) ? idle + pause : 0;
      sleep.accept(pause);
    }
  }

  /** The keys that the latest array gave to all but some of its tasks. */
  private Set<String> keysOfTasksOtherThan(Set<String> indices) {
    Path own = arrayFolder(arrays());
    return IntStream.iterate(0, i -> Files.exists(own.resolve("keys-" + i)), i -> i + 1)
        .filter(i -> !indices.contains(String.valueOf(i)))
        .boxed()
        .flatMap(i -> SourceText.read(own.resolve("keys-" + i)).text().lines())
        .collect(Collectors.toSet());
  }

  /** Waits for results that a node has probably written, but that this machine cannot see yet. */
  private List<CellJob> awaitFolder(
      SlurmCommands.Array array, Backlog backlog, List<CellJob> jobs, Set<String> expected) {
    List<CellJob> open = jobs;
    for (long waited = 0;
        waited < ATTRIBUTE_CACHE_MILLISECONDS
            && open.stream().map(CellJob::key).anyMatch(expected::contains);
        waited += SHORTEST_PAUSE_MILLISECONDS) {
      if (waited == PATIENCE_MILLISECONDS) {
        backlog.say(
            "Job "
                + array.id()
                + " has ended, but not all its results are here; waiting up to a minute for the"
                + " shared folder to show them.");
      }
      sleep.accept(SHORTEST_PAUSE_MILLISECONDS);
      open = backlog.collect(open);
    }
    return open;
  }

  private static void sleep(long milliseconds) {
    try {
      Thread.sleep(milliseconds);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new IllegalStateException("interrupted", e);
    }
  }
}
