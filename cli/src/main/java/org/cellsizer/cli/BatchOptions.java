package org.cellsizer.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.cellsizer.batch.Shard;
import org.cellsizer.core.InputException;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** Where the cells of {@code optimize} and {@code pareto} are worked on. */
final class BatchOptions {
  static final String TASK = "--array-task";
  static final String MERGE = "--merge-from";

  /** Who runs the cells. */
  enum Executor {
    LOCAL,
    SLURM
  }

  @Option(names = "--fresh", description = "Reuse no cell of an earlier run in the same folder.")
  boolean fresh;

  @Option(
      names = "--executor",
      paramLabel = "local|slurm",
      description = "Work here (default), or in a Slurm job array over a shared folder.")
  Executor executor = Executor.LOCAL;

  @Option(
      names = "--sbatch-option",
      paramLabel = "OPTION",
      description = "Passed on to sbatch, like --partition=long; repeatable.")
  List<String> sbatchOptions = new ArrayList<>();

  @Option(
      names = "--array-size",
      paramLabel = "N",
      description = "The most tasks in the job array (default 50).")
  int arraySize = 50;

  @Option(
      names = "--shard",
      paramLabel = "I/N",
      description = "Work on share I of N alone; merge then writes the results.")
  @Nullable String shard;

  /** The keys of the cells for one task of a job array. It outranks all the options above. */
  @Option(names = TASK, hidden = true)
  @Nullable Path task;

  /** The folders whose journals are to be merged. It outranks them too. */
  @Option(names = MERGE, hidden = true)
  List<Path> merged = new ArrayList<>();

  private boolean isTyped() {
    return task == null && merged.isEmpty();
  }

  boolean isFresh() {
    return fresh && isTyped();
  }

  boolean onSlurm() {
    return executor == Executor.SLURM && isTyped();
  }

  /** Refuses what does not go together. */
  Optional<Shard> shard() {
    if (arraySize < 1) {
      throw new InputException("--array-size " + arraySize + ": give 1 or more");
    }
    if (onSlurm() && shard != null) {
      throw new InputException(
          "--shard is for other schedulers; --executor slurm shares out the cells itself, so keep"
              + " one");
    }
    return Optional.ofNullable(shard).filter(unused -> isTyped()).map(Shard::parse);
  }
}
