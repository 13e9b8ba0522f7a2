package org.cellsizer.timing.liberty;

import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import org.cellsizer.core.circuit.Cell;
import org.cellsizer.core.circuit.NetUnion;
import org.cellsizer.core.circuit.Pin;
import org.cellsizer.core.circuit.Polarity;
import org.cellsizer.core.circuit.Transistor;
import org.cellsizer.core.logic.CellKind;
import org.cellsizer.core.logic.CellLogic;
import org.cellsizer.core.logic.NetRole;

/**
 * A buffer or an inverter whose first stage has another supply than its last.
 *
 * @param from the supply of the input's stage
 * @param to that of the output's
 */
record LevelShifter(Pin from, Pin to) {
  static Optional<LevelShifter> of(CellView view) {
    CellLogic logic = view.logic();
    if (logic.kind() != CellKind.COMBINATIONAL
        || logic.inputs().size() != 1
        || logic.outputs().size() != 1) {
      return Optional.empty();
    }
    NetUnion wires = view.cell().wires();
    int input = wires.root(logic.inputs().get(0).net());
    int output = wires.root(logic.outputs().get(0).pin().net());
    Optional<Pin> to = supply(view, each -> touches(each, output, wires));
    // The input also pulls on the stage that shifts, but with NMOS alone.
    return supply(view, each -> each.polarity() == Polarity.P && wires.root(each.gate()) == input)
        .flatMap(
            from ->
                to.filter(other -> other.net() != from.net())
                    .map(other -> new LevelShifter(from, other)));
  }

  private static boolean touches(Transistor transistor, int wire, NetUnion wires) {
    return wires.root(transistor.drain()) == wire || wires.root(transistor.source()) == wire;
  }

  /** The supply of the stages that hold certain transistors. */
  private static Optional<Pin> supply(CellView view, Predicate<Transistor> chosen) {
    NetUnion wires = view.cell().wires();
    List<Transistor> stages =
        view.logic().stages().stream()
            .map(stage -> stage.stream().map(view.cell().transistors()::get).toList())
            .filter(stage -> stage.stream().anyMatch(chosen))
            .flatMap(List::stream)
            .toList();
    return view.rails().stream()
        .filter(rail -> view.logic().roles().get(rail.net()) == NetRole.SUPPLY)
        .filter(
            rail -> stages.stream().anyMatch(each -> touches(each, wires.root(rail.net()), wires)))
        .findFirst();
  }

  /**
   * Adds the attributes to a cell's group, which has its pins. The ranges are what was measured.
   */
  void addTo(Group cell, CellView view, double vdd) {
    double in = view.logic().high(from.net(), vdd);
    double out = view.logic().high(to.net(), vdd);
    // At one voltage the circuit tells: only shifting up takes a cross-coupled pair.
    boolean up = in == out ? hasCrossCoupledPair(view.cell()) : in < out;
    cell.word("is_level_shifter", "true")
        .word("level_shifter_type", up ? "LH" : "HL")
        .complex("input_voltage_range", Group.number(in), Group.number(in))
        .complex("output_voltage_range", Group.number(out), Group.number(out));
    String first = view.names().of(from);
    String last = view.names().of(to);
    cell.all("pg_pin")
        .filter(pin -> List.of(first, last).contains(pin.name()))
        .forEach(pin -> pin.word("pg_type", "primary_power"));
    for (Group pin : cell.all("pin").toList()) {
      if (pin.name().equals(view.names().of(view.logic().inputs().get(0)))) {
        pin.word("related_power_pin", first)
            .word("level_shifter_data_pin", "true")
            .text("input_signal_level", CellGroup.voltageName(view, from));
      } else if (pin.find("power_down_function").isPresent()) {
        pin.word("related_power_pin", last)
            .text(
                "power_down_function",
                "!" + first + " | !" + last + " | " + pin.get("related_ground_pin"));
      }
    }
  }

  private static boolean hasCrossCoupledPair(Cell cell) {
    NetUnion wires = cell.wires();
    List<Transistor> pmos =
        cell.transistors().stream().filter(each -> each.polarity() == Polarity.P).toList();
    return pmos.stream()
        .anyMatch(
            one ->
                pmos.stream()
                    .anyMatch(
                        other ->
                            touches(one, wires.root(other.gate()), wires)
                                && touches(other, wires.root(one.gate()), wires)));
  }
}
