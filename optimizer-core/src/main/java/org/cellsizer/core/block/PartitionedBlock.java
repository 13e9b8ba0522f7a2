package org.cellsizer.core.block;

import java.util.Collections;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntPredicate;
import org.cellsizer.core.circuit.Cell;
import org.cellsizer.core.circuit.Pin;
import org.cellsizer.core.logic.NetRole;
import org.cellsizer.core.technology.SizableCell;

/**
 * A circuit with too many inputs to enumerate, cut into units. Nets that resistors join are one.
 *
 * @param flat all its transistors, and the names of its nets
 * @param roles only whether a net is a rail
 * @param wires those that the netlist or a SPEF file describes
 */
public record PartitionedBlock(
    Cell flat,
    List<NetRole> roles,
    List<Pin> inputs,
    List<Pin> outputs,
    List<Unit> units,
    Map<Integer, Wire> wires) {
  public String name() {
    return flat.name();
  }

  public int netCount() {
    return flat.netCount();
  }

  public String netName(int net) {
    return flat.netName(net);
  }

  public PartitionedBlock withUnits(List<Unit> others) {
    return new PartitionedBlock(flat, roles, inputs, outputs, others, wires);
  }

  public PartitionedBlock withWires(Map<Integer, Wire> others) {
    return new PartitionedBlock(flat, roles, inputs, outputs, units, others);
  }

  /**
   * The same with an estimate for each net that has no wire: so much capacitance for each unit that
   * it drives.
   */
  public PartitionedBlock withWireLoads(double perSink) {
    return withWireLoads(perSink, wires::containsKey);
  }

  /**
   * The same, given the nets whose wires are described. Any other keeps what its cells' pins add.
   */
  public PartitionedBlock withWireLoads(double perSink, IntPredicate isDescribed) {
    Map<Integer, Integer> sinks = new HashMap<>();
    units.forEach(
        unit ->
            unit.type()
                .logic()
                .inputs()
                .forEach(pin -> sinks.merge(unit.net(pin), 1, Integer::sum)));
    Map<Integer, Wire> all = new HashMap<>(wires);
    sinks.keySet().removeIf(isDescribed::test);
    sinks.forEach((net, count) -> all.put(net, wire(net).plus(count * perSink)));
    return withWires(all);
  }

  public Wire wire(int net) {
    Wire wire = wires.get(net);
    return wire == null ? Wire.lumped(0) : wire;
  }

  /** The distinct types of its units. */
  public List<SizableCell> types() {
    Set<SizableCell> seen = Collections.newSetFromMap(new IdentityHashMap<>());
    return units.stream().map(Unit::type).filter(seen::add).toList();
  }

  /** The sum of W x L over all fingers. */
  public double area() {
    return flat.transistors().stream()
        .mapToDouble(each -> each.width() * each.fingerCount() * each.kind().length())
        .sum();
  }
}
