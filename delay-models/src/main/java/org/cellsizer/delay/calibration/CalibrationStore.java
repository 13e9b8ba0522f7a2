package org.cellsizer.delay.calibration;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.cellsizer.core.InputException;
import org.cellsizer.delay.external.CacheFiles;

/**
 * The calibrations that ship with the program, and a folder for the rest. An entry appears in one
 * step and never changes, so any number of runs may share the folder.
 */
final class CalibrationStore {
  private final Path folder;
  private final boolean useShipped;

  CalibrationStore(Path folder, boolean useShipped) {
    this.folder = folder;
    this.useShipped = useShipped;
  }

  /** The entry, unless it is missing or damaged: then it is measured again. */
  Optional<List<float[]>> load(String name) {
    return shipped(name).or(() -> cached(name));
  }

  Optional<List<float[]>> shipped(String name) {
    try (InputStream in =
        useShipped ? CalibrationStore.class.getResourceAsStream("shipped/" + name) : null) {
      return in == null ? Optional.empty() : ArrayCodec.decode(in.readAllBytes());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private Optional<List<float[]>> cached(String name) {
    try {
      return ArrayCodec.decode(Files.readAllBytes(folder.resolve(name)));
    } catch (IOException e) {
      return Optional.empty();
    }
  }

  /**
   * Stores an entry, and returns it as a later run will read it, so that both get the same results.
   */
  List<float[]> save(String name, List<float[]> arrays) {
    byte[] bytes = ArrayCodec.encode(arrays);
    try {
      CacheFiles.write(folder.resolve(name), bytes);
    } catch (IOException e) {
      throw new InputException(
          folder
              + ": cannot store a calibration there ("
              + e.getMessage()
              + "); give a writable folder with --cache",
          e);
    }
    return ArrayCodec.decode(bytes).orElseThrow();
  }
}
