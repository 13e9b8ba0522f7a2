package org.cellsizer.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Set;
import java.util.TreeSet;
import org.junit.jupiter.api.Test;

/** A program that was compiled against the last release keeps working. */
class ReleasedApiTest {
  @Test
  void everyReleasedSignatureStaysAndNoImplementerOwesANewMethod() throws Exception {
    Set<String> released =
        new TreeSet<>(Files.readAllLines(Path.of("..", "config", "released-api.txt")));
    Set<String> now = new TreeSet<>();
    for (String name : released.stream().map(line -> line.split(" ")[0]).distinct().toList()) {
      now.addAll(Signatures.of(name));
    }

    assertThat(released).hasSizeGreaterThan(1000);
    assertThat(
            released.stream()
                .filter(
                    line -> !now.contains(line) && !now.contains(line.replace(" abstract", ""))))
        .as("released signatures that are gone")
        .isEmpty();
    assertThat(now.stream().filter(line -> line.endsWith(" abstract") && !released.contains(line)))
        .as("new abstract methods of released types")
        .isEmpty();
  }
}
