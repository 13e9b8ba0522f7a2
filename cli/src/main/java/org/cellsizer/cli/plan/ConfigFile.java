package org.cellsizer.cli.plan;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.cellsizer.cells.config.Configuration;
import org.cellsizer.cells.config.TomlSection;
import org.cellsizer.cells.spice.SourceText;
import org.cellsizer.core.Glob;
import org.cellsizer.core.InputException;
import picocli.CommandLine;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.ParseResult;

/** The options that a {@code --config} file gives. The command line outranks them. */
public final class ConfigFile {
  private static final String OPTION = "--config";
  private static final String NETLISTS = "netlists";

  private final SourceText source;
  private final TomlSection top;

  private ConfigFile(SourceText source) {
    this.source = source;
    this.top = TomlSection.parse(source);
  }

  /** The file that a command was given, if any. */
  public static Optional<ConfigFile> of(ParseResult command) {
    return Optional.ofNullable(command.matchedOption(OPTION))
        .map(option -> new ConfigFile(SourceText.read(option.<Path>getValue())));
  }

  /** Sets the options that the command line left out. Those of other commands are passed over. */
  public void fillIn(ParseResult command) {
    CommandSpec spec = command.commandSpec();
    top.allowOnly(
        Stream.concat(
                Stream.of("cells", NETLISTS),
                options(spec.root()).stream().map(option -> option.longestName().substring(2)))
            .distinct()
            .sorted()
            .toList());
    for (String key : top.keys()) {
      ArgSpec option =
          key.equals(NETLISTS) ? spec.positionalParameters().get(0) : spec.findOption("--" + key);
      if (option != null
          && !command.matchedArgs().contains(option)
          && Key.named(key).map(Key::isOfTheWholeRun).orElse(true)) {
        List<Object> values =
            top.values(key).stream()
                .map(text -> convert(key, text, option.auxiliaryTypes()[0]))
                .toList();
        option.setValue(option.isMultiValue() ? new ArrayList<>(values) : single(top, key, values));
      }
    }
  }

  /** The options that a file may give, once for each command that has them. */
  public static List<OptionSpec> options(CommandSpec root) {
    return root.subcommands().values().stream()
        .map(CommandLine::getCommandSpec)
        .filter(command -> command.findOption(OPTION) != null)
        .flatMap(command -> command.options().stream())
        .filter(
            option ->
                !option.hidden()
                    && !option.usageHelp()
                    && !option.versionHelp()
                    && !option.longestName().equals(OPTION))
        .toList();
  }

  private static <T> T single(TomlSection section, String key, List<T> values) {
    if (values.size() != 1) {
      throw new InputException(section.place(key) + " takes one value; write it without brackets");
    }
    return values.get(0);
  }

  private Object convert(String key, String text, Class<?> type) {
    String what = top.place(key);
    if (type == Path.class) {
      return source.resolve(text);
    } else if (type == boolean.class) {
      return top.flag(key);
    } else if (type == int.class) {
      return Values.count(text, what);
    } else if (type == long.class) {
      return top.whole(key);
    } else if (type == double.class) {
      return Values.number(text, what);
    } else if (type.isEnum()) {
      return Choices.parse(type.getEnumConstants(), text, what);
    }
    if (key.equals("design")) {
      return Values.items(List.of(text))
          .map(part -> part.isBlank() ? "" : source.resolve(part.strip()).toString())
          .collect(Collectors.joining(","));
    }
    boolean file =
        key.equals("models")
            || ((key.equals("tech") || key.equals("vectors"))
                && Files.isRegularFile(source.resolve(text)));
    return file ? source.resolve(text).toString() : text;
  }

  /** A complaint about an option, with the line of this file that gave it. */
  public String locate(String message, ParseResult command) {
    return top.keys().stream()
        .filter(
            key ->
                message.matches("(?s)--" + Pattern.quote(key) + "[ :].*")
                    && !command.hasMatchedOption("--" + key))
        .findFirst()
        .map(key -> top.place(key) + message.substring(key.length() + 2))
        .orElse(message);
  }

  /** The hints and layout rules in a file. */
  public static Configuration cellsOf(Path file) {
    return Configuration.sectionsOf(
        TomlSection.parse(SourceText.read(file)),
        Arrays.stream(Key.values()).map(Key::label).toList());
  }

  /** The settings for all cells. */
  Layer common() {
    return layer(Layer.forAll(source.name()), top);
  }

  /** The values at its top of the keys that can differ from cell to cell. */
  List<DesignGoals.Given> given() {
    return Stream.of(Key.values())
        .filter(key -> !key.isOfTheWholeRun() && top.keys().contains(key.label()))
        .map(
            key ->
                new DesignGoals.Given(
                    key, String.join(",", top.values(key.label())), top.place(key.label())))
        .toList();
  }

  /** The settings of each section. */
  List<Layer> sections() {
    return top.table("cells").stream()
        .flatMap(
            all ->
                all.keys().stream()
                    .map(
                        glob ->
                            layer(
                                new Layer(new Glob(glob), all.place(glob)),
                                all.table(glob).orElseThrow())))
        .toList();
  }

  private static Layer layer(Layer layer, TomlSection section) {
    for (String name : section.keys()) {
      Key.named(name)
          .ifPresent(
              key -> {
                List<String> values = section.values(name);
                (key.takesAssignments()
                        ? values
                        : List.of(
                            key == Key.EVALUATOR
                                ? String.join(",", values)
                                : single(section, name, values)))
                    .forEach(text -> layer.set(key, text, section.place(name)));
              });
    }
    return layer.checked();
  }
}
