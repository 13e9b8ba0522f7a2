package org.cellsizer.timing.design;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import org.cellsizer.core.block.Constraints;
import org.cellsizer.core.block.NetActivity;
import org.cellsizer.core.block.PartitionedBlock;
import org.cellsizer.core.block.Unit;
import org.cellsizer.core.circuit.Pin;
import org.cellsizer.core.technology.SizableCell;

/**
 * A mapped design, whose units are whole library cells.
 *
 * @param sites for each unit, the number of its instance in the netlist's text; the units of one
 *     site change together
 * @param rewirable the sites whose pins can be exchanged
 * @param observed the activity of the nets that a simulation has recorded
 */
public record Design(
    PartitionedBlock block,
    Constraints constraints,
    List<Integer> sites,
    Set<Integer> rewirable,
    Map<Integer, NetActivity> observed) {
  /**
   * What a site becomes.
   *
   * @param pins for each input that moves, the input that takes over its net
   */
  public record Choice(String cell, Map<String, String> pins) {}

  /** The design with other cells and pins at some sites. */
  Design with(Map<Integer, Choice> choices, Function<String, SizableCell> types) {
    List<Unit> units = new ArrayList<>(block.units());
    for (int i = 0; i < units.size(); i++) {
      Choice choice = choices.get(sites.get(i));
      if (choice != null) {
        units.set(i, rewired(units.get(i), types.apply(choice.cell()), choice.pins()));
      }
    }
    return new Design(block.withUnits(units), constraints, sites, rewirable, observed);
  }

  /** A copy of a cell numbers its nets as the cell does. */
  private static Unit rewired(Unit unit, SizableCell type, Map<String, String> pins) {
    Function<String, Pin> named =
        name ->
            type.logic().inputs().stream()
                .filter(pin -> pin.name().equals(name))
                .findFirst()
                .orElseThrow();
    List<Integer> nets = new ArrayList<>(unit.nets());
    pins.forEach((from, to) -> nets.set(named.apply(to).net(), unit.net(named.apply(from))));
    return new Unit(unit.name(), type.name(), type, List.copyOf(nets), unit.transistors(), true);
  }
}
