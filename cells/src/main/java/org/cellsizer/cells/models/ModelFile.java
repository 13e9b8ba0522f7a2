package org.cellsizer.cells.models;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.cellsizer.cells.spice.Card;
import org.cellsizer.cells.spice.CardReader;
import org.cellsizer.cells.spice.SourceText;
import org.cellsizer.core.InputException;

/** A model file, and the {@code .lib} section to take from it, if any. */
public record ModelFile(SourceText source, Optional<String> section) {
  /**
   * Reads {@code FILE} or {@code FILE:SECTION}.
   *
   * @param locate turns the file's name into its path
   */
  public static ModelFile parse(String text, Function<String, Path> locate) {
    int colon = text.lastIndexOf(':');
    boolean sectioned =
        colon > 0
            && text.substring(colon + 1).matches("[^/\\\\]+")
            && !Files.exists(locate.apply(text));
    Path path = locate.apply(sectioned ? text.substring(0, colon) : text);
    if (!Files.exists(path)) {
      throw new InputException(
          "model file "
              + path
              + " does not exist; check --models, or PDK_ROOT and the technology's models");
    }
    return new ModelFile(
        SourceText.read(path),
        sectioned ? Optional.of(text.substring(colon + 1)) : Optional.empty());
  }

  /** The names of the file's sections. */
  public List<String> sections() {
    return CardReader.read(source).stream()
        .filter(ModelReader::opensSection)
        .map(card -> Card.unquote(card.words().get(1).text()))
        .toList();
  }
}
