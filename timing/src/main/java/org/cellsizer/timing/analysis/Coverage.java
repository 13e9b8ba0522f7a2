package org.cellsizer.timing.analysis;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.cellsizer.core.Listing;
import org.cellsizer.core.block.Constraints;
import org.cellsizer.core.block.Unit;
import org.cellsizer.core.circuit.Pin;
import org.cellsizer.core.logic.CellKind;
import org.cellsizer.timing.graph.TimingGraph;

/** Why a block's checks may not be all that it needs. */
final class Coverage {
  private static final int NAMES_TO_SHOW = 4;

  private Coverage() {}

  /** Each reason as a clause; none if the verdict is complete. */
  static List<String> gaps(Analysis analysis) {
    TimingGraph graph = analysis.delays().graph();
    List<String> gaps = new ArrayList<>();
    List<String> unapplied = graph.constraints().unapplied();
    if (!unapplied.isEmpty()) {
      gaps.add(
          (unapplied.size() == 1
                  ? "a constraint was not applied ("
                  : unapplied.size() + " constraints were not applied (the first at ")
              + unapplied.get(0)
              + ")");
    }
    add(gaps, "no clock reaches", graph.unclocked().stream());
    add(gaps, "nothing drives", graph.undriven().stream());
    add(gaps, "no input delay constrains the paths from", openInputs(analysis).stream());
    add(gaps, "no output delay constrains the paths to", openOutputs(analysis).stream());
    add(
        gaps,
        "no path leads from its master to the generated clock",
        analysis.unreachedClocks().stream());
    add(
        gaps,
        "no path is timed through",
        graph.block().units().stream()
            .filter(unit -> unit.type().logic().kind() == CellKind.UNKNOWN)
            .map(Unit::name));
    return gaps;
  }

  /** The outputs at which a path ends that is neither checked nor false. */
  static List<String> openOutputs(Analysis analysis) {
    return analysis.captures().unconstrained().stream()
        .map(Map.Entry::getKey)
        .filter(check -> check.capture().clock().equals(Constraints.NO_CLOCK.name()))
        .map(Check::name)
        .distinct()
        .toList();
  }

  /** The inputs at which such a path starts. */
  static List<String> openInputs(Analysis analysis) {
    Set<Arrival> seen =
        analysis.captures().unconstrained().stream()
            .map(Map.Entry::getValue)
            .filter(arrival -> arrival.tag().clock().equals(Constraints.NO_CLOCK))
            .collect(Collectors.toCollection(HashSet::new));
    Deque<Arrival> open = new ArrayDeque<>(seen);
    while (!open.isEmpty()) {
      open.pop().steps().stream().map(Arrival.Step::from).filter(seen::add).forEach(open::push);
    }
    Set<Integer> nets =
        seen.stream()
            .filter(arrival -> arrival.origin().isPresent())
            .map(Arrival::net)
            .collect(Collectors.toSet());
    return analysis.delays().graph().block().inputs().stream()
        .filter(port -> nets.contains(port.net()))
        .map(Pin::name)
        .toList();
  }

  private static void add(List<String> gaps, String what, Stream<String> things) {
    List<String> names = things.distinct().toList();
    if (!names.isEmpty()) {
      gaps.add(what + " " + Listing.firstOf(names, NAMES_TO_SHOW));
    }
  }
}
