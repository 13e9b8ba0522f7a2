package org.cellsizer.timing.graph;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.cellsizer.core.block.PartitionedBlock;
import org.cellsizer.core.block.Unit;
import org.cellsizer.core.logic.CellLogic;
import org.cellsizer.core.logic.CellState;
import org.cellsizer.core.logic.Level;
import org.cellsizer.core.logic.Output;
import org.cellsizer.core.logic.Transition;

/**
 * The nets that rails or case analysis hold at one level, and the states of the units that this
 * leaves.
 */
final class Constants {
  private final Map<Integer, Level> levels;

  Constants(PartitionedBlock block, Map<Integer, Level> cases, List<List<Integer>> sinks) {
    levels = new HashMap<>(cases);
    Deque<Integer> open =
        IntStream.range(0, block.units().size())
            .boxed()
            .collect(Collectors.toCollection(ArrayDeque::new));
    while (!open.isEmpty()) {
      Unit unit = block.units().get(open.pop());
      CellLogic logic = unit.type().logic();
      boolean anyHeld = logic.inputs().stream().anyMatch(pin -> levels.containsKey(unit.net(pin)));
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
                    .filter(state -> allows(unit, state))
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

  private boolean allows(Unit unit, CellState state) {
    return unit.type().logic().inputs().stream()
        .allMatch(
            pin ->
                levels.getOrDefault(unit.net(pin), state.level(pin.net()))
                    == state.level(pin.net()));
  }

  /**
   * Whether an edge can happen. A wide gate has too few of its side inputs' states to be choosy
   * about them.
   */
  boolean allows(Unit unit, Transition transition) {
    CellLogic logic = unit.type().logic();
    return levels.isEmpty()
        || (!holds(unit.net(transition.pin()))
            && (logic.outputs().get(0).function().isEmpty()
                || allows(unit, logic.states().get(transition.from()))));
  }
}
