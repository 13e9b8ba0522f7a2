package org.cellsizer.cells.netlist;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.cellsizer.cells.spice.Block;
import org.cellsizer.cells.spice.Card;
import org.cellsizer.cells.spice.CardReader;
import org.cellsizer.cells.spice.FileNames;
import org.cellsizer.cells.spice.SourceText;
import org.cellsizer.core.InputException;

/** Reads the files that are included from within a subcircuit, as Calibre includes its wires. */
final class InnerIncludes {
  private static final int MAX_INCLUDES = 20_000;

  private final Map<String, String> environment;
  private final Map<Card, SourceText> files = new LinkedHashMap<>();
  private final Map<Card, String> faults = new HashMap<>();

  InnerIncludes(Map<String, String> environment) {
    this.environment = environment;
  }

  /** The cards of a file, with those that each such card includes right after it. */
  List<Card> splice(List<Card> cards) {
    List<Card> all = new ArrayList<>();
    int depth = 0;
    for (Card card : cards) {
      depth += card.is(".subckt", ".macro") ? 1 : card.is(".ends", ".eom") ? -1 : 0;
      add(card, depth > 0, all, new ArrayList<>());
    }
    return all;
  }

  private void add(Card card, boolean inside, List<Card> all, List<Path> open) {
    all.add(card);
    if (!inside || !card.isInclude()) {
      return;
    }
    try {
      FileNames.requireDepth(card, open.size());
      SourceText file = FileNames.readIncluded(card, environment);
      Path path = file.path().orElseThrow().toAbsolutePath().normalize();
      if (open.contains(path) || files.size() >= MAX_INCLUDES) {
        throw new InputException(
            card.location(), file + " includes itself, or is included too often; remove this line");
      }
      List<Card> cards = CardReader.read(file);
      Block.of(cards).definitions().forEach(Block::requireClosed);
      files.put(card, file);

      open.add(path);
      cards.forEach(each -> add(each, true, all, open));
      open.remove(path);
    } catch (InputException e) {
      faults.put(card, String.valueOf(e.getMessage()));
    }
  }

  /** A file that cannot be included fails the cells that need it, and no others. */
  void requireRead(Card include) {
    if (faults.containsKey(include)) {
      throw new InputException(faults.get(include));
    }
  }

  /** The file of each include that was read. */
  Map<Card, SourceText> files() {
    return files;
  }
}
