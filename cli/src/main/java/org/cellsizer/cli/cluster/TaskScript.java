package org.cellsizer.cli.cluster;

import java.io.File;
import java.lang.management.ManagementFactory;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/**
 * The shell script that each task of a job array runs: this program, as this process was started.
 *
 * @param taskOption the option that takes the file with a task's keys
 */
public record TaskScript(String mainClass, List<String> arguments, String taskOption) {
  /** The script for tasks whose files are named {@code prefix} and their index. */
  String text(Path prefix) {
    String classPath =
        Pattern.compile(File.pathSeparator)
            .splitAsStream(System.getProperty("java.class.path"))
            .map(entry -> Path.of(entry).toAbsolutePath().toString())
            .collect(Collectors.joining(File.pathSeparator));
    List<String> words =
        new ArrayList<>(
            List.of(Path.of(System.getProperty("java.home"), "bin", "java").toString()));
    ManagementFactory.getRuntimeMXBean().getInputArguments().stream()
        .filter(option -> option.matches("-(X|D(?!cellsizer\\.terminal)).*"))
        .forEach(words::add);
    words.addAll(List.of("-cp", classPath, mainClass));
    words.addAll(arguments);
    return "#!/bin/sh\ncd "
        + quoted(Path.of("").toAbsolutePath().toString())
        + " || exit 2\nexec "
        + words.stream().map(TaskScript::quoted).collect(Collectors.joining(" "))
        + " --jobs=\"${SLURM_CPUS_PER_TASK:-1}\" "
        + quoted(taskOption + "=" + prefix)
        + "\"$SLURM_ARRAY_TASK_ID\"\n";
  }

  /** Within single quotes a shell reads nothing but the closing quote. */
  private static String quoted(String word) {
    return "'" + word.replace("'", "'\\''") + "'";
  }
}
