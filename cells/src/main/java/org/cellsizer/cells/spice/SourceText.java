package org.cellsizer.cells.spice;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.cellsizer.core.InputException;
import org.cellsizer.core.SourceLocation;

/**
 * The text of an input file, with what it takes to write it back in the same encoding.
 *
 * @param name what messages call the file
 * @param path where it is, unless it is built in
 */
public record SourceText(
    String name, Optional<Path> path, String text, Charset charset, boolean byteOrderMark) {
  private static final String MARK = "\uFEFF";

  private static final Pattern SPECTRE =
      Pattern.compile(
          "(?m)^\\h*+(?:(?:inline\\h+)?subckt\\h+\\w|model\\h+\\w+\\h+(?:bsim|psp|mos)|section\\h+\\w)");
  private static final int MAX_BYTES = 256 << 20;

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

  /** Reads UTF-8, UTF-16, UTF-32 or, failing those, Windows-1252, which writes back unchanged. */
  public static SourceText read(Path path) {
    return decode(path, bytesOf(path));
  }

  /** The same for a file whose bytes are at hand. */
  public static SourceText decode(Path path, byte[] bytes) {
    Charset unicode = charsetOf(bytes);
    boolean wide = !unicode.equals(StandardCharsets.UTF_8);
    // Windows-1252 leaves five bytes undefined; Latin-1 takes any.
    for (Charset charset :
        wide
            ? List.of(unicode)
            : List.of(unicode, Charset.forName("windows-1252"), StandardCharsets.ISO_8859_1)) {
      Optional<String> text = decoded(bytes, charset).filter(own -> own.indexOf(0) < 0);
      if (text.isPresent()) {
        String mark = new String(MARK.getBytes(unicode), charset);
        boolean marked = text.get().startsWith(mark);
        return new SourceText(
            path.toString(),
            Optional.of(path),
            marked ? text.get().substring(mark.length()) : text.get(),
            charset,
            marked && charset.equals(unicode));
      }
    }
    throw new InputException(
        path
            + ": not a text file"
            + (wide ? ", or damaged " + unicode + "; save it again as UTF-8" : "")
            + "; if it is compressed or a workbook, unpack it or save it as text");
  }

  /** The content of a file that need not be text. */
  public static byte[] bytesOf(Path path) {
    try (InputStream in = Files.newInputStream(path)) {
      // A pipe has no size until it has been read.
      if (Files.size(path) <= MAX_BYTES) {
        byte[] bytes = in.readNBytes(MAX_BYTES);
        if (in.read() < 0) {
          return bytes;
        }
      }
      throw new InputException(
          path + ": larger than " + (MAX_BYTES >> 20) + " MiB, the limit for a file; split it");
    } catch (NoSuchFileException e) {
      throw new InputException(path + ": no such file; check the path", e);
    } catch (IOException e) {
      String reason =
          Files.isDirectory(path) ? "it is a folder; name a file in it" : "check its permissions";
      throw new InputException(path + ": cannot be read; " + reason, e);
    }
  }

  private static Optional<String> decoded(byte[] bytes, Charset charset) {
    try {
      return Optional.of(charset.newDecoder().decode(ByteBuffer.wrap(bytes)).toString());
    } catch (CharacterCodingException e) {
      return Optional.empty();
    }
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

  /** Refuses a file in Spectre's own syntax, of which SPICE would make nonsense. */
  public void requireSpice() {
    Matcher statement = SPECTRE.matcher(text);
    if ((text.contains("simulator lang") || text.contains("\nends")) && statement.find()) {
      throw new InputException(
          new SourceLocation(name, (int) text.substring(0, statement.end()).lines().count()),
          "this is Spectre's syntax, which is not read; export the file as SPICE or CDL");
    }
  }

  /** The line ending that the file uses. */
  public String newline() {
    return text.contains("\r\n") ? "\r\n" : text.contains("\r") ? "\r" : "\n";
  }

  /** A path that this file names, taken relative to its own folder. */
  public Path resolve(String other) {
    try {
      return path.map(own -> own.resolveSibling(other)).orElseGet(() -> Path.of(other));
    } catch (InvalidPathException e) {
      throw new InputException(
          name + ": '" + other + "' cannot be a file name here; check it, and the locale", e);
    }
  }

  @Override
  public String toString() {
    return name;
  }

  /** The same file with another text. */
  public SourceText with(String other) {
    return new SourceText(name, path, other, charset, byteOrderMark);
  }
}
