package org.cellsizer.api;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.FileVisitOption;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.cellsizer.core.InputException;

/** A folder that is given in place of a netlist stands for the netlists in it. */
final class NetlistFolder {
  private static final String ENDINGS = "sp|spi|spice|spc|cdl|cir|ckt|net|netlist|hsp|hspice";

  /** Some PDKs keep each cell in a folder of its own. */
  private static final int DEEPEST = 3;

  private NetlistFolder() {}

  /** A file itself, or the netlists nearest to the top of a folder, in the order of their names. */
  static List<Path> expand(Path given) {
    if (!Files.isDirectory(given)) {
      return List.of(given);
    }
    for (int depth = 1; depth <= DEEPEST; depth++) {
      try (Stream<Path> all = Files.walk(given, depth, FileVisitOption.FOLLOW_LINKS)) {
        List<Path> found =
            all.filter(Files::isRegularFile)
                .filter(path -> path.toFile().getName().matches("(?i)[^.].*\\.(" + ENDINGS + ")"))
                .sorted()
                .toList();
        if (!found.isEmpty()) {
          return found;
        }
      } catch (IOException | UncheckedIOException e) {
        throw new InputException(given + ": the folder cannot be read; check its permissions", e);
      }
    }
    throw new InputException(
        given
            + ": the folder holds no file that ends in ."
            + ENDINGS.replace("|", ", .")
            + "; name the netlists themselves");
  }
}
