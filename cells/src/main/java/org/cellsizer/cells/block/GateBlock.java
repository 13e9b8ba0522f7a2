package org.cellsizer.cells.block;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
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
import org.cellsizer.core.logic.Output;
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
    Set<Integer> inouts =
        netlist.ports().stream().map(Pin::net).collect(Collectors.toCollection(HashSet::new));
    netlist.outputs().forEach(port -> inouts.remove(port.net()));
    for (GateNetlist.Gate gate : netlist.gates()) {
      SizableCell type = types.apply(gate);
      List<Integer> nets = nets(gate, type, roles);
      if (type.logic().outputs().stream()
          .anyMatch(
              output ->
                  inouts.contains(nets.get(output.pin().net()))
                      && type.logic().isThreeState(output.pin())
                      && type.cell().transistors().stream()
                          .anyMatch(own -> own.gate() == output.pin().net()))) {
        warnings.accept(
            gate.location()
                + ": "
                + gate.path()
                + " also reads its bidirectional pin, and the paths that come in there are not"
                + " timed");
      }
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
        new PartitionedBlock(
            flat,
            roles,
            ports(netlist, true, units),
            ports(netlist, false, units),
            units,
            Map.of());
    return new GateBlock(new BlockNames(block, placements, true), kept);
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

  /**
   * The inputs or the outputs. A port that goes both ways is an input if a unit is on it, and an
   * output if one drives it.
   */
  private static List<Pin> ports(GateNetlist netlist, boolean input, List<Unit> units) {
    Set<Pin> directed =
        Stream.concat(netlist.inputs().stream(), netlist.outputs().stream())
            .collect(Collectors.toSet());
    Set<Integer> used =
        units.stream()
            .flatMap(
                unit ->
                    Stream.concat(
                            unit.type().logic().outputs().stream().map(Output::pin),
                            unit.type().logic().inputs().stream().filter(pin -> input))
                        .map(unit::net))
            .collect(Collectors.toSet());
    return Stream.concat(
            (input ? netlist.inputs() : netlist.outputs()).stream(),
            netlist.ports().stream()
                .filter(port -> !directed.contains(port) && used.contains(port.net())))
        .toList();
  }
}
