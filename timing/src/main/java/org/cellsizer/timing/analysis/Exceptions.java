package org.cellsizer.timing.analysis;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.cellsizer.core.block.Constraints;
import org.cellsizer.core.block.DelayLimit;
import org.cellsizer.core.block.Wire;
import org.cellsizer.core.logic.Edge;

/** Follows signals through the places that the rules of some constraints name. */
final class Exceptions {
  private static final Constraints.Point EVERYWHERE =
      new Constraints.Point(Constraints.Point.ANY, Constraints.Point.ANY);

  private final Constraints constraints;
  private final List<Constraints.PathRule> rules;

  /** The rules that may start, pass or end at each point. */
  private final Map<Constraints.Point, List<Integer>> starting = new HashMap<>();

  private final Map<Constraints.Point, List<Integer>> passing = new HashMap<>();
  private final Map<Constraints.Point, List<Integer>> ending = new HashMap<>();

  /** Equal lists are one object, which makes tags quick to compare. */
  private final Map<List<Integer>, List<Integer>> lists = new HashMap<>();

  private final Map<List<Integer>, List<Integer>> byStarted = new HashMap<>();

  private final List<Integer> latencyFree = new ArrayList<>();

  Exceptions(Constraints constraints) {
    this.constraints = constraints;
    rules = constraints.rules();
    for (int i = 0; i < rules.size(); i++) {
      index(starting, rules.get(i).from(), i);
      index(ending, rules.get(i).to(), i);
      if (rules.get(i).limit().filter(DelayLimit::ignoresLatency).isPresent()) {
        latencyFree.add(i);
      }
      for (Constraints.Points place : rules.get(i).through()) {
        index(passing, place, i);
      }
    }
  }

  private static void index(
      Map<Constraints.Point, List<Integer>> index, Constraints.Points place, int rule) {
    (place.points().isEmpty() || !place.clocks().isEmpty() ? Set.of(EVERYWHERE) : place.points())
        .forEach(point -> index.computeIfAbsent(point, unused -> new ArrayList<>()).add(rule));
  }

  private static Stream<Integer> near(
      Map<Constraints.Point, List<Integer>> index, int unit, int net) {
    return Stream.of(
            EVERYWHERE,
            new Constraints.Point(unit, net),
            new Constraints.Point(unit, Constraints.Point.ANY),
            new Constraints.Point(Constraints.Point.ANY, net))
        .flatMap(point -> index.getOrDefault(point, List.of()).stream())
        .distinct();
  }

  /** A new signal from a port or a unit, with the edges of the nets that it starts on. */
  Tag launched(Constraints.Clock clock, Edge edge, int unit, List<Integer> vertices) {
    List<Integer> started =
        vertices.stream()
            .flatMap(
                vertex ->
                    near(starting, unit, vertex / 2)
                        .filter(
                            i ->
                                starts(
                                    rules.get(i).from(),
                                    clock,
                                    edge,
                                    unit,
                                    vertex,
                                    vertex.equals(vertices.get(0)))))
            .distinct()
            .sorted()
            .toList();
    List<Integer> passed =
        byStarted.computeIfAbsent(
            started,
            unused -> {
              List<Integer> all = new ArrayList<>(Collections.nCopies(rules.size(), 0));
              started.forEach(i -> all.set(i, 1));
              return lists.computeIfAbsent(all, List::copyOf);
            });
    return new Tag(
        clock,
        edge,
        false,
        unit != Wire.PORT && constraints.sourceSpread(clock.name()) > 0,
        passed);
  }

  /** Where a rule names a whole cell, the edge that counts is that at its clock pin. */
  private static boolean starts(
      Constraints.Points from,
      Constraints.Clock clock,
      Edge edge,
      int unit,
      int vertex,
      boolean isFirst) {
    return from.has(clock.name(), edge, unit, vertex / 2, Edge.at(vertex))
        && (isFirst
            || Stream.of(unit, Constraints.Point.ANY)
                .anyMatch(own -> from.points().contains(new Constraints.Point(own, vertex / 2))));
  }

  /** The same signal behind a pin. */
  Tag through(Tag tag, int unit, int net, Edge edge) {
    List<Integer> passed = tag.passed();
    List<Integer> moving =
        passing.isEmpty()
            ? List.of()
            : near(passing, unit, net)
                .filter(
                    i ->
                        passed.get(i) > 0
                            && passed.get(i) <= rules.get(i).through().size()
                            && rules
                                .get(i)
                                .through()
                                .get(passed.get(i) - 1)
                                .has("", edge, unit, net, edge))
                .toList();
    if (moving.isEmpty()) {
      return tag;
    }
    List<Integer> further = new ArrayList<>(passed);
    moving.forEach(i -> further.set(i, passed.get(i) + 1));
    return new Tag(
        tag.clock(),
        tag.edge(),
        tag.isClock(),
        tag.removesPessimism(),
        lists.computeIfAbsent(further, List::copyOf),
        tag.launchVertex());
  }

  /** The rules that hold for a signal at a check. */
  List<Constraints.PathRule> at(Tag tag, Check check, Constraints.Clock clock, Edge clockEdge) {
    return near(ending, check.unit(), check.net())
        .filter(i -> tag.passed().get(i) > rules.get(i).through().size())
        .map(rules::get)
        .filter(
            rule ->
                rule.endEdge().orElse(check.edge()) == check.edge()
                    && rule.to()
                        .has(clock.name(), clockEdge, check.unit(), check.net(), check.edge()))
        .toList();
  }

  /** Whether a rule that has started for a signal counts from its clock's pin. */
  boolean ignoresLatency(Tag tag) {
    return latencyFree.stream().anyMatch(i -> tag.passed().get(i) > 0);
  }
}
