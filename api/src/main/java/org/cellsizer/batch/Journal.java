package org.cellsizer.batch;

import com.google.gson.JsonParseException;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.zip.GZIPInputStream;
import java.util.zip.GZIPOutputStream;
import org.cellsizer.core.sizing.SizingTask;

/**
 * Finished cells, a file for each, named after its key. An entry appears in one step and depends on
 * its key alone, so any number of processes may write to one journal.
 *
 * @param folders entries go into the first, also those that are found in the others
 */
public record Journal(List<Path> folders) {
  boolean isAbsent() {
    return folders.isEmpty();
  }

  /** To open a folder makes an NFS client ask again for files that it remembers as absent. */
  @SuppressWarnings("StreamResourceLeak")
  void refresh() {
    for (Path folder : folders) {
      try {
        Files.newDirectoryStream(folder).close();
      } catch (IOException absent) {
        // The first entry makes the folder.
      }
    }
  }

  /** The entry, unless it is missing, damaged or of an unknown format. */
  Optional<CellResult> read(String key, SizingTask task) {
    for (Path folder : folders) {
      Optional<CellResult> found = read(file(folder, key), key, task);
      if (found.isPresent()) {
        if (!folder.equals(folders.get(0))) {
          write(key, found.get());
        }
        return found;
      }
    }
    return Optional.empty();
  }

  private static Optional<CellResult> read(Path file, String key, SizingTask task) {
    return unpack(file, JournalEntry.class)
        .filter(entry -> entry.format() == JournalEntry.FORMAT && key.equals(entry.key()))
        .map(entry -> entry.result(task));
  }

  static <T> Optional<T> unpack(Path file, Class<T> type) {
    // gzip's checksum shows damage, but only once the end has been read.
    try (InputStream in = new GZIPInputStream(new ByteArrayInputStream(Files.readAllBytes(file)))) {
      return Optional.ofNullable(
          Json.read(new String(in.readAllBytes(), StandardCharsets.UTF_8), type));
    } catch (IOException | JsonParseException e) {
      return Optional.empty();
    }
  }

  void write(String key, CellResult result) {
    if (!isAbsent()) {
      pack(folders.get(0), key, JournalEntry.of(key, result));
    }
  }

  static void pack(Path folder, String key, Object entry) {
    ByteArrayOutputStream packed = new ByteArrayOutputStream();
    try {
      try (OutputStream out = new GZIPOutputStream(packed)) {
        out.write(Json.write(entry).getBytes(StandardCharsets.UTF_8));
      }
      StagedFile.of(file(Files.createDirectories(folder), key), packed.toByteArray()).publish();
    } catch (IOException e) {
      throw StagedFile.unwritable(folder, e);
    }
  }

  void remove(String key) {
    try {
      if (!isAbsent()) {
        Files.deleteIfExists(file(folders.get(0), key));
      }
    } catch (IOException e) {
      throw StagedFile.unwritable(folders.get(0), e);
    }
  }

  static Path file(Path folder, String key) {
    return folder.resolve(key + ".json.gz");
  }
}
