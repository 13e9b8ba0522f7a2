package org.cellsizer.cells.block;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.cellsizer.cells.netlist.Placement;
import org.cellsizer.cells.verilog.GateNetlist;
import org.cellsizer.core.block.PartitionedBlock;
import org.cellsizer.core.block.Unit;
import org.cellsizer.core.circuit.Cell;
import org.cellsizer.core.circuit.Pin;
import org.cellsizer.core.logic.NetRole;
import org.cellsizer.core.technology.SizableCell;

/**
 * A gate-level netlist as a block whose units are whole library cells, with all their parasitics.
 * It has no transistors of its own: where a block lists a unit's transistors, this lists its gate.
 *
 * @param gates the gate of each unit
 */
public record GateBlock(BlockNames names, List<GateNetlist.Gate> gates) {
  /**
   * Gates without transistors or signals, like fill cells, diodes and ties to a rail, become no
   * units.
   */
  public static GateBlock of(
      GateNetlist netlist,
      Function<GateNetlist.Gate, SizableCell> types,
      Consumer<String> warnings) {
    List<List<String>> netNames = netlist.netNames();
    List<NetRole> roles = new ArrayList<>(Collections.nCopies(netNames.size(), NetRole.INTERNAL));
    roles.set(GateNetlist.SUPPLY, NetRole.SUPPLY);
    roles.set(GateNetlist.GROUND, NetRole.GROUND);
    List<Unit> units = new ArrayList<>();
    List<GateNetlist.Gate> kept = new ArrayList<>();
    List<Placement> placements = new ArrayList<>();
    List<Integer> unitsBefore = new ArrayList<>(List.of(0));
    for (GateNetlist.Gate gate : netlist.gates()) {
      SizableCell type = types.apply(gate);
      List<Integer> nets = nets(gate, type, roles);
      boolean isTimed = !type.cell().transistors().isEmpty() && !type.logic().outputs().isEmpty();
      placements.add(
          new Placement(gate.path(), gate.cell(), units.size(), isTimed ? 1 : 0, gate.pins()));
      if (isTimed) {
        units.add(new Unit(gate.path(), gate.cell(), type, nets, List.of(units.size()), true));
        kept.add(gate);
      }
      unitsBefore.add(units.size());
    }
    for (GateNetlist.Scope scope : netlist.scopes()) {
      int first = unitsBefore.get(scope.first());
      placements.add(
          new Placement(
              scope.path(),
              scope.module(),
              first,
              unitsBefore.get(scope.first() + scope.count()) - first,
              scope.pins()));
    }
    Cell flat =
        new Cell(
            netlist.name(),
            netlist.location(),
            netNames,
            netlist.ports(),
            Set.of(),
            Set.of(),
            List.of(),
            List.of(),
            List.of());
    PartitionedBlock block =
        new PartitionedBlock(flat, roles, netlist.inputs(), netlist.outputs(), units, Map.of());
    warnOfBidirectionalPorts(block, warnings);
    return new GateBlock(new BlockNames(block, placements), kept);
  }

  /**
   * The design's net for each net of a cell. A net on a pin that the cell ties to a rail becomes
   * that rail.
   */
  private static List<Integer> nets(GateNetlist.Gate gate, SizableCell type, List<NetRole> roles) {
    List<Integer> nets =
        new ArrayList<>(Collections.nCopies(type.cell().netCount(), GateNetlist.GROUND));
    for (Pin own : type.cell().pins()) {
      int net =
          gate.pins().stream()
              .filter(pin -> pin.name().equals(own.name()))
              .findFirst()
              .orElseThrow()
              .net();
      NetRole role = type.logic().roles().get(own.net());
      if (role.isRail()) {
        roles.set(net, net > GateNetlist.GROUND ? role : roles.get(net));
      } else {
        nets.set(own.net(), net);
      }
    }
    return List.copyOf(nets);
  }

  private static void warnOfBidirectionalPorts(PartitionedBlock block, Consumer<String> warnings) {
    Set<Pin> directed =
        Stream.concat(block.inputs().stream(), block.outputs().stream())
            .collect(Collectors.toSet());
    List<String> both =
        block.flat().pins().stream()
            .filter(port -> !directed.contains(port))
            .filter(
                port -> block.units().stream().anyMatch(unit -> unit.nets().contains(port.net())))
            .map(Pin::name)
            .toList();
    if (!both.isEmpty()) {
      warnings.accept(
          block.flat().location()
              + ": no path is timed from or to the inout ports "
              + String.join(", ", both));
    }
  }
}
