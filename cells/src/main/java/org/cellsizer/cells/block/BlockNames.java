package org.cellsizer.cells.block;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.cellsizer.cells.netlist.Placement;
import org.cellsizer.core.Glob;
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

  public BlockNames(PartitionedBlock block, List<Placement> placements) {
    this.block = block;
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

  List<Integer> nets(String pattern) {
    return nets.find(pattern);
  }

  /** The name of a bus stands for its bits. */
  List<Pin> ports(String pattern) {
    NameIndex<Pin> all = new NameIndex<>();
    Stream.concat(block.inputs().stream(), block.outputs().stream())
        .forEach(port -> all.add(port.name(), port));
    List<Pin> found = all.find(pattern);
    return found.isEmpty() ? all.find(pattern + "[*]") : found;
  }

  /**
   * In a SPICE netlist the name of an instance starts with an X, which other files may leave out.
   */
  private List<Placement> instances(String pattern) {
    List<Placement> found = instances.find(pattern);
    return found.isEmpty() ? instances.find(pattern.replaceAll("(^|/)", "$1X")) : found;
  }

  private IntStream units(Placement instance) {
    return Arrays.stream(unitOfTransistor, instance.first(), instance.first() + instance.count())
        .distinct();
  }

  /** The units within the instances that match. */
  List<Integer> units(String pattern) {
    return instances(pattern).stream().flatMapToInt(this::units).distinct().boxed().toList();
  }

  /** The units of which an instance that matches is only a part. */
  List<String> around(String pattern) {
    return instances(pattern).stream()
        .flatMap(
            instance ->
                units(instance)
                    .mapToObj(block.units()::get)
                    .filter(
                        unit -> unit.transistors().size() > instance.count() && unit.isInstance()))
        .map(Unit::name)
        .distinct()
        .toList();
  }

  /** The units on the pins that match {@code INSTANCE/PIN}, each with its net. */
  List<Constraints.Point> pins(String instancePattern, String pinPattern) {
    List<Constraints.Point> points = new ArrayList<>();
    for (Placement instance : instances(instancePattern)) {
      for (Pin pin : instance.pins()) {
        int net = wires.root(pin.net());
        if (new Glob(NameIndex.plain(pinPattern)).matches(NameIndex.plain(pin.name()))
            && !block.roles().get(net).isRail()) {
          units(instance)
              .filter(unit -> block.units().get(unit).nets().contains(net))
              .forEach(unit -> points.add(new Constraints.Point(unit, net)));
        }
      }
    }
    return points;
  }

  /** The net with just this name, which is no pattern. */
  Optional<Integer> net(String name) {
    return nets.named(name);
  }
}
