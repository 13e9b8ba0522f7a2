package org.cellsizer.delay.external;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.UUID;
import org.cellsizer.core.Digest;

/** How the entries of the cache folder are named and written. */
public final class CacheFiles {
  private static final int KEY_DIGITS = 32;

  private CacheFiles() {}

  /** A name that stands for a text. */
  public static String digest(String content) {
    return Digest.of(content.getBytes(StandardCharsets.UTF_8)).substring(0, KEY_DIGITS);
  }

  /** Writes a file that appears in one step, and its folder. */
  public static void write(Path file, byte[] bytes) throws IOException {
    // Not createTempFile: its permissions would shut out the other users of a shared cache.
    Path partial = file.resolveSibling(file.getFileName() + "." + UUID.randomUUID() + ".partial");
    try {
      Files.createDirectories(file.toAbsolutePath().getParent());
      Files.write(partial, bytes);
      Files.move(partial, file, StandardCopyOption.ATOMIC_MOVE);
    } catch (IOException e) {
      partial.toFile().delete();
      throw e;
    }
  }
}
