package org.cellsizer.cells.models;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import org.cellsizer.core.Digest;
import org.cellsizer.core.InputException;
import org.cellsizer.core.technology.PolarityProbe;

/**
 * The compiled Verilog-A models of a process. They are native code, so they come from the user's
 * options or technology alone, and never from a netlist or a model file.
 */
public final class OsdiFiles {
  /** No files, and no simulator to measure with. */
  public static final OsdiFiles NONE = new OsdiFiles(List.of(), Optional.empty());

  private final List<Path> paths;
  private final Optional<PolarityProbe> probe;
  private final String digest;

  /** Reads the files. The probe serves cards that state no polarity. */
  public OsdiFiles(List<Path> files, Optional<PolarityProbe> probe) {
    this.paths = files.stream().map(file -> file.toAbsolutePath().normalize()).distinct().toList();
    this.probe = probe;
    this.digest = paths.stream().map(OsdiFiles::digestOf).collect(Collectors.joining(" "));
  }

  private static String digestOf(Path file) {
    try {
      return Digest.of(Files.readAllBytes(file));
    } catch (IOException e) {
      throw new InputException(
          "cannot read the compiled model " + file + "; check --osdi, or the technology's osdi", e);
    }
  }

  List<Path> paths() {
    return paths;
  }

  Optional<PolarityProbe> probe() {
    return probe;
  }

  /** A comment for the cards that depend on the files, so that each cache key has their content. */
  Optional<String> stamp() {
    return Optional.of("* compiled models " + digest).filter(unused -> !paths.isEmpty());
  }
}
