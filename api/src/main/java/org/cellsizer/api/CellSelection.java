package org.cellsizer.api;

import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.cellsizer.cells.netlist.Netlist;
import org.cellsizer.core.Glob;
import org.cellsizer.core.InputException;

/** Selects the cells of a netlist by globs. */
final class CellSelection {
  private static final int NAMES_TO_SHOW = 5;

  private CellSelection() {}

  /** The names that any glob matches, in the order of the netlist; all if there is no glob. */
  static List<String> of(Netlist netlist, List<Glob> selection, Consumer<String> warnings) {
    List<String> names = netlist.cellNames();
    List<String> selected =
        names.stream()
            .filter(name -> selection.isEmpty() || Glob.anyMatches(selection, name))
            .toList();
    if (names.isEmpty()) {
      throw new InputException(
          netlist.files() + " hold no .subckt; put each cell between .subckt NAME PINS and .ends");
    }
    for (Glob glob : selection) {
      if (names.stream().noneMatch(glob::matches)) {
        String fault = "--cell " + glob.text() + " matches no cell";
        if (selected.isEmpty()) {
          List<String> near =
              names.stream().filter(new Glob("*" + glob.text() + "*")::matches).toList();
          throw new InputException(
              fault
                  + "; a glob has to match the whole name, and the cells include "
                  + (near.isEmpty() ? names : near)
                      .stream().limit(NAMES_TO_SHOW).collect(Collectors.joining(", ")));
        }
        warnings.accept(fault);
      }
    }
    return selected;
  }
}
