package org.cellsizer.cells.block;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.cellsizer.cells.netlist.Placement;
import org.cellsizer.core.block.Constraints;
import org.cellsizer.core.block.PartitionedBlock;
import org.cellsizer.core.block.Unit;
import org.cellsizer.core.circuit.NetUnion;
import org.cellsizer.core.circuit.Pin;

/** Finds a block's nets, ports and instances by the names that other files use for them. */
public final class BlockNames {
  private final PartitionedBlock block;
  private final NameIndex<Integer> nets = new NameIndex<>();
  private final NameIndex<Placement> instances = new NameIndex<>();
  private final int[] unitOfTransistor;
  private final NetUnion wires;

  private final List<Placement> placements;
  private final boolean isVerilog;

  /** Of a block in SPICE, whose names have no case. */
  public BlockNames(PartitionedBlock block, List<Placement> placements) {
    this(block, placements, false);
  }

  /** Of a block in Verilog or in SPICE. */
  public BlockNames(PartitionedBlock block, List<Placement> placements, boolean isVerilog) {
    this.block = block;
    this.placements = placements;
    this.isVerilog = isVerilog;
    wires = block.flat().wires();
    for (int net = 0; net < block.netCount(); net++) {
      for (String name : block.flat().netNames().get(net)) {
        nets.add(name, wires.root(net));
      }
    }
    placements.forEach(instance -> instances.add(instance.path(), instance));
    unitOfTransistor = new int[Math.max(block.flat().transistors().size(), block.units().size())];
    for (int unit = 0; unit < block.units().size(); unit++) {
      for (int transistor : block.units().get(unit).transistors()) {
        unitOfTransistor[transistor] = unit;
      }
    }
  }

  public PartitionedBlock block() {
    return block;
  }

  List<Placement> placements() {
    return placements;
  }

  boolean isVerilog() {
    return isVerilog;
  }

  /** The net of the block that a net of its netlist is a part of. */
  int wire(int net) {
    return wires.root(net);
  }

  boolean isRail(int net) {
    return block.roles().get(wire(net)).isRail();
  }

  /** Also those that carry no signal. */
  List<Pin> ports() {
    Map<String, Pin> all = new LinkedHashMap<>();
    block.flat().pins().stream()
        .filter(pin -> !isRail(pin.net()))
        .forEach(pin -> all.put(pin.name(), new Pin(pin.name(), wire(pin.net()))));
    Stream.concat(block.inputs().stream(), block.outputs().stream())
        .forEach(port -> all.put(port.name(), port));
    return List.copyOf(all.values());
  }

  /** The units within an instance. */
  IntStream units(Placement instance) {
    return Arrays.stream(unitOfTransistor, instance.first(), instance.first() + instance.count())
        .distinct();
  }

  /** The unit of which an instance is only a part. */
  Optional<Unit> around(Placement instance) {
    return units(instance)
        .mapToObj(block.units()::get)
        .filter(unit -> unit.transistors().size() > instance.count() && unit.isInstance())
        .findFirst();
  }

  /** The units on a pin of an instance, each with its net. */
  List<Constraints.Point> points(Placement instance, Pin pin) {
    int net = wire(pin.net());
    return units(instance)
        .filter(unit -> !isRail(net) && block.units().get(unit).nets().contains(net))
        .mapToObj(unit -> new Constraints.Point(unit, net))
        .toList();
  }

  /** The same by the names of an instance and its pin; empty if there is no such pin. */
  Optional<List<Constraints.Point>> points(String instanceName, String pinName) {
    return instance(instanceName)
        .flatMap(instance -> pin(instance, pinName).map(pin -> points(instance, pin)));
  }

  Optional<Integer> netOnPin(String instanceName, String pinName) {
    return instance(instanceName)
        .flatMap(instance -> pin(instance, pinName))
        .map(pin -> wire(pin.net()));
  }

  /**
   * In a SPICE netlist the name of an instance starts with an X, which other files may leave out.
   */
  private Optional<Placement> instance(String name) {
    return instances.named(name).or(() -> instances.named(name.replaceAll("(^|/)", "$1X")));
  }

  private static Optional<Pin> pin(Placement instance, String name) {
    return instance.pins().stream()
        .filter(pin -> NameIndex.plain(pin.name()).equalsIgnoreCase(NameIndex.plain(name)))
        .findFirst();
  }

  /** The net with just this name, which is no pattern. */
  Optional<Integer> net(String name) {
    return nets.named(name);
  }

  /** Stands for a unit of loose transistors, by the first of them. */
  Placement asInstance(Unit unit) {
    return new Placement(
        unit.name(),
        unit.label(),
        unit.transistors().get(0),
        1,
        unit.type().cell().pins().stream()
            .map(pin -> new Pin(block.netName(unit.net(pin)), unit.net(pin)))
            .toList());
  }
}
