package org.cellsizer.cells.block;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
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
  private final Map<String, Integer> nets = new HashMap<>();
  private final Map<String, Placement> instances = new LinkedHashMap<>();
  private final int[] unitOfTransistor;
  private final NetUnion wires;

  public BlockNames(PartitionedBlock block, List<Placement> placements) {
    this.block = block;
    wires = block.flat().wires();
    for (int net = 0; net < block.netCount(); net++) {
      for (String name : block.flat().netNames().get(net)) {
        add(nets, name, wires.root(net));
      }
    }
    placements.forEach(instance -> add(instances, instance.path(), instance));
    unitOfTransistor = new int[block.flat().transistors().size()];
    for (int unit = 0; unit < block.units().size(); unit++) {
      for (int transistor : block.units().get(unit).transistors()) {
        unitOfTransistor[transistor] = unit;
      }
    }
  }

  /** Verilog tells names apart by case and SPICE does not, so the exact spelling comes first. */
  private static <T> void add(Map<String, T> known, String name, T value) {
    known.put(plain(name), value);
    known.putIfAbsent(" " + plain(name).toLowerCase(Locale.ROOT), value);
  }

  private static String plain(String name) {
    return name.replace("\\", "").replace(" ", "").replace('<', '[').replace('>', ']');
  }

  private static <T> List<T> find(Map<String, T> known, String pattern) {
    String name = plain(pattern);
    T exact = known.getOrDefault(name, known.get(" " + name.toLowerCase(Locale.ROOT)));
    if (exact != null || !name.matches(".*[*?].*")) {
      return Stream.ofNullable(exact).toList();
    }
    Glob glob = new Glob(name);
    return known.entrySet().stream()
        .filter(entry -> !entry.getKey().startsWith(" ") && glob.matches(entry.getKey()))
        .map(Map.Entry::getValue)
        .distinct()
        .toList();
  }

  public PartitionedBlock block() {
    return block;
  }

  List<Integer> nets(String pattern) {
    return find(nets, pattern);
  }

  /** The name of a bus stands for its bits. */
  List<Pin> ports(String pattern) {
    Map<String, Pin> all = new LinkedHashMap<>();
    Stream.concat(block.inputs().stream(), block.outputs().stream())
        .forEach(port -> add(all, port.name(), port));
    List<Pin> found = find(all, pattern);
    return found.isEmpty() ? find(all, pattern + "[*]") : found;
  }

  /**
   * In a SPICE netlist the name of an instance starts with an X, which other files may leave out.
   */
  private List<Placement> instances(String pattern) {
    List<Placement> found = find(instances, pattern);
    return found.isEmpty() ? find(instances, pattern.replaceAll("(^|/)", "$1X")) : found;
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
                        unit ->
                            unit.transistors().size() > instance.count()
                                && !unit.name().startsWith("(")))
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
        if (new Glob(plain(pinPattern)).matches(plain(pin.name()))
            && !block.roles().get(net).isRail()) {
          units(instance)
              .filter(unit -> block.units().get(unit).nets().contains(net))
              .forEach(unit -> points.add(new Constraints.Point(unit, net)));
        }
      }
    }
    return points;
  }
}
