package org.cellsizer.api;

import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.cellsizer.cells.netlist.FlatCell;
import org.cellsizer.core.logic.CellLogic;
import org.cellsizer.core.technology.LayoutRules;

/** A selected cell: recognised, or with the fault that keeps it from being read. */
public sealed interface LibraryCell {
  /** The name, spelled as in the input. */
  String name();

  /** A cell that was read. */
  record Recognized(FlatCell flat, CellLogic logic, LayoutRules layout) implements LibraryCell {
    @Override
    public String name() {
      return flat.cell().name();
    }

    /** Whether it has arcs, and so can be measured and sized. */
    public boolean hasArcs() {
      return !logic.transitions().isEmpty();
    }

    /** All that the user should know about how it was read. */
    public String note() {
      return Stream.concat(Stream.of(logic.note()), flat.cell().notes().stream())
          .filter(text -> !text.isEmpty())
          .collect(Collectors.joining("; "));
    }
  }

  /** A cell with a fault. The message has the file, the line and the remedy. */
  record Faulty(String name, String message) implements LibraryCell {}
}
