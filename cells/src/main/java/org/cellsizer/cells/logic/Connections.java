package org.cellsizer.cells.logic;

import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.cellsizer.core.circuit.Cell;
import org.cellsizer.core.circuit.NetUnion;
import org.cellsizer.core.circuit.Polarity;
import org.cellsizer.core.circuit.Transistor;

/** Which terminals of which polarity each net of a cell touches, looking through resistors. */
final class Connections {
  /** One terminal class of one polarity. */
  private enum Touch {
    N_CHANNEL,
    P_CHANNEL,
    N_BULK,
    P_BULK,
    GATE
  }

  private final int[] wire;
  private final List<Set<Touch>> touches = new ArrayList<>();

  Connections(Cell cell) {
    NetUnion wires = cell.wires();
    wire = IntStream.range(0, cell.netCount()).map(wires::root).toArray();
    for (int net = 0; net < wire.length; net++) {
      touches.add(EnumSet.noneOf(Touch.class));
    }
    for (Transistor t : cell.transistors()) {
      boolean n = t.polarity() == Polarity.N;
      at(t.gate()).add(Touch.GATE);
      at(t.bulk()).add(n ? Touch.N_BULK : Touch.P_BULK);
      if (wire[t.drain()] != wire[t.source()]) {
        at(t.drain()).add(n ? Touch.N_CHANNEL : Touch.P_CHANNEL);
        at(t.source()).add(n ? Touch.N_CHANNEL : Touch.P_CHANNEL);
      }
    }
  }

  private Set<Touch> at(int net) {
    return touches.get(wire[net]);
  }

  /** The lowest net that resistors join this one to. To the logic they are all one wire. */
  int wire(int net) {
    return wire[net];
  }

  boolean onGate(int net) {
    return at(net).contains(Touch.GATE);
  }

  boolean onChannel(int net) {
    return onChannel(net, Polarity.N) || onChannel(net, Polarity.P);
  }

  boolean onChannel(int net, Polarity polarity) {
    return at(net).contains(polarity == Polarity.N ? Touch.N_CHANNEL : Touch.P_CHANNEL);
  }

  boolean onBulk(int net, Polarity polarity) {
    return at(net).contains(polarity == Polarity.N ? Touch.N_BULK : Touch.P_BULK);
  }

  /** Whether the net drives no gate and touches channels of this polarity and no other. */
  boolean onlyOnChannels(int net, Polarity polarity) {
    return !onGate(net) && onChannel(net, polarity) && !onChannel(net, polarity.opposite());
  }
}
