package org.cellsizer.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;
import org.cellsizer.api.CellLibrary;
import org.cellsizer.api.CellSizer;
import org.cellsizer.batch.Backlog;
import org.cellsizer.batch.Batch;
import org.cellsizer.batch.CellJob;
import org.cellsizer.batch.CellResult;
import org.cellsizer.batch.Dispatcher;
import org.cellsizer.batch.Journal;
import org.cellsizer.batch.Shard;
import org.cellsizer.cli.cluster.Slurm;
import org.cellsizer.cli.cluster.SlurmCommands;
import org.cellsizer.cli.cluster.TaskEnvironment;
import org.cellsizer.cli.cluster.TaskScript;
import org.cellsizer.cli.output.FolderLock;
import org.cellsizer.cli.output.OutputFolder;
import org.cellsizer.core.InputException;

/**
 * One run of {@code optimize} or {@code pareto} in its folder: its journal, its place and its
 * record.
 */
final class BatchRun implements Dispatcher {
  private final BatchOptions options;
  private final Invocation invocation;
  private final Console console;
  private final Path folder;
  private final Optional<Shard> shard;
  private final Optional<RunRecord> merged;
  private final Optional<Slurm> slurm;
  private final CompletableFuture<?> stop;
  private final List<String> arguments;
  private final RunRecord begun;
  private final OutputFolder out;

  /** The cells of each pass over the library. */
  private final List<List<CellJob>> passes = Collections.synchronizedList(new ArrayList<>());

  private final AtomicInteger shared = new AtomicInteger();

  /** Takes the folder, and sets up the sizer to work in it. */
  BatchRun(
      BatchOptions options,
      LibraryOptions libraryOptions,
      CellLibrary library,
      CellSizer sizer,
      Optional<String> verifier,
      Console console) {
    this.options = options;
    this.console = console;
    invocation = libraryOptions.invocation();
    folder = libraryOptions.out();
    shard = options.shard();
    merged = options.merged.stream().findFirst().map(RunRecord::read);
    // Another machine may have other simulators on its PATH, so the verifier is spelled out.
    arguments = invocation.repeatable(Map.of("--verify", verifier.orElse("none")));
    slurm =
        options.onSlurm()
            ? Optional.of(slurm(sizer.settings().cache(), library))
            : Optional.empty();
    if (shard.isPresent()) {
      console.lifecycle().atEnd(FolderLock.share(folder, shard.get(), console::warn)::release);
    } else if (options.task == null) {
      libraryOptions.lock(console);
      OutputFolder.sweep(journalOf(folder));
    }
    out = libraryOptions.unlocked(library, "", List.of(RunRecord.FILE), console);
    begun =
        RunRecord.begin(
            invocation.command(),
            arguments,
            console.environment(),
            invocation.inputs(library),
            sizer);
    stop = console.lifecycle().stopSignal();
    List<Path> journals =
        Stream.concat(Stream.of(folder), options.merged.stream()).map(BatchRun::journalOf).toList();
    sizer
        .waveforms(true)
        .batch(new Batch(new Journal(journals), this, options.isFresh(), stop, console::say));
  }

  static Path journalOf(Path folder) {
    return folder.resolve(FolderLock.HIDDEN).resolve("journal");
  }

  private Slurm slurm(Path cache, CellLibrary library) {
    List<String> command =
        new ArrayList<>(
            List.of(
                invocation.command(),
                "--out=" + folder.toAbsolutePath(),
                "--cache=" + cache.toAbsolutePath()));
    arguments.stream().filter(word -> !word.startsWith("--cache=")).forEach(command::add);
    return new Slurm(
        new SlurmCommands(options.sbatchOptions, console.environment()),
        new TaskScript(
            Main.class.getName(),
            command,
            BatchOptions.TASK,
            TaskEnvironment.of(console.environment(), invocation.inputs(library))),
        folder.toAbsolutePath().resolve(FolderLock.HIDDEN).resolve("slurm"),
        options.arraySize);
  }

  @Override
  public void dispatch(Backlog backlog) {
    List<CellJob> jobs =
        merged
            .map(
                record -> record.cells().stream().skip(passes.size()).findFirst().orElse(List.of()))
            .orElseGet(backlog::jobs);
    passes.add(jobs);
    if (merged.isPresent()) {
      merge(backlog, jobs, merged.get().shards());
    } else if (slurm.isPresent()) {
      slurm.get().run(backlog, jobs);
    } else {
      List<CellJob> own =
          options.task != null
              ? Slurm.ofTask(options.task, jobs)
              : shard.map(part -> part.share(backlog, jobs)).orElse(jobs);
      shared.addAndGet(own.size());
      backlog.run(backlog.resume(own));
    }
  }

  private static void merge(Backlog backlog, List<CellJob> jobs, int shards) {
    Set<CellJob> missing = Set.copyOf(backlog.collect(jobs));
    List<List<CellJob>> shares = backlog.deal(jobs, Math.max(1, shards));
    for (int i = 0; i < shares.size(); i++) {
      String remedy =
          shards == 0
              ? "run the command in " + RunRecord.FILE + " again"
              : "run --shard " + new Shard(i + 1, shards) + " again, and merge";
      shares.get(i).stream()
          .filter(missing::contains)
          .forEach(job -> backlog.giveUp(job, "it has no stored result; " + remedy));
    }
  }

  @Override
  public void cancel() {
    slurm.ifPresent(Slurm::cancel);
  }

  /** Whether this is a shard or an array task, which leaves the result files to another run. */
  private boolean isPart() {
    return shard.isPresent() || options.task != null;
  }

  boolean isStopped() {
    return stop.isDone();
  }

  /** Whether the results are to be written: not if the run was stopped before it had any. */
  boolean writes(List<CellResult> results) {
    return !isPart()
        && (!stop.isDone() || results.stream().anyMatch(result -> !result.points().isEmpty()));
  }

  /** Puts the staged files in place with the record, sums up, and returns the exit status. */
  int finish(
      List<OutputFolder> staged, String names, CellLibrary library, List<CellResult> results) {
    if (options.task != null && shared.get() == 0 && !stop.isDone()) {
      throw new InputException(
          "no cell of this task is as it was submitted; leave the inputs and the program unchanged"
              + " during a run");
    }
    if (!staged.isEmpty() || (shard.isPresent() && !stop.isDone())) {
      String state = stop.isDone() ? "stopped" : shard.isPresent() ? "to be merged" : "done";
      int shards = shard.map(Shard::count).or(() -> merged.map(RunRecord::shards)).orElse(0);
      out.stage(RunRecord.FILE, begun.ended(state, shards, List.copyOf(passes)).json());
      staged.forEach(OutputFolder::publish);
      out.publish();
    }
    staged.forEach(own -> console.say("Wrote " + names + " to " + own));
    shard.ifPresent(
        part ->
            console.say(
                "Shard "
                    + part
                    + " had "
                    + Console.count(shared.get(), "cell")
                    + ". When all have ended, run: cellsizer merge "
                    + folder));
    // A part does not finish the cells of the other parts.
    boolean troubled =
        Attention.report(
            console,
            library,
            results.stream()
                .filter(result -> !isPart() || !result.note().equals(Batch.UNFINISHED))
                .toList());
    // A task that has stored all its results has not failed, whatever they say.
    return (troubled && options.task == null) || stop.isDone() ? Main.CELL_FAILED : Main.DONE;
  }
}
