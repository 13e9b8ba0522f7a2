package org.cellsizer.cli.output;

import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.cellsizer.api.CellLibrary;
import org.cellsizer.api.LibraryCell;
import org.cellsizer.core.circuit.Cell;
import org.cellsizer.core.circuit.Pin;
import org.cellsizer.core.logic.CellKind;
import org.cellsizer.core.logic.CellLogic;
import org.cellsizer.core.logic.NetRole;
import org.cellsizer.core.logic.Output;

/** The tables of {@code inspect}, with a row for each output, and one for a cell that has none. */
public final class CellTables {
  private CellTables() {}

  /** {@code cells.csv}. */
  public static Table cells(CellLibrary library) {
    Table table =
        new Table(
            "cell",
            "kind",
            "output",
            "function",
            "three_state",
            "note",
            "inputs",
            "supplies",
            "grounds",
            "transistors",
            "stages",
            "arcs",
            "clock",
            "state");
    for (LibraryCell entry : library.cells()) {
      if (entry instanceof LibraryCell.Recognized cell) {
        CellLogic logic = cell.logic();
        for (Output output : outputs(logic)) {
          table.add(
              cell.name(),
              logic.kind().label(),
              output.pin().name(),
              output.function(),
              output.threeState(),
              cell.note(),
              logic.inputs().stream().map(Pin::name).collect(Collectors.joining(" ")),
              rails(cell, NetRole.SUPPLY),
              rails(cell, NetRole.GROUND),
              cell.flat().cell().transistors().size(),
              logic.stages().size(),
              logic.arcCount(),
              logic.sequencing().clock().map(Pin::name).orElse(""),
              state(output));
        }
      } else if (entry instanceof LibraryCell.Faulty faulty) {
        table.add(
            faulty.name(),
            CellKind.UNKNOWN.label(),
            "",
            "",
            "",
            faulty.message(),
            "",
            "",
            "",
            "",
            "",
            "",
            "",
            "");
      }
    }
    return table;
  }

  /** The table for the terminal. */
  public static Table summary(CellLibrary library) {
    Table table = new Table("cell", "kind", "transistors", "arcs", "output", "function");
    for (LibraryCell.Recognized cell : library.recognized().toList()) {
      for (Output output : outputs(cell.logic())) {
        table.add(
            cell.name(),
            cell.logic().kind().label(),
            cell.flat().cell().transistors().size(),
            cell.logic().arcCount(),
            output.pin().name(),
            output.function().isEmpty() ? "(" + cell.note() + ")" : behaviour(output));
      }
    }
    return table;
  }

  private static String state(Output output) {
    return output.state().entrySet().stream()
        .map(entry -> entry.getKey() + "=" + entry.getValue())
        .collect(Collectors.joining("; "));
  }

  private static String behaviour(Output output) {
    return Stream.of(
            output.function(),
            output.threeState().isEmpty() ? "" : "three_state=" + output.threeState(),
            state(output))
        .filter(text -> !text.isEmpty())
        .collect(Collectors.joining("; "));
  }

  private static List<Output> outputs(CellLogic logic) {
    return logic.outputs().isEmpty()
        ? List.of(Output.of(new Pin("", -1), "", ""))
        : logic.outputs();
  }

  private static String rails(LibraryCell.Recognized cell, NetRole role) {
    Cell flat = cell.flat().cell();
    return IntStream.range(0, flat.netCount())
        .filter(net -> cell.logic().roles().get(net) == role)
        .mapToObj(flat::netName)
        .collect(Collectors.joining(" "));
  }
}
