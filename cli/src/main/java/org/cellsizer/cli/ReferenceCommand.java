package org.cellsizer.cli;

import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.stream.Collectors;
import org.cellsizer.cells.config.CellRule;
import org.cellsizer.cli.output.OutputFolder;
import org.cellsizer.cli.plan.Key;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** Writes the reference pages of the manual from the commands themselves. */
@Command(
    name = "reference",
    hidden = true,
    description = "Write the reference pages of the manual.")
final class ReferenceCommand implements Callable<Integer> {
  private static final String COMMANDS = "command-reference.md";
  private static final String CONFIGURATION = "configuration-reference.md";
  private static final String GENERATED =
      "\n\nGenerated from the code by `./cellsizer reference --out docs`.\n";

  private final Console console;
  @Spec private CommandSpec spec;

  @Option(names = "--out", paramLabel = "DIR", required = true, description = "Where to write.")
  private Path out = Path.of("");

  ReferenceCommand(Console console) {
    this.console = console;
  }

  @Override
  public Integer call() {
    OutputFolder folder = new OutputFolder(List.of(), out, List.of(COMMANDS, CONFIGURATION));
    folder.stage(COMMANDS, commands().getBytes(StandardCharsets.UTF_8));
    folder.write(CONFIGURATION, configuration().getBytes(StandardCharsets.UTF_8));
    console.say("Wrote " + COMMANDS + ", " + CONFIGURATION + " to " + folder);
    return Main.DONE;
  }

  /** An option that several commands share is listed once, under the names of them all. */
  private String commands() {
    List<CommandSpec> commands =
        spec.root().subcommands().values().stream()
            .map(CommandLine::getCommandSpec)
            .filter(command -> !command.usageMessage().hidden())
            .toList();
    StringBuilder page =
        new StringBuilder(
            "# Command reference"
                + GENERATED
                + "Every command takes `--help` and `--version`.\n"
                + head("Command", "Does"));
    Map<String, List<String>> users = new LinkedHashMap<>();
    for (CommandSpec command : commands) {
      page.append(
          row(
              code(command.name()),
              String.join(" ", command.usageMessage().description()).replace("%%", "%")));
      command.args().stream()
          .filter(
              argument ->
                  !argument.hidden()
                      && !(argument instanceof OptionSpec option
                          && (option.usageHelp() || option.versionHelp())))
          .forEach(
              argument ->
                  users
                      .computeIfAbsent(
                          row(code(usage(argument)), Setting.describe(argument)),
                          unused -> new ArrayList<>())
                      .add(command.name()));
    }
    users.keySet().stream()
        .collect(
            Collectors.groupingBy(
                row -> String.join(", ", users.getOrDefault(row, List.of())),
                LinkedHashMap::new,
                Collectors.joining()))
        .forEach(
            (names, rows) ->
                page.append("\n## " + names + "\n" + head("Option", "Meaning") + rows));
    return page.toString();
  }

  private static String usage(ArgSpec argument) {
    return argument instanceof OptionSpec option
        ? option.longestName() + (option.type() == boolean.class ? "" : " " + option.paramLabel())
        : argument.paramLabel() + (argument.isMultiValue() ? "..." : "");
  }

  private String configuration() {
    StringBuilder page =
        new StringBuilder(
            "# Configuration reference"
                + GENERATED
                + "[Configuration](configuration.md) says how the settings combine.\n\n"
                + "## At the top\n"
                + head("Key and example", "Meaning"));
    Setting.all(spec.root())
        .forEach(
            setting ->
                page.append(
                    row(code(setting.key() + " = " + setting.example()), setting.description())));
    page.append(
        "\n## In a section `[cells.\"GLOB\"]`\n\nThe keys below, and "
            + Key.labels()
            + ".\n"
            + head("Key and example", "Meaning"));
    Arrays.stream(CellRule.values())
        .forEach(
            rule ->
                page.append(row(code(rule.label() + " = " + rule.example()), rule.description())));
    return page.toString();
  }

  private static String code(String text) {
    return "`" + text + "`";
  }

  private static String head(String first, String second) {
    return "\n" + row(first, second) + row("---", "---");
  }

  private static String row(String first, String second) {
    return "| " + first.replace("|", "\\|") + " | " + second.replaceAll("[|*]", "\\\\$0") + " |\n";
  }
}
