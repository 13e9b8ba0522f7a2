package org.cellsizer.cells.logic;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.cellsizer.core.InputException;
import org.cellsizer.core.circuit.Cell;
import org.cellsizer.core.circuit.Pin;
import org.cellsizer.core.circuit.Transistor;
import org.cellsizer.core.logic.NetRole;

/** Finds the nets that a second supply, and not the main one, takes high. */
final class SupplyDomains {
  private SupplyDomains() {}

  /**
   * The high voltage of each such net. A stage swings to the highest supply that it touches, and an
   * input to the lowest of the stages that it drives.
   *
   * @param supplies volts by pin name
   */
  static Map<Integer, Double> of(
      Cell cell,
      Connections connections,
      NetRole[] roles,
      List<List<Integer>> stages,
      Map<String, Double> supplies) {
    Map<Integer, Double> byWire = new TreeMap<>();
    for (Pin pin : cell.pins()) {
      supplies.forEach(
          (name, volts) -> {
            if (name.equalsIgnoreCase(pin.name())) {
              if (roles[pin.net()] != NetRole.SUPPLY) {
                throw new InputException(
                    cell.location(),
                    pin.name()
                        + " is given a voltage, but is no supply of "
                        + cell.name()
                        + "; correct the name, or add --supply "
                        + pin.name());
              }
              byWire.put(connections.wire(pin.net()), volts);
            }
          });
    }
    Map<Integer, Double> rails = Map.copyOf(byWire);
    for (List<Integer> stage : rails.isEmpty() ? List.<List<Integer>>of() : stages) {
      List<Transistor> transistors = stage.stream().map(cell.transistors()::get).toList();
      List<Integer> wires =
          transistors.stream()
              .flatMap(t -> Stream.of(t.drain(), t.source()))
              .map(connections::wire)
              .toList();
      double high =
          IntStream.range(0, roles.length)
              .filter(net -> roles[net] == NetRole.SUPPLY && wires.contains(connections.wire(net)))
              .mapToDouble(
                  net -> rails.getOrDefault(connections.wire(net), Double.POSITIVE_INFINITY))
              .max()
              .orElse(Double.POSITIVE_INFINITY);
      for (int net = 0; Double.isFinite(high) && net < roles.length; net++) {
        int wire = connections.wire(net);
        boolean drives =
            roles[net] == NetRole.INPUT
                && transistors.stream().anyMatch(t -> connections.wire(t.gate()) == wire);
        if (drives || (!roles[net].isRail() && wires.contains(wire))) {
          byWire.merge(wire, high, Math::min);
        }
      }
    }
    Map<Integer, Double> byNet = new TreeMap<>();
    IntStream.range(0, roles.length)
        .forEach(
            net ->
                Optional.ofNullable(byWire.get(connections.wire(net)))
                    .ifPresent(volts -> byNet.put(net, volts)));
    return byNet;
  }
}
