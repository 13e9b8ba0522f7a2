package org.cellsizer.cli.cluster;

import java.io.File;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Pattern;
import org.cellsizer.cells.spice.SourceText;

/**
 * Chooses the variables that a task's script sets, so that it does not depend on what {@code
 * sbatch} exports. The script is in the run folder, which others may read, so it gets no more than
 * a task needs.
 */
public final class TaskEnvironment {
  /**
   * What finds the PDK, the simulators, their libraries and their licence servers, and the locale.
   */
  private static final Set<String> NEEDED =
      Set.of(
          "PDK_ROOT",
          "CELLSIZER_DEBUG",
          "PATH",
          "LD_LIBRARY_PATH",
          "SPICE_LIB_DIR",
          "SPICE_SCRIPTS",
          "LM_LICENSE_FILE",
          "SNPSLMD_LICENSE_FILE",
          "LANG",
          "LC_ALL",
          "LC_CTYPE");

  private static final Pattern VARIABLE = Pattern.compile("\\$\\{?([A-Za-z_]\\w*+)");

  private TaskEnvironment() {}

  /** The usual variables, and those by which one of the input files names another. */
  public static Map<String, String> of(Map<String, String> environment, List<Path> inputs) {
    Set<String> named = new HashSet<>();
    for (Path input : inputs) {
      VARIABLE
          .matcher(
              new String(SourceText.bytesOf(input), StandardCharsets.ISO_8859_1).replace("\0", ""))
          .results()
          .forEach(found -> named.add(found.group(1)));
    }
    Map<String, String> chosen = new TreeMap<>(environment);
    chosen
        .entrySet()
        .removeIf(
            variable ->
                !NEEDED.contains(variable.getKey())
                    && !(named.contains(variable.getKey())
                        && isPartOfAPath(variable.getValue(), inputs)));
    return chosen;
  }

  /** A comment may name any variable, but a value that has led to a file is no secret. */
  private static boolean isPartOfAPath(String value, List<Path> inputs) {
    return !value.isEmpty()
        && (new File(value).exists()
            || inputs.stream().anyMatch(input -> input.toString().contains(value)));
  }
}
