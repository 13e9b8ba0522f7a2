package org.cellsizer.cli;

import com.google.gson.JsonParseException;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.cellsizer.api.CellSizer;
import org.cellsizer.batch.Build;
import org.cellsizer.batch.CellJob;
import org.cellsizer.batch.Fingerprint;
import org.cellsizer.batch.Json;
import org.cellsizer.cells.spice.SourceText;
import org.cellsizer.core.InputException;
import org.cellsizer.core.evaluation.SimulatorSettings;
import org.cellsizer.delay.external.Program;

/**
 * {@code run.json}: what it takes to repeat a run. The names of the components are the format.
 *
 * @param environment the variables that the inputs were found by
 * @param inputs the SHA-256 of each file that was read
 * @param platform the system, the Java and the simulator
 * @param shards how many the cells were shared among; 0 if the run was not cut up
 * @param cells the cells and their keys in the journal, for each pass over the library
 */
record RunRecord(
    int format,
    String version,
    String build,
    String command,
    List<String> arguments,
    Map<String, String> environment,
    Map<String, String> inputs,
    Map<String, String> platform,
    String started,
    String ended,
    String state,
    int shards,
    List<List<CellJob>> cells) {
  static final String FILE = "run.json";
  private static final int FORMAT = 2;

  static RunRecord begin(
      String command,
      List<String> arguments,
      Map<String, String> environment,
      List<Path> inputs,
      CellSizer sizer) {
    Map<String, String> variables = new TreeMap<>();
    Optional.ofNullable(environment.get("PDK_ROOT"))
        .filter(root -> !root.isEmpty())
        .ifPresent(
            root ->
                variables.put("PDK_ROOT", Path.of(root).toAbsolutePath().normalize().toString()));
    Optional.ofNullable(environment.get("CELLSIZER_CLASSPATH"))
        .ifPresent(jars -> variables.put("CELLSIZER_CLASSPATH", jars));
    Map<String, String> digests = new LinkedHashMap<>();
    inputs.forEach(path -> digests.put(path.toString(), digest(path)));
    Map<String, String> platform =
        new TreeMap<>(
            Map.of(
                "system",
                System.getProperty("os.name") + " " + System.getProperty("os.arch"),
                "java",
                Runtime.version().toString()));
    SimulatorSettings simulator = sizer.settings().simulator();
    Program.locate(simulator.name(), simulator.program())
        .ifPresent(program -> platform.put(simulator.name(), program + " " + digest(program)));
    return new RunRecord(
        FORMAT,
        Build.version(),
        Build.id(),
        command,
        arguments,
        variables,
        digests,
        platform,
        now(),
        "",
        "",
        0,
        List.of());
  }

  RunRecord ended(String how, int shardCount, List<List<CellJob>> passes) {
    return new RunRecord(
        format,
        version,
        build,
        command,
        arguments,
        environment,
        inputs,
        platform,
        started,
        now(),
        how,
        shardCount,
        passes);
  }

  private static String now() {
    return Instant.now().truncatedTo(ChronoUnit.SECONDS).toString();
  }

  private static String digest(Path file) {
    try {
      return Fingerprint.ofBytes(Files.readAllBytes(file));
    } catch (IOException e) {
      return "unreadable";
    }
  }

  byte[] json() {
    return Json.pretty(this).getBytes(StandardCharsets.UTF_8);
  }

  /** The record in a folder. */
  static RunRecord read(Path folder) {
    Path file = folder.resolve(FILE);
    if (!Files.exists(file)) {
      throw new InputException(
          folder + " has no " + FILE + "; give the --out folder of a shard that has ended");
    }
    String damaged = file + " is damaged; run one of the shards again, which reuses its cells";
    RunRecord record;
    try {
      record = Json.read(SourceText.read(file).text(), RunRecord.class);
    } catch (JsonParseException e) {
      throw new InputException(damaged, e);
    }
    if (record != null && record.format > FORMAT) {
      throw new InputException(
          file
              + " is from cellsizer "
              + record.version
              + "; merge with that version or a later one");
    }
    if (record == null || !record.isWhole()) {
      throw new InputException(damaged);
    }
    return record;
  }

  /** The JSON reader leaves null what a file lacks. */
  private boolean isWhole() {
    return Stream.of(command, arguments, environment, inputs, cells).allMatch(Objects::nonNull)
        && Set.of("optimize", "pareto").contains(command)
        && Stream.of(arguments, cells, environment.values(), inputs.values())
            .flatMap(Collection::stream)
            .allMatch(Objects::nonNull)
        && cells.stream()
            .flatMap(List::stream)
            .allMatch(
                job ->
                    Objects.nonNull(job)
                        && Objects.nonNull(job.cell())
                        && String.valueOf(job.key()).matches("\\p{XDigit}+"));
  }

  /** Refuses to go on if an input is not as it was. */
  void requireSameInputs() {
    inputs.forEach(
        (path, digest) -> {
          if (!digest.equals(digest(Path.of(path)))) {
            throw new InputException(
                path + " has changed or gone since the run; put it back, or run the shards again");
          }
        });
  }
}
