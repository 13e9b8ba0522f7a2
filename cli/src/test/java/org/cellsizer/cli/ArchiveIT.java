package org.cellsizer.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.zip.ZipFile;
import org.cellsizer.fixtures.Outside;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The distribution, unpacked outside the checkout. */
class ArchiveIT {
  private static final String NAME = "cellsizer-" + System.getProperty("cellsizer.version");

  @TempDir static Path folder;
  private static Path home;

  @BeforeAll
  static void unpack() throws Exception {
    Path place = Files.createDirectory(folder.resolve("with a space"));
    new Child(
            place,
            Map.of(),
            List.of("tar", "xzf"),
            "",
            Path.of("target", NAME + ".tar.gz").toAbsolutePath())
        .succeeded();
    home = place.resolve(NAME);
    Files.createSymbolicLink(folder.resolve("cellsizer"), home.resolve("bin/cellsizer"));
  }

  private static String shell(String command) throws Exception {
    return new Child(
            folder,
            Map.of("LC_ALL", "C", "ARCHIVE", home.toString(), "JAVA", Outside.JAVA.toString()),
            List.of("bash", "-ec", command),
            "")
        .succeeded();
  }

  @Test
  void runsTheMainJobThroughALinkInAnAsciiLocale() throws Exception {
    assertThat(shell("./cellsizer --version")).isEqualTo(NAME.replaceFirst("-", " ") + "\n");
    assertThat(
            shell(
                "out=$(printf 'gr\\303\\266sse'); ./cellsizer optimize --cell 'nand?' --out $out;"
                    + " ls $out; rm -r $out"))
        .contains("3 sized", "\nreport.html\n", "\nsized.spice\n");
  }

  @Test
  void completesCommandsAndOptions() throws Exception {
    assertThat(
            shell(
                "set +e; . \"$ARCHIVE/share/bash-completion/completions/cellsizer\";"
                    + " COMP_WORDS=(cellsizer optimize --wei); COMP_CWORD=2;"
                    + " COMP_LINE=\"${COMP_WORDS[*]}\"; _complete_cellsizer; echo"
                    + " \"${COMPREPLY[@]}\""))
        .endsWith("--weights\n");
  }

  @Test
  void theExampleOfTheFacadeCompilesAndRuns() throws Exception {
    String output =
        shell(
            "\"$JAVA\" -cp \"$ARCHIVE/lib/cellsizer.jar\" \"$ARCHIVE/examples/SizeLibrary.java\""
                + " facade");

    assertThat(output.lines()).hasSize(3).allMatch(line -> line.matches("nand\\d sized 0\\.\\d+"));
    assertThat(folder.resolve("facade/sized.spice")).content().contains(".subckt nand2");
  }

  @Test
  void theZipHasALauncherWithTheLineEndsOfWindows() throws IOException {
    try (ZipFile zip = new ZipFile("target/" + NAME + ".zip")) {
      assertThat(
              new String(
                  zip.getInputStream(zip.getEntry(NAME + "/bin/cellsizer.cmd")).readAllBytes(),
                  StandardCharsets.UTF_8))
          .startsWith("@echo off\r\n");
      assertThat(zip.getEntry(NAME + "/lib/cellsizer.jar")).isNotNull();
    }
  }
}
