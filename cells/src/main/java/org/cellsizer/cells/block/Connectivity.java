package org.cellsizer.cells.block;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Deque;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.cellsizer.core.block.Constraints;
import org.cellsizer.core.block.PartitionedBlock;
import org.cellsizer.core.block.Unit;
import org.cellsizer.core.logic.CellKind;
import org.cellsizer.core.logic.CellLogic;
import org.cellsizer.core.logic.Edge;
import org.cellsizer.core.logic.Transition;

/** Which units drive and hear the nets of a block, and which nets a clock can come from. */
final class Connectivity {
  private final PartitionedBlock block;
  private final Map<Integer, List<Unit>> drivers = new HashMap<>();

  Connectivity(PartitionedBlock block) {
    this.block = block;
    block
        .units()
        .forEach(
            unit ->
                unit.type()
                    .logic()
                    .outputs()
                    .forEach(
                        output ->
                            drivers
                                .computeIfAbsent(
                                    unit.net(output.pin()), unused -> new ArrayList<>(1))
                                .add(unit)));
  }

  Unit unit(Constraints.Point point) {
    return block.units().get(point.unit());
  }

  boolean drives(Constraints.Point point) {
    Unit unit = unit(point);
    return unit.type().logic().outputs().stream()
        .anyMatch(output -> unit.net(output.pin()) == point.net());
  }

  boolean isClockPin(Constraints.Point point) {
    Unit unit = unit(point);
    return unit.type()
        .logic()
        .sequencing()
        .clock()
        .filter(pin -> unit.net(pin) == point.net())
        .isPresent();
  }

  /**
   * Whether it is a set or a reset, all of whose edges come with the state forced before or after.
   */
  boolean isAsynchronous(Constraints.Point point) {
    Unit unit = unit(point);
    CellLogic logic = unit.type().logic();
    List<Transition> own =
        logic.transitions().stream().filter(edge -> unit.net(edge.pin()) == point.net()).toList();
    return !own.isEmpty() && !isClockPin(point) && own.stream().allMatch(logic::isForced);
  }

  /**
   * The clocks that reach a net through gates.
   *
   * @return each with the edges at its source that make the net rise
   */
  Map<String, Set<Edge>> clocksAt(int net, Collection<Constraints.Clock> clocks) {
    Map<String, Set<Edge>> found = new LinkedHashMap<>();
    Set<Map.Entry<Integer, Edge>> seen = new HashSet<>(Set.of(Map.entry(net, Edge.RISE)));
    Deque<Map.Entry<Integer, Edge>> open = new ArrayDeque<>(seen);
    while (!open.isEmpty()) {
      Map.Entry<Integer, Edge> at = open.pop();
      List<Constraints.Clock> own =
          clocks.stream().filter(clock -> clock.nets().contains(at.getKey())).toList();
      own.forEach(
          clock ->
              found
                  .computeIfAbsent(clock.name(), unused -> EnumSet.noneOf(Edge.class))
                  .add(at.getValue()));
      for (Unit unit :
          own.isEmpty() ? drivers.getOrDefault(at.getKey(), List.of()) : List.<Unit>of()) {
        CellLogic logic = unit.type().logic();
        logic.arcs().stream()
            .filter(
                arc ->
                    unit.net(arc.getValue().output()) == at.getKey()
                        && arc.getValue().edge() == at.getValue())
            .map(Map.Entry::getKey)
            .filter(
                edge ->
                    logic
                        .sequencing()
                        .clock()
                        .map(pin -> logic.kind() == CellKind.CLOCK_GATE && pin.equals(edge.pin()))
                        .orElse(true))
            .map(edge -> Map.entry(unit.net(edge.pin()), edge.edge()))
            .filter(seen::add)
            .forEach(open::push);
      }
    }
    return found;
  }
}
