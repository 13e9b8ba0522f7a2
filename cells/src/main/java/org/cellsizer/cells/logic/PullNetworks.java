package org.cellsizer.cells.logic;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.cellsizer.core.circuit.Cell;
import org.cellsizer.core.circuit.Pin;
import org.cellsizer.core.circuit.Polarity;
import org.cellsizer.core.circuit.Transistor;
import org.cellsizer.core.logic.Level;
import org.cellsizer.core.logic.NetRole;
import org.cellsizer.core.logic.Output;

/**
 * Which rails a pin's own stage can pull it to, even if stored state decides when.
 *
 * @param vectors what the inputs alone decide
 */
record PullNetworks(
    Cell cell, Connections connections, List<NetRole> rails, List<SwitchNetwork.Settled> vectors) {
  /** Whether it is the output of a complementary stage. */
  boolean bothWays(Pin pin) {
    return Stream.of(Polarity.values()).allMatch(polarity -> reachesRail(pin, polarity));
  }

  /** The constant of a tie cell's pin, which is pulled one way alone. */
  Optional<Output> tie(Pin pin) {
    return Stream.of(Polarity.values())
        .filter(
            polarity ->
                reachesRail(pin, polarity)
                    && !connections.onChannel(pin.net(), polarity.opposite()))
        .findFirst()
        .map(polarity -> Output.of(pin, polarity == Polarity.P ? "1" : "0", ""));
  }

  private boolean mayConduct(Transistor transistor) {
    Level off = transistor.polarity() == Polarity.N ? Level.LOW : Level.HIGH;
    return vectors.stream().anyMatch(vector -> vector.state().level(transistor.gate()) != off);
  }

  /** Beyond a net that both polarities touch, a channel is a pass gate. */
  private boolean reachesRail(Pin pin, Polarity polarity) {
    NetRole rail = polarity == Polarity.N ? NetRole.GROUND : NetRole.SUPPLY;
    int start = connections.wire(pin.net());
    // A transistor that the pin itself steers is a clamp.
    List<Transistor> own =
        cell.transistors().stream()
            .filter(
                each ->
                    each.polarity() == polarity
                        && mayConduct(each)
                        && connections.wire(each.gate()) != start)
            .toList();
    Set<Integer> seen = new HashSet<>(Set.of(start));
    Deque<Integer> open = new ArrayDeque<>(seen);
    while (!open.isEmpty()) {
      int wire = open.pop();
      for (Transistor each : own) {
        boolean atDrain = connections.wire(each.drain()) == wire;
        if (atDrain || connections.wire(each.source()) == wire) {
          int beyond = atDrain ? each.source() : each.drain();
          if (rails.get(beyond) == rail) {
            return true;
          } else if (!connections.onChannel(beyond, polarity.opposite())
              && seen.add(connections.wire(beyond))) {
            open.push(connections.wire(beyond));
          }
        }
      }
    }
    return false;
  }
}
