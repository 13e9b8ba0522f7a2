package org.cellsizer.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What is generated from the code is up to date, and works. */
class ManualTest {
  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(strings = {"command-reference.md", "configuration-reference.md"})
  void theReferenceIsWhatTheCodeSays(String page) {
    Run.of(folder, "reference").succeeded();

    assertThat(Path.of("..", "docs", page))
        .as("run ./cellsizer reference --out docs")
        .hasSameTextualContentAs(folder.resolve(page));
  }

  @Test
  void initWritesAConfigurationThatChangesNothingUntilItIsEdited() throws IOException {
    Path file = folder.resolve("cellsizer.toml");
    String text = Run.of(folder, "init").succeeded().text("cellsizer.toml");
    String command = "optimize --cell inv --verify none";
    assertThat(Run.of(folder.resolve("a"), command + " --config", file).succeeded().results())
        .isEqualTo(Run.of(folder.resolve("b"), command).results());

    Files.writeString(file, text.replace("# load =", "load ="));
    assertThat(Run.of(folder.resolve("a"), command + " --config", file).out())
        .contains("load 5 fF");
    assertThat(Run.of(folder, "init").err()).contains("exists");
    assertThat(file).content().contains("\nload =");
  }

  @Test
  void everyExampleInItHasAKnownKeyAndTheRightType() throws IOException {
    String text = Run.of(folder, "init").text("cellsizer.toml").replaceAll("(?m)^# ", "");
    // The keys for designs and layouts exclude some of those for cells, so they are tried apart.
    String apart = "(design|activity-file|variants|swap-pins|allow-incomplete|repick|gds|magic) .*";
    Path file =
        Files.writeString(
            folder.resolve("all.toml"),
            text.replaceAll("(?m)^((minimize|cost) .*|" + apart + ")", ""));
    Path forDesigns =
        Files.write(
            folder.resolve("designs.toml"),
            text.lines().filter(line -> line.matches(apart)).toList());

    for (String command : List.of("optimize", "pareto", "compare", "benchmark")) {
      assertThat(Run.of(folder, command + " --config", file).err())
          .containsPattern("((goals.csv|vendor.lib): no such file|design.inc does not exist)");
    }
    assertThat(Run.of(folder, "optimize --config", forDesigns).err())
        .containsPattern("(core.v|cells.gds): no such file");
  }
}
