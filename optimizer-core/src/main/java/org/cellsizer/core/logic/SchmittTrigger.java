package org.cellsizer.core.logic;

import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.cellsizer.core.circuit.Cell;
import org.cellsizer.core.circuit.NetUnion;
import org.cellsizer.core.circuit.Pin;
import org.cellsizer.core.circuit.Polarity;
import org.cellsizer.core.circuit.Transistor;

/** Finds the gates whose feedback has no purpose but hysteresis. */
public final class SchmittTrigger {
  private final CellLogic logic;
  private final NetUnion wires;
  private final List<List<Transistor>> stages;

  private SchmittTrigger(Cell cell, CellLogic logic) {
    this.logic = logic;
    wires = cell.wires();
    stages =
        logic.stages().stream()
            .map(stage -> stage.stream().map(cell.transistors()::get).toList())
            .toList();
  }

  /** Whether it is a gate, and has one. */
  public static boolean isIn(Cell cell, CellLogic logic) {
    return !inputs(cell, logic).isEmpty();
  }

  /** The inputs of each stage that has feedback from its own output, and is a gate without it. */
  public static Set<Pin> inputs(Cell cell, CellLogic logic) {
    if ((logic.kind() != CellKind.COMBINATIONAL && logic.kind() != CellKind.TRISTATE)
        || logic.states().isEmpty()) {
      return Set.of();
    }
    SchmittTrigger search = new SchmittTrigger(cell, logic);
    Set<Integer> gates =
        search.stages.stream()
            .filter(search::isTrigger)
            .flatMap(List::stream)
            .map(each -> search.wires.root(each.gate()))
            .collect(Collectors.toSet());
    return logic.inputs().stream()
        .filter(pin -> gates.contains(search.wires.root(pin.net())))
        .collect(Collectors.toSet());
  }

  private Set<Integer> wiresWith(Predicate<NetRole> role) {
    return IntStream.range(0, logic.roles().size())
        .filter(net -> role.test(logic.roles().get(net)))
        .mapToObj(wires::root)
        .collect(Collectors.toSet());
  }

  private Stream<Integer> ends(Transistor transistor) {
    return Stream.of(wires.root(transistor.drain()), wires.root(transistor.source()));
  }

  private boolean isTrigger(List<Transistor> stage) {
    Set<Integer> sources = wiresWith(role -> role.isRail() || role == NetRole.INPUT);
    Set<Integer> own =
        stage.stream()
            .flatMap(this::ends)
            .filter(wire -> !sources.contains(wire))
            .collect(Collectors.toSet());
    Set<Integer> following = new HashSet<>(own);
    stages.stream()
        .filter(next -> next.stream().allMatch(each -> own.contains(wires.root(each.gate()))))
        .flatMap(List::stream)
        .flatMap(this::ends)
        .filter(wire -> !sources.contains(wire))
        .forEach(following::add);
    List<Transistor> forward =
        stage.stream().filter(each -> !following.contains(wires.root(each.gate()))).toList();
    return forward.size() < stage.size()
        && stages.stream()
            .flatMap(List::stream)
            .map(each -> wires.root(each.gate()))
            .filter(own::contains)
            .distinct()
            .allMatch(
                wire -> logic.states().stream().allMatch(state -> isPulled(wire, state, forward)));
  }

  /** Whether conducting transistors of the right polarity join a wire to the rail of its level. */
  private boolean isPulled(int wire, CellState state, List<Transistor> transistors) {
    boolean high = state.level(wire) == Level.HIGH;
    Set<Integer> reached = new HashSet<>(Set.of(wire));
    for (int count = 0; count < reached.size(); ) {
      count = reached.size();
      for (Transistor each : transistors) {
        if ((each.polarity() == Polarity.P) == high
            && state.level(each.gate()) == (high ? Level.LOW : Level.HIGH)
            && ends(each).anyMatch(reached::contains)) {
          ends(each).forEach(reached::add);
        }
      }
    }
    return !Collections.disjoint(
        reached, wiresWith(role -> role == (high ? NetRole.SUPPLY : NetRole.GROUND)));
  }
}
