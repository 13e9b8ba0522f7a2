package org.cellsizer.timing.simulation;

import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.SplittableRandom;
import java.util.function.ToIntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.cellsizer.core.block.Constraints;
import org.cellsizer.core.block.EarlyLate;
import org.cellsizer.core.block.PartitionedBlock;
import org.cellsizer.core.block.Scenario;
import org.cellsizer.core.block.Unit;
import org.cellsizer.core.circuit.Pin;
import org.cellsizer.core.evaluation.Bench;
import org.cellsizer.core.logic.CellLogic;
import org.cellsizer.core.logic.CellState;
import org.cellsizer.core.logic.Edge;
import org.cellsizer.core.logic.Level;
import org.cellsizer.timing.graph.Link;
import org.cellsizer.timing.graph.TimingGraph;

/** Turns vectors into the edges at a block's inputs, and finds the state that it starts in. */
public final class Scenarios {
  private static final int MAX_PASSES = 100;

  private Scenarios() {}

  /** So many vectors, each with a level for every input that is neither a clock nor held. */
  public static List<Map<Integer, Boolean>> random(TimingGraph graph, int count, long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    List<Integer> nets =
        graph.block().inputs().stream()
            .map(Pin::net)
            .distinct()
            .filter(net -> !graph.isClock(net) && !graph.isConstant(net))
            .toList();
    return Stream.generate(
            () -> nets.stream().collect(Collectors.toMap(net -> net, net -> random.nextBoolean())))
        .limit(count)
        .toList();
  }

  /**
   * The first vector is the state at time zero, and each other comes one period later. A clock that
   * the vectors leave out falls with each of them and rises halfway to the next.
   */
  public static Scenario of(
      TimingGraph graph, Bench bench, List<Map<Integer, Boolean>> vectors, double period) {
    PartitionedBlock block = graph.block();
    Map<Integer, Scenario.Trace> inputs = new LinkedHashMap<>();
    for (Pin port : block.inputs()) {
      int net = port.net();
      List<Double> edges =
          vectors.get(0).containsKey(net)
              ? IntStream.range(1, vectors.size())
                  .filter(
                      k -> !Objects.equals(vectors.get(k).get(net), vectors.get(k - 1).get(net)))
                  .mapToObj(k -> k * period)
                  .toList()
              : IntStream.range(1, graph.isClock(net) ? 2 * vectors.size() : 0)
                  .mapToObj(k -> k * period / 2)
                  .toList();
      inputs.put(
          net,
          new Scenario.Trace(
              vectors
                  .get(0)
                  .getOrDefault(
                      net,
                      graph
                              .constraints()
                              .constants()
                              .get(new Constraints.Point(Constraints.Point.ANY, net))
                          == Level.HIGH),
              edges));
    }
    Map<Integer, Double> loads = new HashMap<>();
    block.wires().forEach((net, wire) -> loads.put(net, wire.capacitance()));
    block
        .outputs()
        .forEach(
            port ->
                loads.merge(
                    port.net(),
                    graph
                        .constraints()
                        .value(Constraints.Kind.LOAD, port.name(), Edge.RISE, EarlyLate.LATE)
                        .orElse(bench.load()),
                    Double::sum));
    return new Scenario(block, start(graph, inputs), inputs, loads, bench, vectors.size() * period);
  }

  /**
   * Each unit takes the state that fits its inputs best; of those, one with its first output low.
   */
  private static List<CellState> start(TimingGraph graph, Map<Integer, Scenario.Trace> inputs) {
    PartitionedBlock block = graph.block();
    Map<Integer, Level> levels = new HashMap<>();
    inputs.forEach((net, trace) -> levels.put(net, trace.startsHigh() ? Level.HIGH : Level.LOW));
    CellState[] states = new CellState[block.units().size()];
    List<Integer> order =
        Stream.concat(
                graph.order().stream().flatMap(net -> graph.into(net).stream().map(Link::unit)),
                IntStream.range(0, states.length).boxed())
            .distinct()
            .toList();
    boolean changed = true;
    for (int pass = 0; pass < MAX_PASSES && changed; pass++) {
      changed = false;
      for (int index : order) {
        Unit unit = graph.unit(index);
        CellState state = fitting(unit, levels);
        changed |= !state.equals(states[index]);
        states[index] = state;
        unit.type()
            .logic()
            .outputs()
            .forEach(output -> levels.put(unit.net(output.pin()), state.level(output.pin().net())));
      }
    }
    return List.of(states);
  }

  private static CellState fitting(Unit unit, Map<Integer, Level> levels) {
    CellLogic logic = unit.type().logic();
    ToIntFunction<CellState> misfit =
        state ->
            (int)
                    (2
                        * logic.inputs().stream()
                            .filter(
                                pin ->
                                    levels.getOrDefault(unit.net(pin), Level.LOW)
                                        != state.level(pin.net()))
                            .count())
                + (state.level(logic.outputs().get(0).pin().net()) == Level.HIGH ? 1 : 0);
    return logic.states().stream()
        .min(Comparator.comparingInt(misfit))
        .orElseGet(
            () ->
                CellState.decided(
                    IntStream.range(0, logic.roles().size())
                        .mapToObj(
                            net ->
                                logic.outputs().stream()
                                        .anyMatch(
                                            output ->
                                                output.pin().net() == net
                                                    && output.function().equals("1"))
                                    ? Level.HIGH
                                    : Level.LOW)
                        .toList()));
  }
}
