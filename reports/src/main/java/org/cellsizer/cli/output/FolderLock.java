package org.cellsizer.cli.output;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.function.Consumer;
import org.cellsizer.batch.Shard;
import org.cellsizer.batch.StagedFile;
import org.cellsizer.core.InputException;

/**
 * Keeps other runs out of an output folder. The system drops it when the process ends, however it
 * does. Byte 0 of the file stands for the folder, and byte I for shard I.
 */
public final class FolderLock {
  /** The folder, within an output folder, for all that is not a result. */
  public static final String HIDDEN = ".cellsizer";

  private final Path folder;
  private final FileChannel file;

  private FolderLock(Path folder) {
    this.folder = folder;
    try {
      file =
          FileChannel.open(
              Files.createDirectories(Files.createDirectories(folder).resolve(HIDDEN))
                  .resolve("lock"),
              StandardOpenOption.CREATE,
              StandardOpenOption.READ,
              StandardOpenOption.WRITE);
    } catch (IOException e) {
      throw StagedFile.unwritable(folder, e);
    }
  }

  /** The whole folder. */
  public static FolderLock take(Path folder, Consumer<String> warnings) {
    FolderLock lock = new FolderLock(folder);
    lock.hold(0, false, "another run", warnings);
    return lock;
  }

  /** The folder together with the other shards of a run. */
  public static FolderLock share(Path folder, Shard shard, Consumer<String> warnings) {
    FolderLock lock = new FolderLock(folder);
    lock.hold(0, true, "a run that is no shard", warnings);
    lock.hold(shard.index(), false, "another shard " + shard.index(), unused -> {});
    return lock;
  }

  private void hold(int position, boolean shared, String rival, Consumer<String> warnings) {
    boolean held;
    try {
      held = file.tryLock(position, 1, shared) != null;
    } catch (OverlappingFileLockException e) {
      held = false;
    } catch (IOException e) {
      warnings.accept(
          folder + ": its file system has no locks, so take care that no other run writes there");
      return;
    }
    if (!held) {
      release();
      throw new InputException(
          folder
              + " is in use by "
              + rival
              + "; wait for that to end, or give another folder with --out");
    }
  }

  public void release() {
    try {
      file.close();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
