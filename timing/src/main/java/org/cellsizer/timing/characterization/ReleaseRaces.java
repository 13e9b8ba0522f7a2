package org.cellsizer.timing.characterization;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.cellsizer.core.logic.Arc;
import org.cellsizer.core.logic.CellLogic;
import org.cellsizer.core.logic.CellState;
import org.cellsizer.core.logic.Edge;
import org.cellsizer.core.logic.Output;
import org.cellsizer.core.logic.Sequencing;
import org.cellsizer.core.logic.TimingCheck;
import org.cellsizer.core.logic.Transition;

/**
 * The checks between a set and a reset. When both end, the cell is to keep what the later one
 * forced, so the other has to end some time before it.
 */
public final class ReleaseRaces {
  private ReleaseRaces() {}

  /** The logic of a cell with every edge, with these checks behind its own. */
  public static CellLogic addTo(CellLogic logic) {
    Map<Integer, List<Transition>> releases =
        logic.transitions().stream()
            .filter(each -> forcing(logic, each.to()) < forcing(logic, each.from()))
            .collect(Collectors.groupingBy(Transition::from, TreeMap::new, Collectors.toList()));
    Map<List<Object>, TimingCheck> found = new LinkedHashMap<>();
    for (List<Transition> together : releases.values()) {
      for (Transition first : together) {
        for (Transition second : releases.getOrDefault(first.to(), List.of())) {
          boolean races =
              together.stream()
                  .filter(other -> other.pin().equals(second.pin()))
                  .flatMap(other -> releases.getOrDefault(other.to(), List.of()).stream())
                  .anyMatch(
                      last ->
                          last.pin().equals(first.pin())
                              && !arcs(logic, second.to(), last.to()).isEmpty());
          if (races && arcs(logic, second.from(), second.to()).isEmpty()) {
            // The clock's level decides which of a flip-flop's latches runs the race.
            found.putIfAbsent(
                List.of(
                    first.pin(),
                    second.pin(),
                    logic
                        .sequencing()
                        .clock()
                        .map(clock -> logic.states().get(first.from()).level(clock.net()))),
                new TimingCheck(TimingCheck.Type.SETUP, withArcs(logic, first), second));
          }
        }
      }
    }
    Sequencing own = logic.sequencing();
    return new CellLogic(
        logic.kind(),
        logic.roles(),
        logic.inputs(),
        logic.outputs(),
        logic.stages(),
        logic.states(),
        logic.transitions(),
        new Sequencing(
            own.clock(),
            Stream.concat(own.checks().stream(), found.values().stream()).distinct().toList(),
            own.walk()),
        logic.lowSwings(),
        logic.note());
  }

  /** How many sets and resets hold in a state. */
  private static long forcing(CellLogic logic, int state) {
    return logic.outputs().stream()
        .flatMap(
            output ->
                Stream.of("clear", "preset")
                    .flatMap(name -> Stream.ofNullable(output.state().get(name))))
        .distinct()
        .filter(condition -> logic.holds(condition, logic.states().get(state)))
        .count();
  }

  /** Of like edges only one has its arcs in the cell's list. */
  private static Transition withArcs(CellLogic logic, Transition edge) {
    return new Transition(
        edge.pin(),
        edge.edge(),
        edge.from(),
        edge.to(),
        edge.when(),
        arcs(logic, edge.from(), edge.to()),
        List.of());
  }

  private static List<Arc> arcs(CellLogic logic, int from, int to) {
    CellState before = logic.states().get(from);
    CellState after = logic.states().get(to);
    return logic.outputs().stream()
        .map(Output::pin)
        .filter(pin -> before.level(pin.net()) != after.level(pin.net()))
        .map(pin -> new Arc(pin, Edge.to(after.level(pin.net()))))
        .toList();
  }
}
