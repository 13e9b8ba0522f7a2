package org.cellsizer.cli;

import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.cellsizer.api.CellLibrary;
import org.cellsizer.cli.plan.Values;
import org.cellsizer.core.evaluation.SimulatorSettings;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;

/** A command as it was called, and how to call it again from any folder. */
record Invocation(CommandSpec spec) {
  /** The options that say where and how fast, and play no part in the results. */
  private static final Set<String> CIRCUMSTANTIAL =
      Set.of(
          "--out",
          "--jobs",
          "--verbose",
          "--fresh",
          "--executor",
          "--sbatch-option",
          "--array-size",
          "--shard",
          BatchOptions.TASK,
          BatchOptions.MERGE);

  String command() {
    return spec.name();
  }

  /** The program behind {@code --simulator-path}, unless the run names HSPICE. */
  Optional<Path> ngspice() {
    boolean hspice =
        spec.options().stream()
            .filter(
                option ->
                    List.of("--simulator", "--verify", "--evaluator")
                        .contains(option.longestName()))
            .anyMatch(
                option ->
                    String.valueOf(option.<Object>getValue()).contains(SimulatorSettings.HSPICE));
    return Optional.ofNullable(spec.findOption("--simulator-path"))
        .filter(unused -> !hspice)
        .map(OptionSpec::<Path>getValue);
  }

  /** The arguments that decide the results, with whole paths, and with some options set anew. */
  List<String> repeatable(Map<String, String> settings) {
    List<String> words = new ArrayList<>();
    for (ArgSpec argument :
        spec.commandLine().getParseResult().matchedArgs().stream().distinct().toList()) {
      String name = argument instanceof OptionSpec option ? option.longestName() : "";
      if (!CIRCUMSTANTIAL.contains(name) && !settings.containsKey(name)) {
        List<String> values =
            argument.type() == boolean.class
                ? List.of(String.valueOf(argument.<Object>getValue()))
                : argument.originalStringValues();
        values.forEach(
            value ->
                words.add(
                    (name.isEmpty() ? "" : name + "=")
                        + (name.equals(DesignOptions.DESIGN)
                            ? Values.items(List.of(value))
                                .map(part -> part.isBlank() ? "" : absolute(part))
                                .collect(Collectors.joining(","))
                            : isPath(argument, name, value) ? absolute(value) : value)));
      }
    }
    settings.forEach((name, value) -> words.add(name + "=" + value));
    return words;
  }

  /** As text, for a model file may be followed by a section, which no Windows path can hold. */
  private static String absolute(String path) {
    return new File(path).getAbsolutePath();
  }

  private static boolean isPath(ArgSpec argument, String name, String value) {
    return switch (name) {
      case "--models" -> true;
      case "--tech" -> Files.isRegularFile(Path.of(value));
      case "--simulator-path", "--magic" -> Path.of(value).getParent() != null;
      default -> argument.auxiliaryTypes()[0] == Path.class;
    };
  }

  /** Every file that the command reads. */
  List<Path> inputs(CellLibrary library) {
    Stream<Path> named =
        spec.options().stream()
            .filter(
                option ->
                    !option.hidden()
                        && !List.of("--simulator-path", "--magic").contains(option.longestName()))
            .flatMap(
                option ->
                    Stream.ofNullable(option.<Object>getValue())
                        .flatMap(
                            value ->
                                value instanceof List<?> items ? items.stream() : Stream.of(value))
                        .filter(
                            value ->
                                value instanceof Path
                                    || List.of("--tech", "--vectors")
                                        .contains(option.longestName())))
            .map(value -> Path.of(value.toString()));
    Stream<Path> netlists = spec.positionalParameters().get(0).<List<Path>>getValue().stream();
    Stream<Path> designs =
        Stream.ofNullable(spec.findOption(DesignOptions.DESIGN))
            .flatMap(option -> Values.items(option.getValue()))
            .map(Path::of);
    return Stream.of(netlists, library.paths().stream(), named, designs)
        .flatMap(paths -> paths)
        .filter(Files::isRegularFile)
        .map(path -> path.toAbsolutePath().normalize())
        .distinct()
        .toList();
  }
}
