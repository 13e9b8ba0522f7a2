package org.cellsizer.delay.engine;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.cellsizer.cells.spice.SourceText;
import org.cellsizer.cells.technology.Technology;
import org.cellsizer.core.circuit.Cell;
import org.cellsizer.core.circuit.Pin;
import org.cellsizer.core.evaluation.Bench;
import org.cellsizer.core.logic.CellKind;
import org.cellsizer.core.logic.CellLogic;
import org.cellsizer.core.logic.CellState;
import org.cellsizer.core.logic.Level;
import org.cellsizer.core.logic.NetRole;
import org.cellsizer.core.logic.Sequencing;
import org.cellsizer.core.technology.SizableCell;
import org.cellsizer.fixtures.TestLibrary;

/** Resistors and capacitors between an input A and a ground VSS. State 0 has A low, and 1 high. */
record PassiveNetwork(Cell cell, CellLogic logic) {
  static PassiveNetwork of(String elements) {
    Cell cell =
        TestLibrary.read(
                Technology.DEFAULT,
                SourceText.of("network.sp", ".subckt network A VSS\n" + elements + "\n.ends\n"))
            .flat("network");
    Pin input = cell.pins().get(0);
    List<NetRole> roles = new ArrayList<>(Collections.nCopies(cell.netCount(), NetRole.INTERNAL));
    roles.set(input.net(), NetRole.INPUT);
    roles.set(cell.pins().get(1).net(), NetRole.GROUND);
    List<CellState> states =
        Stream.of(Level.LOW, Level.HIGH)
            .map(level -> CellState.decided(Collections.nCopies(cell.netCount(), level)))
            .toList();
    return new PassiveNetwork(
        cell,
        new CellLogic(
            CellKind.PASSIVE,
            roles,
            List.of(input),
            List.of(),
            List.of(),
            states,
            List.of(),
            Sequencing.NONE,
            Map.of(),
            ""));
  }

  int net(String name) {
    return IntStream.range(0, cell.netCount())
        .filter(net -> cell.netName(net).equalsIgnoreCase(name))
        .findFirst()
        .orElseThrow();
  }

  Circuit circuit(Bench bench) {
    return new Circuit(
        new SizableCell(cell, logic, List.of(), List.of(), 1e-9), bench.corner(), List.of(), false);
  }
}
