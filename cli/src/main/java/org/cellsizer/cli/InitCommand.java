package org.cellsizer.cli;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Objects;
import java.util.concurrent.Callable;
import org.apache.commons.text.WordUtils;
import org.cellsizer.batch.StagedFile;
import org.cellsizer.cells.config.CellRule;
import org.cellsizer.cli.plan.Key;
import org.cellsizer.core.InputException;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** Writes a configuration to start from. */
@Command(
    name = "init",
    description = "Write a configuration with every setting explained and commented out.")
final class InitCommand implements Callable<Integer> {
  private static final int LINE_LENGTH = 96;

  private final Console console;
  @Spec private CommandSpec spec;

  @Parameters(
      paramLabel = "FILE",
      arity = "0..1",
      description = "Its name (default cellsizer.toml).")
  private Path name = Path.of("cellsizer.toml");

  @Option(names = "--out", paramLabel = "DIR", description = "Where to write (default here).")
  private Path out = Path.of("");

  InitCommand(Console console) {
    this.console = console;
  }

  @Override
  public Integer call() {
    Path file =
        Files.isDirectory(out.resolve(name))
            ? out.resolve(name).resolve("cellsizer.toml")
            : out.resolve(name);
    if (Files.exists(file)) {
      throw new InputException(file + " exists, and is left as it is; give another name");
    }
    Path folder = Objects.requireNonNull(file.toAbsolutePath().getParent());
    try {
      Files.createDirectories(folder);
      StagedFile.of(file, text().getBytes(StandardCharsets.UTF_8)).publish();
    } catch (IOException e) {
      throw StagedFile.unwritable(folder, e);
    }
    console.say("Wrote " + file + ". Edit it, and run: cellsizer optimize --config " + file);
    return Main.DONE;
  }

  private String text() {
    StringBuilder text =
        new StringBuilder(
            comment(
                "For cellsizer's --config. To use a setting, remove the # before it and change the"
                    + " example. Flags win over this file, and paths start at its folder."));
    for (Setting setting : Setting.all(spec.root())) {
      String only =
          setting.commands().contains("optimize")
              ? ""
              : " For " + String.join(", ", setting.commands()) + ".";
      text.append(
          "\n"
              + comment(setting.description() + only)
              + "# "
              + setting.key()
              + " = "
              + setting.example()
              + "\n");
    }
    text.append(
        "\n"
            + comment(
                "A section is for the cells that match its glob. It takes the keys below, and "
                    + Key.labels()
                    + ".")
            + "# [cells.\"nand3*\"]\n");
    for (CellRule rule : CellRule.values()) {
      text.append(
          "\n" + comment(rule.description()) + "# " + rule.label() + " = " + rule.example() + "\n");
    }
    return text.toString();
  }

  private static String comment(String text) {
    return "## " + WordUtils.wrap(text, LINE_LENGTH, "\n## ", false) + "\n";
  }
}
