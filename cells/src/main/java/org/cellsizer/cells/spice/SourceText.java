package org.cellsizer.cells.spice;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.Objects;
import java.util.Optional;
import org.cellsizer.core.InputException;

/**
 * The text of an input file, with what it takes to write it back in the same encoding.
 *
 * @param name what messages call the file
 * @param path where it is, unless it is built in
 */
public record SourceText(
    String name, Optional<Path> path, String text, Charset charset, boolean byteOrderMark) {
  private static final String MARK = "\uFEFF";

  /** Text that has no file behind it. */
  public static SourceText of(String name, String text) {
    return new SourceText(name, Optional.empty(), text, StandardCharsets.UTF_8, false);
  }

  /** A file that ships with the program. */
  public static SourceText builtIn(String name) {
    try (InputStream in =
        SourceText.class.getResourceAsStream("/org/cellsizer/cells/builtin/" + name)) {
      return of(
          name,
          new String(Objects.requireNonNull(in, name).readAllBytes(), StandardCharsets.UTF_8));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Reads UTF-8, UTF-16, UTF-32 or, failing those, single bytes, which write back unchanged. */
  public static SourceText read(Path path) {
    byte[] bytes;
    try {
      bytes = Files.readAllBytes(path);
    } catch (NoSuchFileException e) {
      throw new InputException(path + ": no such file; check the path", e);
    } catch (IOException e) {
      String reason =
          Files.isDirectory(path) ? "it is a folder; name a file in it" : "check its permissions";
      throw new InputException(path + ": cannot be read; " + reason, e);
    }
    Charset charset = charsetOf(bytes);
    String text;
    try {
      text = charset.newDecoder().decode(ByteBuffer.wrap(bytes)).toString();
    } catch (CharacterCodingException e) {
      charset = StandardCharsets.ISO_8859_1;
      text = new String(bytes, charset);
    }
    if (text.indexOf(0) >= 0) {
      throw new InputException(path + ": not a text file; if it is compressed, unpack it first");
    }
    boolean marked = text.startsWith(MARK);
    return new SourceText(
        path.toString(), Optional.of(path), marked ? text.substring(1) : text, charset, marked);
  }

  /** SPICE text starts with an ASCII character or a mark, so its first bytes tell the encoding. */
  private static Charset charsetOf(byte[] bytes) {
    if (bytes.length < 4) {
      return StandardCharsets.UTF_8;
    }
    if (bytes[0] == 0 && bytes[1] == 0) {
      return Charset.forName("UTF-32BE");
    }
    if (bytes[2] == 0 && bytes[3] == 0) {
      return Charset.forName("UTF-32LE");
    }
    if (bytes[1] == 0 || (bytes[0] == (byte) 0xFF && bytes[1] == (byte) 0xFE)) {
      return StandardCharsets.UTF_16LE;
    }
    if (bytes[0] == 0 || (bytes[0] == (byte) 0xFE && bytes[1] == (byte) 0xFF)) {
      return StandardCharsets.UTF_16BE;
    }
    return StandardCharsets.UTF_8;
  }

  /** Encodes other text as this file is encoded or, if that would lose a character, as UTF-8. */
  public byte[] encode(String replacement) {
    String marked = byteOrderMark ? MARK + replacement : replacement;
    return marked.getBytes(
        charset.newEncoder().canEncode(marked) ? charset : StandardCharsets.UTF_8);
  }

  /** The line ending that the file uses. */
  public String newline() {
    return text.contains("\r\n") ? "\r\n" : text.contains("\r") ? "\r" : "\n";
  }

  /** A path that this file names, taken relative to its own folder. */
  public Path resolve(String other) {
    return path.map(own -> own.resolveSibling(other)).orElseGet(() -> Path.of(other));
  }

  @Override
  public String toString() {
    return name;
  }
}
