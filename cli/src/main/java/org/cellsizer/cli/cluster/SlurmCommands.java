package org.cellsizer.cli.cluster;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.cellsizer.core.InputException;
import org.cellsizer.delay.external.Program;

/** Runs {@code sbatch}, {@code squeue} and {@code scancel}, never through a shell. */
public final class SlurmCommands {
  private static final Pattern OURS =
      Pattern.compile("--(array|wrap|wait|test-only)(=.*)?|-[aW].*");
  private static final Pattern SUBMITTED = Pattern.compile("(?m)^(\\d+)(?:;([\\w.-]+))?$");

  /** A job array, and its cluster if there are several. */
  record Array(String id, String cluster, String name) {
    Stream<String> selector() {
      return Stream.concat(
          Stream.of("--name=" + name),
          cluster.isEmpty() ? Stream.empty() : Stream.of("--clusters=" + cluster));
    }
  }

  private record Answer(int status, String text) {}

  private final List<String> options;
  private final Map<String, String> environment;

  /** Each of the user's options may hold several, or one with its value after a space. */
  public SlurmCommands(List<String> given, Map<String, String> environment) {
    this.environment = environment;
    options =
        given.stream()
            .flatMap(text -> Arrays.stream(text.strip().split("\\s+(?=-)", -1)))
            .flatMap(
                option ->
                    Arrays.stream(option.split("\\s+", option.matches("[^\\s=]+=.*") ? 1 : 2)))
            .toList();
    options.stream()
        .filter(OURS.asMatchPredicate())
        .findFirst()
        .ifPresent(
            option -> {
              throw new InputException(
                  "--sbatch-option "
                      + option
                      + ": cellsizer makes and follows the array itself; use --array-size");
            });
    program("sbatch");
  }

  /** Submits a script as tasks 0 to {@code tasks - 1}, whose logs go beside it. */
  Array submit(Path script, int tasks, String name) {
    String logs = script.resolveSibling("task-").toString().replace("%", "%%") + "%a.log";
    Answer answer =
        run(
            "sbatch",
            Stream.of(
                    Stream.of("--output=" + logs),
                    options.stream(),
                    Stream.of(
                        "--parsable",
                        "--job-name=" + name,
                        "--array=0-" + (tasks - 1),
                        script.toString()))
                .flatMap(words -> words));
    Matcher id = SUBMITTED.matcher(answer.text());
    if (answer.status() != 0 || !id.find()) {
      throw new InputException(
          "sbatch refused the job ("
              + answer.text().strip().replaceAll("\\s+", " ")
              + "); check --sbatch-option and --array-size");
    }
    return new Array(id.group(1), Objects.requireNonNullElse(id.group(2), ""), name);
  }

  /** Whether any of its tasks is waiting or running; empty if the controller does not answer. */
  Optional<Boolean> isQueued(Array array) {
    // By name, for an id that has been forgotten is an error, and one that is used again another
    // job.
    Answer answer =
        run(
            "squeue",
            Stream.concat(Stream.of("--noheader", "--all", "--format=%F"), array.selector()));
    return answer.status() == 0
        ? Optional.of(answer.text().lines().map(String::strip).anyMatch(array.id()::equals))
        : Optional.empty();
  }

  void cancel(Array array) {
    run("scancel", Stream.concat(array.selector(), Stream.of(array.id())));
  }

  private Path program(String name) {
    return Program.locate(name, Optional.empty())
        .orElseThrow(
            () ->
                new InputException(
                    name
                        + " is not on the PATH; run on a Slurm submit host, or use --shard with"
                        + " another scheduler"));
  }

  private Answer run(String name, Stream<String> arguments) {
    ProcessBuilder builder =
        new ProcessBuilder(Stream.concat(Stream.of(program(name).toString()), arguments).toList())
            .redirectErrorStream(true);
    builder.environment().putAll(environment);
    builder.environment().keySet().removeIf(variable -> variable.startsWith("SQUEUE_"));
    try {
      Process process = builder.start();
      process.getOutputStream().close();
      String text = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
      return new Answer(process.waitFor(), text);
    } catch (IOException e) {
      throw new InputException(
          "cannot run " + name + " (" + e.getMessage() + "); check the Slurm installation", e);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new IllegalStateException("interrupted", e);
    }
  }
}
