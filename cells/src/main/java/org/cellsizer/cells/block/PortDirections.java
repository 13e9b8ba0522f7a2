package org.cellsizer.cells.block;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.cellsizer.core.circuit.Cell;
import org.cellsizer.core.circuit.NetUnion;
import org.cellsizer.core.circuit.Pin;
import org.cellsizer.core.circuit.Polarity;

/** Tells a block's inputs from its outputs, by the netlist's word or else by its transistors. */
final class PortDirections {
  final List<Pin> inputs = new ArrayList<>();
  final List<Pin> outputs = new ArrayList<>();

  /** The outputs that are declared as inputs too. */
  final List<Pin> twoWay = new ArrayList<>();

  /** The inputs that nothing shows to be inputs: they are on pass gates alone. */
  final List<Pin> doubtful = new ArrayList<>();

  private final Components components;
  private final Cell flat;
  private final BitSet ports = new BitSet();
  private final BitSet driven = new BitSet();

  /** For each port, the nets at the other ends of its channels. */
  private final Map<Integer, Set<Integer>> neighbours = new HashMap<>();

  PortDirections(Components components, Collection<Pin> declaredInputs) {
    this.components = components;
    flat = components.flat;
    Stream<Pin> globals =
        flat.globals().stream().sorted().map(net -> new Pin(flat.netName(net), net));
    List<Pin> pins =
        Stream.concat(flat.pins().stream(), globals)
            .distinct()
            .filter(pin -> !isRail(components.wire(pin.net())))
            .toList();
    pins.forEach(pin -> ports.set(components.wire(pin.net())));
    Stream.of(Polarity.values()).forEach(this::findDriven);
    for (int index = 0; index < flat.transistors().size(); index++) {
      int[] ends = components.channel(index).toArray();
      for (int end = 0; end < 2; end++) {
        if (ports.get(ends[end]) && ends[0] != ends[1]) {
          neighbours.computeIfAbsent(ends[end], unused -> new HashSet<>()).add(ends[1 - end]);
        }
      }
    }
    Set<Pin> declared = Set.copyOf(declaredInputs);
    for (Pin pin : pins) {
      int net = components.wire(pin.net());
      boolean output =
          driven.get(net)
              || (!declared.contains(pin)
                  && (flat.declaredOutputs().contains(pin.net()) || isBehindPassGates(net)));
      (output ? outputs : inputs).add(new Pin(pin.name(), net));
      if (output && declared.contains(pin) && flat.declaredOutputs().contains(pin.net())) {
        twoWay.add(new Pin(pin.name(), net));
      }
      if (!output && !declared.contains(pin) && !steers(net) && neighbours.containsKey(net)) {
        doubtful.add(pin);
      }
    }
  }

  private boolean isRail(int net) {
    return components.roles.get(net).isRail();
  }

  private boolean steers(int net) {
    return !components.gatesOn(net).isEmpty();
  }

  /** Marks the nets that transistors of one polarity join to a rail. */
  private void findDriven(Polarity polarity) {
    IntPredicate isOwn = index -> flat.transistors().get(index).polarity() == polarity;
    int[] own = IntStream.range(0, flat.transistors().size()).filter(isOwn).toArray();
    BitSet opposite = new BitSet();
    IntStream.range(0, flat.transistors().size())
        .filter(isOwn.negate())
        .flatMap(components::channel)
        .forEach(opposite::set);
    // Only through nets that the other polarity does not touch: beyond those it is a pass gate.
    NetUnion joined = new NetUnion();
    for (int index : own) {
      int[] ends =
          components.channel(index).filter(net -> !isRail(net) && !opposite.get(net)).toArray();
      Arrays.stream(ends).forEach(net -> joined.join(net, ends[0]));
    }
    Set<Integer> fed = new HashSet<>();
    Arrays.stream(own)
        .filter(index -> components.channel(index).anyMatch(this::isRail))
        .flatMap(components::channel)
        .forEach(
            net -> {
              driven.set(net);
              fed.add(opposite.get(net) ? -1 : joined.root(net));
            });
    Arrays.stream(own)
        .filter(index -> components.channel(index).anyMatch(net -> fed.contains(joined.root(net))))
        .flatMap(components::channel)
        .forEach(driven::set);
  }

  /**
   * Whether pass gates bring a port something that can only be meant for it: a driven net that
   * steers nothing, and so stores nothing; an input that also steers; or a choice of ports.
   */
  private boolean isBehindPassGates(int port) {
    Set<Integer> others = neighbours.getOrDefault(port, Set.of());
    return !steers(port)
        && (others.stream()
                .anyMatch(net -> steers(net) ? ports.get(net) && !driven.get(net) : driven.get(net))
            || others.stream()
                    .filter(
                        net -> ports.get(net) && neighbours.getOrDefault(net, Set.of()).size() == 1)
                    .count()
                > 1);
  }
}
