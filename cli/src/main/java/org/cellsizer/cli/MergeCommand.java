package org.cellsizer.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.Callable;
import org.cellsizer.core.InputException;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Writes the results of a run that was cut into shards. */
@Command(
    name = "merge",
    description = "Write the results of the shards of a run, as the whole run would have.")
final class MergeCommand implements Callable<Integer> {
  private final Console console;

  @Parameters(
      paramLabel = "FOLDER",
      description = "The --out folder of the shards, or one for each (default that of --out).")
  private List<Path> folders = new ArrayList<>();

  @Option(
      names = "--out",
      paramLabel = "DIR",
      description = "Where to write (default the first FOLDER, or else cellsizer-out).")
  private @Nullable Path out;

  MergeCommand(Console console) {
    this.console = console;
  }

  @Override
  public Integer call() {
    Path target =
        Optional.ofNullable(out)
            .or(() -> folders.stream().findFirst())
            .orElse(LibraryOptions.USUAL_OUT);
    List<Path> sources = folders.isEmpty() ? List.of(target) : folders;
    RunRecord record = RunRecord.read(sources.get(0));
    for (Path other : sources) {
      if (!RunRecord.read(other).cells().equals(record.cells())) {
        throw new InputException(
            other
                + " and "
                + sources.get(0)
                + " differ in their cells, models, settings or program; run all shards alike");
      }
    }
    record.requireSameInputs();
    List<String> arguments = new ArrayList<>(List.of(record.command(), "--out=" + target));
    sources.forEach(source -> arguments.add(BatchOptions.MERGE + "=" + source));
    if (record.format() == 1) {
      arguments.add(LibraryOptions.FIRST_FORMAT);
    }
    arguments.addAll(record.arguments());
    Map<String, String> environment = new HashMap<>(console.environment());
    environment.putAll(record.environment());
    return Main.run(
        new Console(
            console.out(), console.err(), environment, console.interactive(), console.lifecycle()),
        arguments.toArray(String[]::new));
  }
}
