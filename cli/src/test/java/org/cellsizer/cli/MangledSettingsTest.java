package org.cellsizer.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.constraints.Size;

/** Whatever is done to a table or a configuration, the only complaint is our own. */
class MangledSettingsTest {
  private static final String MARKS = ",;\t\n\r\"'=[]{}.*#-xe0µ\\ ";
  private static final Path FOLDER = Path.of("target", "mangled");

  private static void requireOwnErrorOrNone(String option, String sample, List<Integer> edits)
      throws IOException {
    StringBuilder text = new StringBuilder(Files.readString(Path.of("..", "examples", sample)));
    for (int edit : edits) {
      int at = edit % text.length();
      text.replace(
          at,
          Math.min(text.length(), at + edit % 3),
          String.valueOf(MARKS.charAt(edit / 7 % MARKS.length())));
    }
    Path file = Files.writeString(Files.createDirectories(FOLDER).resolve(sample), text);
    // The settings are all read before the missing simulator is noticed.
    Run run =
        Run.of(
            FOLDER, "optimize --cell inv --verify hspice --simulator-path absent " + option, file);

    assertThat(run.status()).as(run.err()).isEqualTo(2);
    assertThat(run.err())
        .doesNotContain("internal error")
        .containsAnyOf(sample, "hspice is needed");
  }

  @Property(tries = 150, seed = "6")
  void ofATable(@ForAll @Size(min = 1, max = 3) List<@IntRange(max = 1_000_000) Integer> edits)
      throws IOException {
    requireOwnErrorOrNone("--goals", "goals.csv", edits);
  }

  @Property(tries = 150, seed = "6")
  void ofAConfiguration(
      @ForAll @Size(min = 1, max = 3) List<@IntRange(max = 1_000_000) Integer> edits)
      throws IOException {
    requireOwnErrorOrNone("--config", "run.toml", edits);
  }
}
