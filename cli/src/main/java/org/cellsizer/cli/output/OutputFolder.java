package org.cellsizer.cli.output;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.List;
import java.util.UUID;
import org.cellsizer.cells.spice.SourceText;
import org.cellsizer.core.InputException;

/** The folder that a command writes into. Each file appears whole, and none replaces an input. */
public final class OutputFolder {
  private final Path folder;

  /**
   * Makes the folder, so that a bad one is found before the work and not after it.
   *
   * @param names the files that are going to be written
   */
  public OutputFolder(Path folder, List<String> names, List<SourceText> inputs) {
    this.folder = folder;
    try {
      Files.createDirectories(folder);
      for (String name : names) {
        Path target = folder.resolve(name);
        for (Path input : inputs.stream().flatMap(source -> source.path().stream()).toList()) {
          if (Files.exists(target) && Files.isSameFile(target, input)) {
            throw new InputException(
                "writing " + target + " would replace an input; give another folder with --out");
          }
        }
      }
      Files.delete(Files.createTempFile(folder, ".", ".partial"));
    } catch (IOException e) {
      throw unwritable(e);
    }
  }

  public void write(String name, byte[] content) {
    Path partial = folder.resolve("." + name + "." + UUID.randomUUID() + ".partial");
    try {
      Files.write(partial, content);
      Files.move(partial, folder.resolve(name), StandardCopyOption.ATOMIC_MOVE);
    } catch (IOException e) {
      throw unwritable(e);
    }
  }

  private InputException unwritable(IOException cause) {
    return new InputException(
        folder
            + ": cannot write there ("
            + cause.getMessage()
            + "); give a writable folder with --out",
        cause);
  }

  @Override
  public String toString() {
    return folder.toString();
  }
}
