package org.cellsizer.cells.logic;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.cellsizer.core.circuit.Cell;
import org.cellsizer.core.circuit.Pin;
import org.cellsizer.core.circuit.Polarity;
import org.cellsizer.core.circuit.Transistor;
import org.cellsizer.core.logic.CellState;
import org.cellsizer.core.logic.Level;
import org.cellsizer.core.logic.NetRole;

/** A cell as ideal switches, settled from nothing but its rails and inputs. */
final class SwitchNetwork {
  /**
   * The cell under one input vector.
   *
   * @param contended a net that is pulled both ways, or -1
   * @param loose a net that controls a switch but has no level, or -1
   */
  record Settled(CellState state, int contended, int loose) {}

  private record Switch(int gate, int first, int second, Level closesAt) {}

  private final Connections connections;
  private final NetRole[] rails;
  private final List<Switch> switches = new ArrayList<>();

  SwitchNetwork(Cell cell, Connections connections, NetRole[] rails) {
    this.connections = connections;
    this.rails = rails;
    for (Transistor t : cell.transistors()) {
      int first = connections.wire(t.drain());
      int second = connections.wire(t.source());
      if (first != second) {
        switches.add(
            new Switch(
                connections.wire(t.gate()),
                first,
                second,
                t.polarity() == Polarity.N ? Level.HIGH : Level.LOW));
      }
    }
  }

  /** The level of each wire that is a rail or an input; all others float. */
  static Level[] driven(Connections connections, NetRole[] rails, List<Pin> inputs, int vector) {
    Level[] levels = new Level[rails.length];
    Arrays.fill(levels, Level.FLOATING);
    for (int net = 0; net < rails.length; net++) {
      if (rails[net].isRail()) {
        levels[connections.wire(net)] = rails[net] == NetRole.SUPPLY ? Level.HIGH : Level.LOW;
      }
    }
    for (int i = 0; i < inputs.size(); i++) {
      levels[connections.wire(inputs.get(i).net())] =
          (vector >> i & 1) == 1 ? Level.HIGH : Level.LOW;
    }
    return levels;
  }

  /** Settles every vector. Input i is bit i of the vector's index. */
  List<Settled> settleAll(List<Pin> inputs) {
    return IntStream.range(0, 1 << inputs.size())
        .mapToObj(vector -> settle(inputs, vector))
        .toList();
  }

  /**
   * Levels spread through the switches that are known to be closed. A switch of unknown state
   * counts as open until its gate is reached; that lets a level shifter's pull-down win, and leaves
   * a storage loop without a level.
   */
  private Settled settle(List<Pin> inputs, int vector) {
    Level[] levels = driven(connections, rails, inputs, vector);
    int contended = -1;
    boolean changed = true;
    while (changed) {
      changed = false;
      for (Switch s : switches) {
        Level first = levels[s.first()];
        Level second = levels[s.second()];
        if (levels[s.gate()] == s.closesAt() && first != second) {
          if (first == Level.FLOATING || second == Level.FLOATING) {
            levels[s.first()] = first == Level.FLOATING ? second : first;
            levels[s.second()] = levels[s.first()];
            changed = true;
          } else {
            contended = rails[s.first()].isRail() ? s.second() : s.first();
          }
        }
      }
    }
    int loose =
        switches.stream()
            .mapToInt(Switch::gate)
            .filter(gate -> levels[gate] == Level.FLOATING)
            .findFirst()
            .orElse(-1);
    List<Level> byNet =
        IntStream.range(0, levels.length).mapToObj(net -> levels[connections.wire(net)]).toList();
    return new Settled(CellState.decided(byNet), contended, loose);
  }
}
