package org.cellsizer.cli.cluster;

import java.io.File;
import java.lang.management.ManagementFactory;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/**
 * The shell script that each task of a job array runs: this program, as this process was started.
 *
 * @param taskOption the option that takes the file with a task's keys
 * @param environment the variables that the script sets
 */
public record TaskScript(
    String mainClass, List<String> arguments, String taskOption, Map<String, String> environment) {
  private static final Pattern SECRET =
      Pattern.compile("(?is)-D[^=]*(password|secret|token|credential).*");

  /** A script that relies on what {@code sbatch} exports. */
  public TaskScript(String mainClass, List<String> arguments, String taskOption) {
    this(mainClass, arguments, taskOption, Map.of());
  }

  /**
   * The script for tasks whose files are named {@code prefix} and their index. It leaves alone the
   * variables that the user has given a value for the tasks.
   */
  String text(Path prefix, Predicate<String> given) {
    String classPath =
        Pattern.compile(File.pathSeparator)
            .splitAsStream(System.getProperty("java.class.path"))
            .map(entry -> Path.of(entry).toAbsolutePath().toString())
            .collect(Collectors.joining(File.pathSeparator));
    List<String> words =
        new ArrayList<>(
            List.of(Path.of(System.getProperty("java.home"), "bin", "java").toString()));
    ManagementFactory.getRuntimeMXBean().getInputArguments().stream()
        .filter(
            option -> option.matches("-(X|-add-(exports|modules)=|D(?!cellsizer\\.terminal)).*"))
        .filter(SECRET.asMatchPredicate().negate())
        .forEach(words::add);
    words.addAll(List.of("-cp", classPath, mainClass));
    words.addAll(arguments);
    return "#!/bin/sh\ncd "
        + quoted(Path.of("").toAbsolutePath().toString())
        + " || exit 2\n"
        + environment.keySet().stream()
            .filter(given.negate())
            .sorted()
            .map(this::export)
            .collect(Collectors.joining())
        + "exec "
        + words.stream().map(TaskScript::quoted).collect(Collectors.joining(" "))
        + " --jobs=\"${SLURM_CPUS_PER_TASK:-1}\" "
        + quoted(taskOption + "=" + prefix)
        + "\"$SLURM_ARRAY_TASK_ID\"\n";
  }

  /** A search path keeps the node's own folders, after ours. */
  private String export(String name) {
    String own =
        name.equals("PATH") || name.equals("LD_LIBRARY_PATH")
            ? "\"${" + name + ":+:$" + name + "}\""
            : "";
    return "export " + quoted(name + "=" + environment.get(name)) + own + "\n";
  }

  /** Within single quotes a shell reads nothing but the closing quote. */
  private static String quoted(String word) {
    return "'" + word.replace("'", "'\\''") + "'";
  }
}
