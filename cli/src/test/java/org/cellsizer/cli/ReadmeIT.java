package org.cellsizer.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.cellsizer.cells.spice.SourceText;
import org.cellsizer.fixtures.Outside;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A fresh copy of the checkout, tried as a new user would. */
class ReadmeIT {
  private static final Path ROOT = Path.of("..").toAbsolutePath().normalize();
  private static final Pattern COMMANDS = Pattern.compile("(?s)```sh\n(.*?)```");

  @TempDir Path folder;

  private void copyCheckout() throws IOException {
    try (Stream<Path> files = Files.walk(ROOT, 1)) {
      for (Path top : files.skip(1).toList()) {
        copy(top);
      }
    }
  }

  private void copy(Path source) throws IOException {
    if (!source.getFileName().toString().matches("target|\\.git|cellsizer-out")) {
      Files.copy(
          source, folder.resolve(ROOT.relativize(source)), StandardCopyOption.COPY_ATTRIBUTES);
      try (Stream<Path> inner = Files.isDirectory(source) ? Files.list(source) : Stream.empty()) {
        for (Path file : inner.toList()) {
          copy(file);
        }
      }
    }
  }

  @Test
  void everyCommandWorks() throws Exception {
    Outside.ngspice();
    copyCheckout();
    Files.copy(Outside.sky130Cells(), folder.resolve("sky130_fd_sc_hd.spice"));
    Files.writeString(
        folder.resolve("models.lib"),
        ".lib typical\n" + SourceText.builtIn("generic-250nm.models").text() + "\n.endl\n");
    Files.writeString(
        folder.resolve("cells.cdl"),
        ".SUBCKT INV A Y VDD VSS\n"
            + "MP Y A VDD VDD pch W=1u L=0.25u\n"
            + "MN Y A VSS VSS nch W=1u L=0.25u\n"
            + ".ENDS\n");
    List<String> commands =
        new ArrayList<>(
            COMMANDS
                .matcher(Files.readString(ROOT.resolve("README.md")))
                .results()
                .flatMap(block -> block.group(1).lines())
                .toList());

    // That one is what runs this test.
    assertThat(commands.removeIf(command -> command.startsWith("mvn verify "))).isTrue();
    assertThat(commands.get(0)).startsWith("./cellsizer optimize ");
    for (String command : commands) {
      assertThat(new Child(folder, Map.of(), List.of("sh", "-c", command), "").succeeded())
          .as(command)
          .contains("Wrote ");
    }

    // The tutorial is one shell session, and uses the program that the README has built.
    String tutorial =
        COMMANDS
            .matcher(Files.readString(ROOT.resolve("docs/tutorial.md")))
            .results()
            .map(block -> block.group(1))
            .collect(Collectors.joining());
    assertThat(new Child(folder, Map.of(), List.of("sh", "-ec", tutorial), "").succeeded())
        .contains("verified by ngspice");
    assertThat(folder.resolve("fast/library.lib")).content().contains("sky130_fd_sc_hd__a21oi_1");
  }
}
