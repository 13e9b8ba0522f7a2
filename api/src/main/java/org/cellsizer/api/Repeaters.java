package org.cellsizer.api;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.cellsizer.cells.logic.CellRecognizer;
import org.cellsizer.cells.logic.LogicHints;
import org.cellsizer.cells.logic.RailNames;
import org.cellsizer.cells.netlist.FlatCell;
import org.cellsizer.core.InputException;
import org.cellsizer.core.circuit.Transistor;
import org.cellsizer.core.logic.CellKind;
import org.cellsizer.core.logic.CellLogic;
import org.cellsizer.core.technology.LayoutRules;
import org.cellsizer.core.technology.SizableCell;
import org.jspecify.annotations.Nullable;

/** Finds the buffers and inverters of a netlist, selected or not. */
final class Repeaters {
  private final NetlistEditor editor;
  private final RailNames rails;
  private final Function<LibraryCell.Recognized, SizableCell> toSizable;
  private @Nullable List<SizableCell> smallest;

  Repeaters(
      NetlistEditor editor,
      RailNames rails,
      Function<LibraryCell.Recognized, SizableCell> toSizable) {
    this.editor = editor;
    this.rails = rails;
    this.toSizable = toSizable;
  }

  SizableCell named(String name) {
    return editor.netlist().cellNames().stream()
        .filter(name::equalsIgnoreCase)
        .findFirst()
        .flatMap(editor::readable)
        .flatMap(this::asRepeater)
        .orElseThrow(
            () ->
                new InputException(
                    name
                        + " is not a buffer or an inverter of the netlist; name a cell with one"
                        + " input and one output, and give its file on the command line if it is"
                        + " only included"));
  }

  SizableCell loadCell() {
    return smallestInverter()
        .orElseThrow(
            () ->
                new InputException(
                    "the netlist has no inverter to load the outputs with; add one, or name a cell"
                        + " with --load-cell"));
  }

  Optional<SizableCell> smallestInverter() {
    if (smallest == null) {
      smallest =
          editor.netlist().cellNames().stream()
              .flatMap(name -> editor.readable(name).stream())
              .filter(
                  flat ->
                      flat.cell().transistors().stream()
                              .map(Transistor::gate)
                              .map(flat.cell().wires()::root)
                              .distinct()
                              .count()
                          == 1)
              .flatMap(flat -> asRepeater(flat).stream())
              .filter(
                  cell ->
                      cell.groups().size() == 2
                          && cell.logic().outputs().get(0).function().startsWith("!"))
              .min(
                  Comparator.comparingDouble(
                      cell ->
                          cell.groups().stream()
                              .mapToDouble(group -> group.original() * group.areaPerWidth())
                              .sum()))
              .stream()
              .toList();
    }
    return smallest.stream().findFirst();
  }

  private Optional<SizableCell> asRepeater(FlatCell flat) {
    CellLogic logic = CellRecognizer.recognize(flat.cell(), rails, LogicHints.NONE);
    boolean repeats =
        logic.kind() == CellKind.COMBINATIONAL
            && logic.inputs().size() == 1
            && logic.outputs().size() == 1;
    return repeats
        ? Optional.of(toSizable.apply(new LibraryCell.Recognized(flat, logic, LayoutRules.NONE)))
        : Optional.empty();
  }
}
