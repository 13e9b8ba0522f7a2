package org.cellsizer.batch;

import java.io.FileOutputStream;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.UUID;
import org.cellsizer.core.InputException;

/** A file that is whole on the disk under a hidden name, and takes its own in one step. */
public record StagedFile(Path partial, Path target) {
  /** The end of a hidden name. */
  public static final String SUFFIX = ".partial";

  /** Writes the content beside the target, which is not touched. */
  public static StagedFile of(Path target, byte[] content) throws IOException {
    // Not createTempFile: its permissions would shut out the other users of the folder.
    Path partial =
        target.resolveSibling("." + target.getFileName() + "." + UUID.randomUUID() + SUFFIX);
    StagedFile staged = new StagedFile(partial, target);
    try (FileOutputStream out = new FileOutputStream(Files.createFile(partial).toFile())) {
      out.write(content);
      out.getFD().sync();
    } catch (IOException e) {
      staged.discard();
      throw e;
    }
    return staged;
  }

  /** Replaces the target, so that a power cut leaves the old file or the new. */
  public void publish() throws IOException {
    Files.move(partial, target, StandardCopyOption.ATOMIC_MOVE);
    try (FileChannel folder =
        FileChannel.open(target.toAbsolutePath().getParent(), StandardOpenOption.READ)) {
      folder.force(true);
    } catch (IOException e) {
      // Windows and some network file systems cannot flush a folder, and the file is in place.
    }
  }

  /** Removes the hidden file, if it can. */
  public void discard() {
    partial.toFile().delete();
  }

  /** The error for a folder that cannot be written to. */
  public static InputException unwritable(Path folder, IOException cause) {
    String reason =
        cause instanceof AccessDeniedException
            ? "permission denied"
            : cause instanceof FileAlreadyExistsException
                ? "it is a file"
                : cause instanceof FileSystemException fault && fault.getReason() != null
                    ? fault.getReason()
                    : String.valueOf(cause.getMessage());
    return new InputException(
        folder
            + ": cannot write there ("
            + reason
            + "); free some space, or give a writable folder with --out",
        cause);
  }
}
