package org.cellsizer.timing.liberty;

import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.cellsizer.core.circuit.Cell;
import org.cellsizer.core.circuit.Pin;
import org.cellsizer.core.logic.CellKind;
import org.cellsizer.core.logic.CellLogic;
import org.cellsizer.core.logic.NetRole;

/** Why synthesis should not pick a cell. */
final class Usability {
  private Usability() {}

  /** Empty if there is none. */
  static String obstacle(Cell cell, CellLogic logic) {
    Set<Integer> onChannels =
        cell.transistors().stream()
            .flatMap(each -> Stream.of(each.drain(), each.source()))
            .collect(Collectors.toSet());
    long vectors =
        logic.states().stream()
            .map(state -> logic.inputs().stream().map(pin -> state.level(pin.net())).toList())
            .distinct()
            .count();
    if (logic.kind() == CellKind.UNKNOWN) {
      return "it was not understood";
    } else if (logic.transitions().isEmpty()) {
      return "";
    } else if (logic.kind() == CellKind.DYNAMIC) {
      return "it is dynamic, and its function only approximate";
    } else if (logic.kind() != CellKind.CLOCK_GATE
        && logic.outputs().stream()
            .anyMatch(output -> logic.inputs().stream().anyMatch(output::isGatedBy))) {
      return "an input gates its output behind its storage";
    } else if (logic.outputs().stream()
        .anyMatch(
            output ->
                output.elements().size() > 1 || output.state().containsKey("clocked_on_also"))) {
      return "it is more than one flip-flop or latch on one edge";
    } else if (vectors < 1 << logic.inputs().size()) {
      return "its inputs are not independent";
    } else if (logic.states().stream().anyMatch(state -> !state.ratioed().isEmpty())) {
      return "it draws a static current";
    } else if (logic.inputs().stream().anyMatch(pin -> onChannels.contains(pin.net()))) {
      return "an input drives through a pass transistor";
    }
    boolean oneSupply =
        cell.pins().stream()
                .map(Pin::net)
                .distinct()
                .filter(
                    net ->
                        logic.roles().get(net) == NetRole.SUPPLY
                            && (onChannels.contains(net)
                                || cell.transistors().stream()
                                    .noneMatch(each -> each.bulk() == net)))
                .count()
            <= 1;
    return oneSupply ? "" : "it has a second supply";
  }
}
