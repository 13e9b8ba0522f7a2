package org.cellsizer.timing.coupling;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.cellsizer.core.Workers;
import org.cellsizer.core.block.EarlyLate;
import org.cellsizer.core.block.Unit;
import org.cellsizer.core.evaluation.EvaluationAlgorithm;
import org.cellsizer.core.evaluation.EvaluationException;
import org.cellsizer.core.logic.Arc;
import org.cellsizer.core.logic.Edge;
import org.cellsizer.core.logic.Transition;
import org.cellsizer.timing.graph.Delays;
import org.cellsizer.timing.graph.RcTree;
import org.cellsizer.timing.graph.TimingGraph;

/** Finds the worst glitch on each net that has aggressors. */
final class NoiseCheck {
  private static final Comparator<Glitch> WORST_FIRST =
      Comparator.<Glitch>comparingDouble(Glitch::slack)
          .thenComparingDouble(glitch -> -glitch.peak());

  /**
   * So many of the worst glitches are simulated with their aggressors' own drivers, and so is each
   * that could fail.
   */
  private static final int EXACT = 24;

  /** A glitch whose bound is beyond this share of its margin could fail. */
  private static final double NEAR = 0.9;

  /** The states of a driver that are tried, the weakest first. */
  private static final int HOLDING_STATES = 2;

  private final Neighbours neighbours;
  private final Delays delays;
  private final NoiseMargins margins;
  private final EvaluationAlgorithm engine;

  NoiseCheck(Neighbours neighbours, EvaluationAlgorithm engine) {
    this.neighbours = neighbours;
    this.engine = engine;
    delays = neighbours.delays;
    margins = new NoiseMargins(delays, engine);
  }

  /**
   * The worst first. A bound gives way to a closer one, and then to a whole simulation. One that
   * cannot be simulated stays.
   */
  List<Glitch> run(List<Integer> victims, int jobs) {
    List<Glitch> all =
        victims.stream()
            .flatMap(net -> Stream.of(Edge.values()).flatMap(edge -> bound(net, edge).stream()))
            .collect(Collectors.toCollection(ArrayList::new));
    for (boolean isExact : List.of(false, true)) {
      Set<List<Object>> done = new HashSet<>();
      for (List<Integer> open = open(all, done, isExact);
          !open.isEmpty();
          open = open(all, done, isExact)) {
        for (List<Integer> batch : Workers.batches(open, 16 * jobs)) {
          List<Glitch> closer =
              Workers.map(
                  batch.stream()
                      .map(all::get)
                      .map(own -> Map.entry(own, searches(own, isExact)))
                      .toList(),
                  jobs,
                  own -> measure(own.getKey(), own.getValue()));
          IntStream.range(0, batch.size()).forEach(i -> all.set(batch.get(i), closer.get(i)));
        }
      }
    }
    return all;
  }

  /**
   * Sorts the glitches, and returns the places of those that matter and have not had their turn.
   */
  private static List<Integer> open(List<Glitch> all, Set<List<Object>> done, boolean isExact) {
    all.sort(WORST_FIRST);
    // Bounds are higher than what they stand for, and so keep coming to the top. In the end only
    // the worst is followed.
    int wanted = !isExact ? all.size() : done.size() < 2 * EXACT ? EXACT : 1;
    return IntStream.range(0, all.size())
        .filter(i -> i < wanted || all.get(i).peak() > NEAR * all.get(i).margin())
        .filter(i -> done.add(List.of(all.get(i).net(), all.get(i).edge())))
        .boxed()
        .toList();
  }

  private Glitch measure(Glitch bound, List<GlitchSearch> searches) {
    try {
      return searches.stream().map(search -> search.measure(engine)).min(WORST_FIRST).orElse(bound);
    } catch (EvaluationException e) {
      return bound;
    }
  }

  /** With no driver at all, the charge is shared by the capacitances alone. */
  private Optional<Glitch> bound(int net, Edge edge) {
    List<Aggressor> aggressors = neighbours.ofGlitch(net, edge);
    TimingGraph graph = delays.graph();
    if (aggressors.isEmpty()
        || graph.constantLevel(net).filter(level -> Edge.to(level) == edge).isPresent()) {
      return Optional.empty();
    }
    double margin = margins.least(net, edge);
    String receiver =
        graph.sinks(net).stream()
            .filter(unit -> margins.of(unit, net, edge) == margin)
            .findFirst()
            .map(unit -> graph.pinName(unit, net))
            .orElse(graph.block().netName(net));
    RcTree tree = delays.loads().tree(net, edge);
    double quiet = (tree.total() + tree.wire().capacitance()) / 2;
    return Optional.of(
        new Glitch(
            net,
            edge,
            receiver,
            delays.tables().bench().corner().vdd() * Neighbours.total(aggressors) / quiet,
            margin,
            aggressors.stream().map(own -> own.driver().net()).toList(),
            Optional.empty()));
  }

  /** A driver holds a level as weakly as it gets there. */
  private List<GlitchSearch> searches(Glitch bound, boolean isExact) {
    int net = bound.net();
    Edge edge = bound.edge();
    List<Driver> holding = new ArrayList<>();
    for (int index : neighbours.driversOf(net)) {
      Unit unit = delays.graph().unit(index);
      List<Map.Entry<Transition, Arc>> arcs = unit.type().logic().arcs();
      IntStream.range(0, arcs.size())
          .filter(
              arc ->
                  unit.net(arcs.get(arc).getValue().output()) == net
                      && arcs.get(arc).getValue().edge() != edge)
          .mapToObj(
              arc ->
                  Driver.of(delays, net, index, unit.type(), arc, delays.tables().bench().slew()))
          .forEach(holding::add);
    }
    Driver.outside(delays, net, edge.opposite(), EarlyLate.LATE).ifPresent(holding::add);
    List<Aggressor> aggressors = neighbours.ofGlitch(net, edge);
    return holding.stream()
        .sorted(Comparator.comparingDouble(driver -> -driver.netSlew()))
        .limit(HOLDING_STATES)
        .map(
            driver -> new GlitchSearch(neighbours, driver.reversed(), aggressors, margins, isExact))
        .toList();
  }
}
