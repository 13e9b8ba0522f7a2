package org.cellsizer.cells.netlist;

import java.util.HashSet;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Stream;
import org.cellsizer.cells.spice.Block;
import org.cellsizer.cells.spice.Card;

/** Reads the directions that CDL's PININFO or xschem's comments give the pins of a cell. */
final class PinDirections {
  private PinDirections() {}

  /** The pins of a direction, {@code i} or {@code o}, in lower case. */
  static Set<String> declared(Block cell, String direction) {
    Set<String> pins = new HashSet<>();
    for (Card card : cell.cards()) {
      boolean single = card.is("*." + direction + "pin");
      if (single || card.is("*.pininfo")) {
        Stream.of(card.text().toLowerCase(Locale.ROOT).split("\\s+", -1))
            .skip(1)
            .filter(word -> single || word.endsWith(":" + direction))
            .forEach(word -> pins.add(single ? word : word.substring(0, word.length() - 2)));
      }
    }
    return pins;
  }
}
