package org.cellsizer.api;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.zip.GZIPInputStream;
import org.cellsizer.cells.spice.SourceText;
import org.cellsizer.core.InputException;
import org.cellsizer.timing.liberty.Template;

/** Reads a Liberty file that may be packed with gzip. */
final class TemplateFile {
  private static final int MAX_BYTES = 256 << 20;

  private TemplateFile() {}

  static Template read(Path path) {
    byte[] bytes = SourceText.bytesOf(path);
    boolean packed =
        bytes.length > 1
            && ((bytes[0] & 0xff) | ((bytes[1] & 0xff) << 8)) == GZIPInputStream.GZIP_MAGIC;
    return Template.read(
        path.toString(), SourceText.decode(path, packed ? unpacked(path, bytes) : bytes).text());
  }

  private static byte[] unpacked(Path path, byte[] bytes) {
    try (InputStream in = new GZIPInputStream(new ByteArrayInputStream(bytes))) {
      byte[] text = in.readNBytes(MAX_BYTES);
      if (in.read() >= 0) {
        throw new InputException(
            path
                + ": holds over "
                + (MAX_BYTES >> 20)
                + " MiB, the limit for a file; give the library without its current-source tables");
      }
      return text;
    } catch (IOException e) {
      throw new InputException(
          path + ": the gzip data are damaged or cut short; copy the file again", e);
    }
  }
}
