package org.cellsizer.timing.graph;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.cellsizer.core.block.Constraints;
import org.cellsizer.core.block.PartitionedBlock;
import org.cellsizer.core.block.Unit;
import org.cellsizer.core.logic.CellLogic;
import org.cellsizer.core.logic.CellState;
import org.cellsizer.core.logic.Level;
import org.cellsizer.core.logic.NetRole;
import org.cellsizer.core.logic.Output;
import org.cellsizer.core.logic.Transition;

/**
 * The nets that rails or case analysis hold at one level, and the states of the units that this
 * leaves.
 */
final class Constants {
  private final List<Unit> units;
  private final Map<Integer, Level> levels = new HashMap<>();
  private final Map<Constraints.Point, Level> atPins = new HashMap<>();

  Constants(
      PartitionedBlock block, Map<Constraints.Point, Level> cases, List<List<Integer>> sinks) {
    units = block.units();
    IntStream.range(0, block.netCount())
        .filter(
            net ->
                block.roles().get(net).isRail()
                    && (!sinks.get(net).isEmpty() || isOutput(block, net)))
        .forEach(
            net ->
                levels.put(net, block.roles().get(net) == NetRole.SUPPLY ? Level.HIGH : Level.LOW));
    cases.forEach(
        (point, level) -> {
          if (point.unit() == Constraints.Point.ANY) {
            levels.put(point.net(), level);
          } else {
            atPins.put(point, level);
          }
        });
    Deque<Integer> open =
        IntStream.range(0, block.units().size())
            .boxed()
            .collect(Collectors.toCollection(ArrayDeque::new));
    while (!open.isEmpty()) {
      int index = open.pop();
      Unit unit = units.get(index);
      CellLogic logic = unit.type().logic();
      boolean anyHeld = logic.inputs().stream().anyMatch(pin -> holds(index, unit.net(pin)));
      for (Output output :
          anyHeld || logic.states().isEmpty() ? logic.outputs() : List.<Output>of()) {
        // Where only some states are known, as in a wide gate, the others may differ.
        List<Level> seen =
            output.function().matches("[01]?")
                ? Stream.of(output.function())
                    .filter(text -> !text.isEmpty())
                    .map(text -> text.equals("1") ? Level.HIGH : Level.LOW)
                    .toList()
                : logic.states().stream()
                    .filter(state -> allows(index, state))
                    .map(state -> state.level(output.pin().net()))
                    .distinct()
                    .toList();
        if (seen.size() == 1 && levels.putIfAbsent(unit.net(output.pin()), seen.get(0)) == null) {
          open.addAll(sinks.get(unit.net(output.pin())));
        }
      }
    }
  }

  boolean holds(int net) {
    return levels.containsKey(net);
  }

  /** At one unit's input. */
  boolean holds(int unit, int net) {
    return level(unit, net).isPresent();
  }

  Optional<Level> level(int unit, int net) {
    return Optional.ofNullable(
        atPins.getOrDefault(new Constraints.Point(unit, net), levels.get(net)));
  }

  private boolean allows(int index, CellState state) {
    Unit unit = units.get(index);
    return unit.type().logic().inputs().stream()
        .allMatch(
            pin ->
                level(index, unit.net(pin))
                    .filter(held -> held != state.level(pin.net()))
                    .isEmpty());
  }

  /**
   * Whether an edge can happen. A wide gate has too few of its side inputs' states to be choosy
   * about them. A register may hold either level at first, whatever its data is tied to.
   */
  boolean allows(int index, Transition transition) {
    Unit unit = units.get(index);
    CellLogic logic = unit.type().logic();
    return (levels.isEmpty() && atPins.isEmpty())
        || (!holds(index, unit.net(transition.pin()))
            && (logic.outputs().get(0).function().isEmpty()
                || (unit.stores()
                    && logic.sequencing().clock().equals(Optional.of(transition.pin())))
                || allows(index, logic.states().get(transition.from()))));
  }

  private static boolean isOutput(PartitionedBlock block, int net) {
    return block.outputs().stream().anyMatch(port -> port.net() == net);
  }
}
