package org.cellsizer.cli.cluster;

import java.io.File;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Comparator;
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

  /** It would keep sbatch from printing the job's id. */
  private static final Pattern QUIET = Pattern.compile("-Q+|--qui(et?)?");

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
            .filter(QUIET.asMatchPredicate().negate())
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
    if (answer.status() != 0) {
      throw new InputException(
          "sbatch refused the job ("
              + answer.text().strip().replaceAll("\\s+", " ")
              + "); check --sbatch-option and --array-size");
    }
    Matcher id = SUBMITTED.matcher(answer.text());
    return id.find()
        ? new Array(id.group(1), Objects.requireNonNullElse(id.group(2), ""), name)
        : find(script, name);
  }

  /**
   * A site's wrapper of sbatch may be quiet, so the queue is asked for the job that runs the
   * script.
   */
  private Array find(Path script, String name) {
    return queue(new Array("", "", name), "%F|%o").stream()
        .flatMap(List::stream)
        .filter(
            row ->
                row[0].matches("\\d{1,18}") && String.join("|", row).equals(row[0] + "|" + script))
        .map(row -> row[0])
        .max(Comparator.comparingLong(Long::parseLong))
        .map(id -> new Array(id, "", name))
        .orElseThrow(
            () ->
                new InputException(
                    "sbatch printed no job id, and squeue does not show the job; run 'scancel"
                        + " --name="
                        + name
                        + "', and use an sbatch that is not quiet"));
  }

  /** Whether the user's {@code --export} gives a variable a value. */
  boolean assigns(String variable) {
    String export = environment.getOrDefault("SBATCH_EXPORT", "");
    for (int i = 0; i < options.size(); i++) {
      if (options.get(i).startsWith("--export=")) {
        export = options.get(i).substring("--export=".length());
      } else if (i > 0 && options.get(i - 1).equals("--export")) {
        export = options.get(i);
      }
    }
    return ("," + export).contains("," + variable + "=");
  }

  /**
   * The tasks that Slurm knows of, which it does for some minutes after their end; empty if the
   * controller does not answer.
   */
  Optional<List<TaskState>> tasks(Array array) {
    return queue(array, "%F|%K|%T|%r")
        .map(
            rows ->
                rows.stream()
                    .filter(row -> row[0].equals(array.id()))
                    .map(
                        row ->
                            row.length < 4
                                ? new TaskState("", "", "")
                                : new TaskState(row[1], row[2], row[3]))
                    .toList());
  }

  private Optional<List<String[]>> queue(Array array, String format) {
    // By name, for an id that has been forgotten is an error, and one that is used again another
    // job.
    Answer answer =
        run(
            "squeue",
            Stream.concat(
                Stream.of("--noheader", "--all", "--array", "--states=all", "--format=" + format),
                array.selector()));
    return answer.status() == 0
        ? Optional.of(answer.text().lines().map(line -> line.strip().split("\\|", -1)).toList())
        : Optional.empty();
  }

  void cancel(Array array) {
    run("scancel", Stream.concat(array.selector(), Stream.of(array.id())));
  }

  private Path program(String name) {
    return Pattern.compile(File.pathSeparator)
        .splitAsStream(environment.getOrDefault("PATH", ""))
        .filter(folder -> !folder.isEmpty())
        .map(folder -> Path.of(folder, name))
        .filter(path -> Files.isRegularFile(path) && Files.isExecutable(path))
        .findFirst()
        .or(() -> Program.locate(name, Optional.empty()))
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
    // These would hide our job from squeue and scancel, or keep sbatch from returning.
    builder
        .environment()
        .keySet()
        .removeIf(variable -> variable.matches("SQUEUE_.*|SCANCEL_.*|SBATCH_WAIT"));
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
