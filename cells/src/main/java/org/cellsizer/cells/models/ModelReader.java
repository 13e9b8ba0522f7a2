package org.cellsizer.cells.models;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.cellsizer.cells.spice.Card;
import org.cellsizer.cells.spice.CardReader;
import org.cellsizer.cells.spice.FileNames;
import org.cellsizer.cells.spice.SourceText;
import org.cellsizer.core.InputException;

/** Follows the {@code .lib} and {@code .include} cards of model files into one list of cards. */
final class ModelReader {
  private static final int MAX_INCLUDES = 20_000;

  private final Map<String, String> environment;
  private int includes;
  private final Set<Path> paths = new LinkedHashSet<>();
  private final List<Card> cards = new ArrayList<>();
  private final Set<String> open = new HashSet<>();

  private ModelReader(Map<String, String> environment) {
    this.environment = environment;
  }

  static ModelReader read(List<ModelFile> files, Map<String, String> environment) {
    ModelReader reader = new ModelReader(environment);
    for (ModelFile file : files) {
      List<String> sections = file.section().isEmpty() ? file.sections() : List.of();
      int before = reader.cards.size();
      reader.add(file, file.source().name());
      if (!sections.isEmpty()
          && reader.cards.stream().skip(before).noneMatch(card -> card.is(".model"))) {
        throw new InputException(
            file.source()
                + " is a library of sections; name one, as in --models "
                + file.source()
                + ":"
                + sections.get(0)
                + ". It has: "
                + String.join(", ", sections));
      }
    }
    return reader;
  }

  List<Card> cards() {
    return cards;
  }

  List<Path> paths() {
    return List.copyOf(paths);
  }

  static boolean opensSection(Card card) {
    return card.is(".lib") && card.words().size() == 2;
  }

  private void add(ModelFile file, String calledFrom) {
    String wanted = file.section().orElse("").toLowerCase(Locale.ROOT);
    String identity =
        file.source()
                .path()
                .map(path -> path.toAbsolutePath().normalize().toString())
                .orElse(file.source().name())
            + ":"
            + wanted;
    if (!open.add(identity)) {
      throw new InputException(
          calledFrom + ": " + file.source() + " includes itself; remove this line");
    }
    file.source().path().ifPresent(paths::add);
    file.source().requireSpice();
    boolean found = wanted.isEmpty();
    String section = "";
    for (Card card : CardReader.read(file.source())) {
      if (opensSection(card)) {
        section = Card.unquote(card.words().get(1).key());
        found |= section.equals(wanted);
      } else if (card.is(".endl")) {
        section = "";
      } else if (section.equals(wanted)) {
        follow(card);
      }
    }
    if (!found) {
      List<String> sections = file.sections();
      throw new InputException(
          calledFrom
              + ": there is no section '"
              + file.section().orElseThrow()
              + "' in "
              + file.source()
              + (sections.isEmpty()
                  ? ", which has none; leave the section out"
                  : "; it has: " + String.join(", ", sections)));
    }
    open.remove(identity);
  }

  private void follow(Card card) {
    if (card.isInclude() || card.is(".lib")) {
      FileNames.requireDepth(card, open.size());
      if (card.is(".lib") && card.words().size() < 3) {
        throw new InputException(card.location(), ".lib needs a file and a section");
      }
      if (++includes > MAX_INCLUDES) {
        throw new InputException(
            card.location(),
            "the models include files more than " + MAX_INCLUDES + " times; include each once");
      }
      SourceText source = FileNames.readIncluded(card, environment);
      Optional<String> section =
          card.isInclude()
              ? Optional.empty()
              : Optional.of(Card.unquote(card.words().get(2).text()));
      add(new ModelFile(source, section), card.location().toString());
    } else {
      cards.add(card);
    }
  }
}
