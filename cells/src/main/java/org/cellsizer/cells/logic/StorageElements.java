package org.cellsizer.cells.logic;

import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.cellsizer.core.circuit.Pin;
import org.cellsizer.core.logic.CellKind;
import org.cellsizer.core.logic.Output;

/**
 * Reads the flip-flops, the latches and the output gates of a cell, given which values it stores.
 */
final class StorageElements {
  private final StateGraph graph;
  private final int[] stored;
  private final int count;
  private final List<String> inputs;
  private final List<String> names;

  /** Takes a bit for each of so many stored values, in each state. */
  StorageElements(StateGraph graph, int[] stored, int count) {
    this.graph = graph;
    this.stored = stored;
    this.count = count;
    inputs = graph.inputs.stream().map(Pin::name).toList();
    names =
        Stream.concat(inputs.stream(), IntStream.range(0, count).mapToObj(StorageElements::name))
            .toList();
  }

  private static String name(int element) {
    return Output.STATE + (element == 0 ? "" : element + 1);
  }

  private IntStream states() {
    return IntStream.range(0, graph.states.size());
  }

  private int all(int state) {
    return graph.vector(state) | stored[state] << inputs.size();
  }

  private boolean value(int state, int element) {
    return (stored[state] >> element & 1) == 1;
  }

  /** An output as a function of the inputs and the stored values, if it is one. */
  Optional<Output> output(Pin pin) {
    TruthTable level = new TruthTable();
    TruthTable floats = new TruthTable();
    states().forEach(state -> floats.observe(all(state), !graph.isDriven(state, pin)));
    states()
        .filter(state -> graph.isDriven(state, pin))
        .forEach(state -> level.observe(all(state), graph.isHigh(state, pin)));
    if (!level.isFunction()
        || !floats.isFunction()
        || states().noneMatch(state -> graph.isDriven(state, pin))) {
      return Optional.empty();
    }
    String function = level.expression(names);
    return Optional.of(
        Output.of(
            pin,
            function.equals("!" + Output.STATE) ? Output.STATE + "_N" : function,
            floats.varies() ? floats.expression(names) : ""));
  }

  /** With some element on this clock and the others on none, or with no clock at all. */
  Optional<Classifier.Verdict> verdict(
      List<Output> gates, Optional<Integer> clock, List<Integer> wires) {
    SortedMap<String, String> state = new TreeMap<>();
    for (int i = 0; i < count; i++) {
      int element = i;
      Optional<Map<String, String>> own =
          clock
              .flatMap(input -> clocked(element, input))
              .or(
                  () ->
                      IntStream.range(0, inputs.size())
                              .allMatch(other -> clocked(element, other).isEmpty())
                          ? setAndReset(element)
                          : Optional.empty());
      if (own.isEmpty()) {
        return Optional.empty();
      }
      own.get()
          .forEach((key, text) -> state.put((element == 0 ? "" : name(element) + ".") + key, text));
    }
    boolean flipFlop = state.keySet().stream().anyMatch(key -> key.endsWith("clocked_on"));
    if (clock.isPresent()
        && !flipFlop
        && state.keySet().stream().noneMatch(key -> key.endsWith("enable"))) {
      return Optional.empty();
    }
    List<Output> outputs =
        gates.stream()
            .map(
                gate ->
                    (gate.function() + " " + gate.threeState())
                            .matches("(.*[!&|( ])?" + Output.STATE + "(\\d|_N)?[&|) ].*")
                        ? new Output(gate.pin(), gate.function(), gate.threeState(), state)
                        : gate)
            .toList();
    return Optional.of(
        new Classifier.Verdict(
            flipFlop ? CellKind.FLIP_FLOP : CellKind.LATCH,
            outputs,
            clock.map(input -> clocking(input, state)),
            wires));
  }

  /** The inputs that set or reset anything, and levels at which none of them does. */
  private Classifier.Clocking clocking(int clock, Map<String, String> state) {
    IntPredicate forced =
        Formula.of(
            state.entrySet().stream()
                .filter(each -> each.getKey().matches(".*(clear|preset)"))
                .map(each -> "(" + each.getValue() + ")")
                .collect(Collectors.joining(" | ")),
            inputs);
    int asynchronous =
        IntStream.range(0, inputs.size())
            .map(i -> 1 << i)
            .filter(
                bit ->
                    bit != 1 << clock
                        && states()
                            .map(graph::vector)
                            .anyMatch(vector -> forced.test(vector) != forced.test(vector ^ bit)))
            .sum();
    int idle =
        states().map(graph::vector).filter(forced.negate()).findFirst().orElse(0) & asynchronous;
    return new Classifier.Clocking(clock, true, asynchronous, idle);
  }

  /** The vectors under which an element is always at a level. */
  private BitSet forcedTo(boolean level, int element) {
    BitSet forced = new BitSet();
    states().forEach(state -> forced.set(graph.vector(state)));
    states()
        .filter(state -> value(state, element) != level)
        .forEach(state -> forced.clear(graph.vector(state)));
    return forced;
  }

  /** Clear and preset, as the vectors that force it among those that are looked at. */
  private Map<String, String> forcing(int element, IntPredicate lookedAt) {
    Map<String, String> attributes = new TreeMap<>();
    for (boolean level : List.of(false, true)) {
      BitSet forced = forcedTo(level, element);
      TruthTable table = new TruthTable();
      states()
          .map(graph::vector)
          .filter(lookedAt)
          .forEach(vector -> table.observe(vector, forced.get(vector)));
      String condition = table.expression(inputs);
      if (!condition.equals("0")) {
        attributes.put(level ? "preset" : "clear", condition);
      }
    }
    return attributes;
  }

  /** The edges that change an element, but for those at which it is set or reset. */
  private List<StateGraph.Step> changes(int element, IntPredicate forced) {
    return graph
        .steps()
        .filter(
            step ->
                value(step.from(), element) != value(step.to(), element)
                    && !forced.test(graph.vector(step.to())))
        .toList();
  }

  private IntPredicate isForced(Map<String, String> attributes) {
    return Formula.of(attributes.getOrDefault("clear", ""), inputs)
        .or(Formula.of(attributes.getOrDefault("preset", ""), inputs));
  }

  private Optional<Map<String, String>> setAndReset(int element) {
    Map<String, String> attributes = forcing(element, vector -> true);
    return Optional.of(attributes)
        .filter(own -> own.size() == 2 && changes(element, isForced(own)).isEmpty());
  }

  private Optional<Map<String, String>> clocked(int element, int clock) {
    return flipFlop(element, clock)
        .or(() -> latch(element, clock, true))
        .or(() -> latch(element, clock, false));
  }

  private Optional<Map<String, String>> flipFlop(int element, int clock) {
    Map<String, String> attributes = forcing(element, vector -> true);
    IntPredicate forced = isForced(attributes);
    List<StateGraph.Step> changes = changes(element, forced);
    boolean forcedByTheClock =
        states()
            .map(graph::vector)
            .anyMatch(vector -> forced.test(vector) != forced.test(vector ^ 1 << clock));
    if (changes.isEmpty()
        || forcedByTheClock
        || !changes.stream().allMatch(step -> step.moves(clock))) {
      return Optional.empty();
    }
    List<Boolean> edges =
        changes.stream()
            .map(step -> graph.input(step.to(), clock))
            .distinct()
            .sorted(Comparator.reverseOrder())
            .toList();
    TruthTable next = new TruthTable();
    graph
        .steps()
        .filter(
            step ->
                step.moves(clock)
                    && edges.contains(graph.input(step.to(), clock))
                    && !forced.test(graph.vector(step.to())))
        .forEach(step -> next.observe(all(step.from()) ^ step.moved(), value(step.to(), element)));
    if (!next.isFunction()) {
      return Optional.empty();
    }
    attributes.put("clocked_on", literal(clock, edges.get(0)));
    edges.stream().skip(1).forEach(edge -> attributes.put("clocked_on_also", literal(clock, edge)));
    attributes.put("next_state", next.expression(names));
    return Optional.of(attributes);
  }

  private Optional<Map<String, String>> latch(int element, int clock, boolean open) {
    IntPredicate isOpen = vector -> ((vector >> clock & 1) == 1) == open;
    Map<String, String> attributes = forcing(element, isOpen.negate());
    IntPredicate forced = isForced(attributes);
    TruthTable data = new TruthTable();
    int own = 1 << (inputs.size() + element);
    states()
        .filter(state -> isOpen.test(graph.vector(state)) && !forced.test(graph.vector(state)))
        .forEach(
            state ->
                IntStream.of(all(state), all(state) ^ own)
                    .forEach(all -> data.observe(all, value(state, element))));
    if (!data.isFunction()
        || !data.varies()
        || !changes(element, forced.or(isOpen)).isEmpty()
        || states()
            .anyMatch(
                state ->
                    forced.test(graph.vector(state))
                        && value(state, element)
                            == Formula.of(attributes.getOrDefault("clear", ""), inputs)
                                .test(graph.vector(state)))) {
      return Optional.empty();
    }
    attributes.put("enable", literal(clock, open));
    attributes.put("data_in", data.expression(names));
    return Optional.of(attributes);
  }

  private String literal(int input, boolean high) {
    return (high ? "" : "!") + inputs.get(input);
  }
}
