package org.cellsizer.api;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.cellsizer.cells.config.Configuration;
import org.cellsizer.cells.logic.RailNames;
import org.cellsizer.core.Glob;
import org.cellsizer.core.InputException;
import org.cellsizer.core.circuit.Cell;
import org.cellsizer.core.circuit.Pin;
import org.cellsizer.core.circuit.Transistor;

/** Holds a configuration's section against the cells, for a slip in a name would drop a rule. */
final class SectionCheck {
  private SectionCheck() {}

  /**
   * A warning if the section matches none of the names.
   *
   * @throws InputException if it names a pin or a transistor that one of its cells lacks
   */
  static Optional<String> of(Configuration.Section section, List<String> names, List<Cell> cells) {
    cells.stream()
        .filter(cell -> section.cells().matches(cell.name()))
        .forEach(cell -> check(section, cell));
    return names.stream().anyMatch(section.cells()::matches)
        ? Optional.empty()
        : Optional.of(section.place() + " matches no cell");
  }

  private static void check(Configuration.Section section, Cell cell) {
    List<String> pins = cell.pins().stream().map(Pin::name).toList();
    for (String pin : section.settings().hints().pins().toList()) {
      if (pins.stream().noneMatch(pin::equalsIgnoreCase)) {
        throw new InputException(
            section.place()
                + ": "
                + cell.name()
                + " has no pin "
                + pin
                + "; its pins are "
                + String.join(", ", pins));
      }
    }
    List<String> transistors = cell.transistors().stream().map(Transistor::name).toList();
    for (Glob name : section.settings().layout().names().toList()) {
      if (transistors.stream().noneMatch(name::matches)) {
        throw new InputException(
            section.place()
                + ": "
                + cell.name()
                + " has no transistor "
                + name.text()
                + "; it has "
                + String.join(", ", transistors));
      }
    }
  }

  /** A warning for each rail that the user has named and no cell has. */
  static List<String> unmatchedRails(RailNames rails, List<Cell> cells) {
    return Stream.concat(rails.supplies().stream(), rails.grounds().stream())
        .filter(
            rail ->
                cells.stream()
                    .flatMap(cell -> cell.netNames().stream())
                    .flatMap(List::stream)
                    .noneMatch(rail::matches))
        .map(rail -> "the rail " + rail.text() + " matches no net of the selected cells")
        .toList();
  }
}
