package org.cellsizer.cli.output;

import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.cellsizer.batch.StagedFile;
import org.cellsizer.cells.spice.SourceText;
import org.cellsizer.core.InputException;

/** The folder that a command writes into. Each file appears whole, and none replaces an input. */
public final class OutputFolder {
  private final Path folder;
  private final List<Path> inputs;
  private final List<String> names;
  private final List<StagedFile> staged = new ArrayList<>();

  /**
   * Makes the folder, so that a bad one is found before the work and not after it.
   *
   * @param names the files that are going to be written
   */
  public OutputFolder(Path folder, List<String> names, List<SourceText> inputs) {
    this(inputs.stream().flatMap(source -> source.path().stream()).toList(), folder, names);
  }

  /** The same, given where the inputs are. */
  public OutputFolder(List<Path> inputs, Path folder, List<String> names) {
    this.folder = folder;
    this.inputs = inputs;
    this.names = names;
    try {
      Files.createDirectories(folder);
      for (String name : names) {
        refuseToReplace(folder.resolve(name), inputs);
      }
      StagedFile.of(folder.resolve("trial"), new byte[1]).discard();
    } catch (IOException e) {
      throw StagedFile.unwritable(folder, e);
    }
  }

  private static void refuseToReplace(Path target, List<Path> inputs) throws IOException {
    if (Files.isDirectory(target)) {
      throw new InputException(target + " is a folder; move it, or give another folder with --out");
    }
    for (Path input : Files.exists(target) ? inputs : List.<Path>of()) {
      if (Files.exists(input) && Files.isSameFile(target, input)) {
        throw new InputException(
            "writing " + target + " would replace an input; give another folder with --out");
      }
    }
  }

  /** Removes what killed runs left half written. The caller must hold the folder's lock. */
  public static void sweep(Path folder) {
    try (DirectoryStream<Path> files =
        Files.newDirectoryStream(
            folder, ".*.????????-????-????-????-????????????" + StagedFile.SUFFIX)) {
      files.forEach(file -> file.toFile().delete());
    } catch (IOException e) {
      // There is no such folder yet.
    }
  }

  /** Writes a file under a hidden name. If that fails, all that was staged is discarded. */
  public void stage(String name, byte[] content) {
    try {
      Files.createDirectories(folder.resolve(name).toAbsolutePath().getParent());
      staged.add(StagedFile.of(folder.resolve(name), content));
    } catch (IOException e) {
      discard();
      throw StagedFile.unwritable(folder, e);
    }
  }

  /** Stages a copy of an input, unless an input or another result has its place. */
  void stageCopy(String name, byte[] content) {
    Path target = folder.resolve(name);
    try {
      refuseToReplace(target, inputs);
    } catch (InputException | IOException e) {
      return;
    }
    if (!names.contains(name)) {
      stage(name, content);
    }
  }

  /** Puts the staged files in place. That needs no space, so they change all or none. */
  public void publish() {
    try {
      for (StagedFile file : staged) {
        file.publish();
      }
    } catch (IOException e) {
      throw StagedFile.unwritable(folder, e);
    } finally {
      discard();
    }
  }

  /** Removes what is staged. */
  public void discard() {
    staged.forEach(StagedFile::discard);
    staged.clear();
  }

  /** Writes a file, and with it those that are staged. */
  public void write(String name, byte[] content) {
    stage(name, content);
    publish();
  }

  public boolean holds(String name) {
    return Files.exists(folder.resolve(name));
  }

  @Override
  public String toString() {
    return folder.toString();
  }
}
