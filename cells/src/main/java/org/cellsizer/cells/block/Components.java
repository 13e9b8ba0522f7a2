package org.cellsizer.cells.block;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.cellsizer.cells.logic.CellRecognizer;
import org.cellsizer.cells.logic.RailNames;
import org.cellsizer.core.circuit.Cell;
import org.cellsizer.core.circuit.NetUnion;
import org.cellsizer.core.circuit.Pin;
import org.cellsizer.core.circuit.Transistor;
import org.cellsizer.core.logic.NetRole;

/** A block's channel-connected components, and its ports. Nets are the roots of their wires. */
final class Components {
  final Cell flat;
  final List<NetRole> roles;
  final PortDirections directions;

  /** The transistors of each component. */
  final List<List<Integer>> members = new ArrayList<>();

  private final int[] wire;
  private final int[] ofTransistor;
  private final int[] driver;
  private final List<List<Integer>> gatesOn;
  private final BitSet outputs = new BitSet();
  private final BitSet sources = new BitSet();

  Components(Cell flat, Collection<Pin> declaredInputs, RailNames rails) {
    this.flat = flat;
    NetUnion wires = flat.wires();
    wire = IntStream.range(0, flat.netCount()).map(wires::root).toArray();
    NetRole[] found = CellRecognizer.rails(flat, rails).toArray(NetRole[]::new);
    IntStream.range(0, wire.length)
        .filter(net -> found[net].isRail())
        .forEach(net -> found[wire[net]] = found[net]);
    roles = List.of(found);
    gatesOn = Stream.<List<Integer>>generate(() -> new ArrayList<>(0)).limit(wire.length).toList();
    IntStream.range(0, flat.transistors().size())
        .forEach(index -> gatesOn.get(gate(index)).add(index));
    directions = new PortDirections(this, declaredInputs);
    directions.inputs.forEach(port -> sources.set(port.net()));
    directions.outputs.forEach(port -> outputs.set(port.net()));
    ofTransistor = new int[flat.transistors().size()];
    driver = new int[wire.length];
    Arrays.fill(driver, -1);
    connect();
  }

  int wire(int net) {
    return wire[net];
  }

  int gate(int transistor) {
    return wire[flat.transistors().get(transistor).gate()];
  }

  IntStream channel(int transistor) {
    Transistor own = flat.transistors().get(transistor);
    return IntStream.of(wire[own.drain()], wire[own.source()]);
  }

  /**
   * The component whose channels a net is on; -1 for a rail, an input or a net that nothing drives.
   */
  int driver(int net) {
    return driver[net];
  }

  int of(int transistor) {
    return ofTransistor[transistor];
  }

  List<Integer> gatesOn(int net) {
    return gatesOn.get(net);
  }

  boolean isOutput(int net) {
    return outputs.get(net) && !sources.get(net);
  }

  private void connect() {
    NetUnion union = new NetUnion();
    IntFunction<int[]> inner =
        index ->
            channel(index).filter(net -> !roles.get(net).isRail() && !sources.get(net)).toArray();
    for (int index = 0; index < ofTransistor.length; index++) {
      int[] ends = inner.apply(index);
      Arrays.stream(ends).forEach(net -> union.join(net, ends[0]));
    }
    Map<Integer, Integer> byRoot = new HashMap<>();
    for (int index = 0; index < ofTransistor.length; index++) {
      int[] ends = inner.apply(index);
      int component =
          byRoot.computeIfAbsent(
              ends.length == 0 ? -1 - index : union.root(ends[0]), unused -> members.size());
      if (component == members.size()) {
        members.add(new ArrayList<>());
      }
      members.get(component).add(index);
      ofTransistor[index] = component;
      Arrays.stream(ends).forEach(net -> driver[net] = component);
    }
  }

  /** The nets that steer or feed some transistors, and that they do not drive themselves. */
  Set<Integer> inputsOf(Collection<Integer> transistors) {
    Set<Integer> own = transistors.stream().map(this::of).collect(Collectors.toSet());
    return transistors.stream()
        .flatMapToInt(index -> IntStream.concat(IntStream.of(gate(index)), channel(index)))
        .filter(net -> !roles.get(net).isRail() && !own.contains(driver[net]))
        .boxed()
        .collect(Collectors.toCollection(LinkedHashSet::new));
  }

  /** The nets that some transistors drive, and that are ports or steer other transistors. */
  Set<Integer> outputsOf(Collection<Integer> transistors) {
    Set<Integer> own = transistors.stream().map(this::of).collect(Collectors.toSet());
    return transistors.stream()
        .flatMapToInt(this::channel)
        .filter(
            net ->
                driver[net] >= 0
                    && (isOutput(net)
                        || gatesOn.get(net).stream().anyMatch(other -> !own.contains(of(other)))))
        .boxed()
        .collect(Collectors.toCollection(LinkedHashSet::new));
  }

  /** The input of the inverter that alone drives a net, if one does. */
  OptionalInt inverted(int net) {
    List<Integer> own = driver[net] < 0 ? List.of() : members.get(driver[net]);
    boolean inverter =
        own.stream().map(this::gate).distinct().count() == 1
            && own.stream()
                .allMatch(
                    index -> channel(index).filter(end -> roles.get(end).isRail()).count() == 1)
            && own.stream()
                    .map(index -> flat.transistors().get(index).polarity())
                    .distinct()
                    .count()
                == 2;
    return inverter && !roles.get(gate(own.get(0))).isRail()
        ? OptionalInt.of(gate(own.get(0)))
        : OptionalInt.empty();
  }
}
