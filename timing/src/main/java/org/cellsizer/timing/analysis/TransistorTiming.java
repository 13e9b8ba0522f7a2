package org.cellsizer.timing.analysis;

import java.util.Arrays;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.BiConsumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.cellsizer.core.block.EarlyLate;
import org.cellsizer.core.block.Unit;
import org.cellsizer.core.block.Wire;
import org.cellsizer.core.circuit.Polarity;
import org.cellsizer.core.circuit.Transistor;
import org.cellsizer.core.logic.Arc;
import org.cellsizer.core.logic.CellState;
import org.cellsizer.core.logic.Level;
import org.cellsizer.core.logic.NetRole;
import org.cellsizer.core.logic.TimingCheck;
import org.cellsizer.core.logic.Transition;
import org.cellsizer.core.technology.SizableCell;
import org.cellsizer.timing.graph.Link;
import org.cellsizer.timing.graph.NetLoads;
import org.cellsizer.timing.graph.TimingGraph;

/**
 * How urgent one transistor is: the worst of the arcs in which it conducts on the way to the
 * output.
 *
 * @param load on the output of its stage
 * @param arrival at the unit's input of that link; not a number if there is none
 * @param slack infinite if no check depends on it
 */
public record TransistorTiming(
    int transistor, Unit unit, double load, double arrival, double slack) {
  /** In the order of the block's transistors. */
  public static List<TransistorTiming> of(Analysis analysis) {
    TimingGraph graph = analysis.delays().graph();
    double[] slacks = new double[graph.block().flat().transistors().size()];
    double[] times = new double[slacks.length];
    Arrays.fill(slacks, Double.POSITIVE_INFINITY);
    Arrays.fill(times, Double.NaN);
    IdentityHashMap<SizableCell, List<List<Integer>>> working = new IdentityHashMap<>();
    BiConsumer<Unit, Use> use =
        (unit, own) ->
            own.transistors().stream()
                .map(unit.transistors()::get)
                .filter(index -> own.slack() < slacks[index])
                .forEach(
                    index -> {
                      slacks[index] = own.slack();
                      times[index] = own.time();
                    });
    for (Arrival arrival : analysis.arrivals()) {
      for (Arrival.Step step : arrival.steps()) {
        Link link = step.link();
        Unit unit = graph.unit(link.unit());
        List<List<Integer>> byArc =
            working.computeIfAbsent(
                unit.type(),
                type ->
                    type.logic().arcs().stream()
                        .map(arc -> atWork(type, arc.getKey(), Optional.of(arc.getValue())))
                        .toList());
        double slack =
            arrival.required()
                - analysis.delay(step, EarlyLate.LATE)
                - step.from().time(EarlyLate.LATE);
        link.arcs()
            .forEach(
                arc ->
                    use.accept(
                        unit,
                        new Use(
                            byArc.get(arc),
                            step.from().time(EarlyLate.LATE),
                            slack + analysis.delays().spare(link, arc))));
      }
    }
    for (Endpoint endpoint : analysis.endpoints()) {
      Check check = endpoint.check();
      if (check.isSetup() && check.unit() != Wire.PORT) {
        Unit unit = graph.unit(check.unit());
        unit.type().logic().sequencing().checks().stream()
            .map(TimingCheck::subject)
            .filter(edge -> unit.net(edge.pin()) == check.net() && edge.edge() == check.edge())
            .forEach(
                edge ->
                    use.accept(
                        unit,
                        new Use(
                            atWork(unit.type(), edge, Optional.empty()),
                            endpoint.time(),
                            endpoint.slack())));
      }
    }
    TransistorTiming[] all = new TransistorTiming[slacks.length];
    for (Unit unit : graph.block().units()) {
      for (List<Integer> stage : unit.type().logic().stages()) {
        double load = load(analysis.delays().loads(), unit, stage);
        stage.stream()
            .map(unit.transistors()::get)
            .forEach(
                index ->
                    all[index] =
                        new TransistorTiming(index, unit, load, times[index], slacks[index]));
      }
    }
    return List.of(all);
  }

  private record Use(List<Integer> transistors, double time, double slack) {}

  private static double load(NetLoads loads, Unit unit, List<Integer> stage) {
    SizableCell type = unit.type();
    return stage.stream()
        .map(type.cell().transistors()::get)
        .flatMap(own -> Stream.of(own.drain(), own.source()))
        .distinct()
        .filter(
            net ->
                !type.logic().roles().get(net).isRail()
                    && type.logic().roles().get(net) != NetRole.INPUT)
        .mapToDouble(
            net ->
                loads.gates(type, net)
                    + (type.cell().declaredOutputs().contains(net)
                        ? loads.total(unit.nets().get(net))
                        : 0))
        .sum();
  }

  /** The transistors that end up on, in the stages that switch on the way to an arc's output. */
  private static List<Integer> atWork(SizableCell type, Transition transition, Optional<Arc> arc) {
    CellState from = type.logic().states().get(transition.from());
    CellState to = type.logic().states().get(transition.to());
    List<Transistor> all = type.cell().transistors();
    Set<Integer> wanted =
        arc.<Set<Integer>>map(own -> new HashSet<>(Set.of(own.output().net())))
            .orElseGet(
                () ->
                    IntStream.range(0, type.cell().netCount())
                        .filter(net -> from.level(net) != to.level(net))
                        .boxed()
                        .collect(Collectors.toSet()));
    Set<Integer> found = new TreeSet<>();
    for (int before = -1; before != found.size(); ) {
      before = found.size();
      for (int i = 0; i < all.size(); i++) {
        Transistor own = all.get(i);
        List<Integer> ends =
            Stream.of(own.drain(), own.source())
                .filter(
                    net ->
                        !type.logic().roles().get(net).isRail()
                            && type.logic().roles().get(net) != NetRole.INPUT)
                .toList();
        if (to.level(own.gate()) == (own.polarity() == Polarity.N ? Level.HIGH : Level.LOW)
            && ends.stream().anyMatch(wanted::contains)
            && found.add(i)) {
          wanted.addAll(ends);
          if (from.level(own.gate()) != to.level(own.gate())) {
            wanted.add(own.gate());
          }
        }
      }
    }
    return List.copyOf(found);
  }
}
