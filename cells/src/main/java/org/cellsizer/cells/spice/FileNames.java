package org.cellsizer.cells.spice;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.cellsizer.core.InputException;

/** Resolves the file names that netlists, models and technology files hold. */
public final class FileNames {
  private static final Pattern VARIABLE = Pattern.compile("\\$(?:\\{(\\w+)}|(\\w+))");

  private static final int MAX_INCLUDE_DEPTH = 64;

  private FileNames() {}

  /** Replaces {@code $NAME} and {@code ${NAME}} from the environment. */
  public static String expand(String name, Map<String, String> environment, String where) {
    return VARIABLE
        .matcher(name)
        .replaceAll(
            match -> {
              String variable = match.group(1) != null ? match.group(1) : match.group(2);
              String value = environment.getOrDefault(variable, "");
              if (value.isEmpty()) {
                throw new InputException(
                    where
                        + ": "
                        + variable
                        + " is not set; set it to the folder that holds "
                        + name.substring(match.end()).replaceFirst("^/", ""));
              }
              // Relative to where the user stands, not to the file that uses the variable.
              boolean folder = match.start() == 0 && name.startsWith("/", match.end());
              return Matcher.quoteReplacement(
                  folder ? Path.of(value).toAbsolutePath().normalize().toString() : value);
            });
  }

  /** Refuses an include that stands too deep within others. */
  public static void requireDepth(Card card, int depth) {
    if (depth > MAX_INCLUDE_DEPTH) {
      throw new InputException(
          card.location(),
          "files include each other more than "
              + MAX_INCLUDE_DEPTH
              + " deep; include this one from higher up");
    }
  }

  /** Reads the file that an {@code .include} or {@code .lib} card names. */
  public static SourceText readIncluded(Card card, Map<String, String> environment) {
    if (card.words().size() < 2) {
      throw new InputException(card.location(), card.head() + " needs a file name");
    }
    String name =
        expand(Card.unquote(card.words().get(1).text()), environment, card.location().toString());
    Path path = card.source().resolve(name.replace('\\', '/'));
    if (!Files.isRegularFile(path)) {
      throw new InputException(
          card.location(),
          "cannot find "
              + path
              + "; a relative path starts at the folder of the file that holds it");
    }
    return SourceText.read(path);
  }
}
