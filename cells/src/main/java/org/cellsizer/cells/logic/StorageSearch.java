package org.cellsizer.cells.logic;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.cellsizer.core.circuit.Pin;
import org.cellsizer.core.logic.Level;
import org.cellsizer.core.logic.Output;

/**
 * Describes a cell whose outputs are not its state, such as a synchroniser or a gated register. It
 * looks for the fewest wires that each behave as a flip-flop or a latch, and that decide the
 * outputs together with the inputs.
 */
final class StorageSearch {
  private static final int MAX_ELEMENTS = 4;
  private static final int MAX_WIRES = 24;

  private final StateGraph graph;
  private final Optional<String> clockName;

  /** The wires that hold state, one of each set that are always equal or always opposite. */
  private final List<Integer> wires = new ArrayList<>();

  private StorageSearch(StateGraph graph, Optional<String> clockName) {
    this.graph = graph;
    this.clockName = clockName;
    Set<BitSet> seen = new HashSet<>();
    List<Integer> outputs = graph.outputs.stream().map(graph::wire).toList();
    for (int wire : Stream.concat(outputs.stream(), graph.wires().boxed()).toList()) {
      TruthTable ofInputs = new TruthTable();
      BitSet differs = new BitSet();
      states()
          .forEach(
              state -> {
                ofInputs.observe(graph.vector(state), isHigh(state, wire));
                differs.set(state, isHigh(state, wire) != isHigh(0, wire));
              });
      boolean floats =
          outputs.contains(wire)
              && states().anyMatch(state -> !graph.states.get(state).driven().get(wire));
      if (!ofInputs.isFunction() && !floats && wires.size() < MAX_WIRES && seen.add(differs)) {
        wires.add(wire);
      }
    }
  }

  /** A description that has been proved, if there is one with a single clock. */
  static Optional<Classifier.Verdict> find(StateGraph graph, Optional<String> clockName) {
    if (graph.inputs.stream().anyMatch(pin -> pin.name().matches(Output.STATE + "(\\d|_N)?"))) {
      return Optional.empty();
    }
    StorageSearch search = new StorageSearch(graph, clockName);
    for (int count = 1; count <= MAX_ELEMENTS; count++) {
      Optional<Classifier.Verdict> found = search.among(List.of(), 0, count);
      if (found.isPresent()) {
        return found;
      }
    }
    return Optional.empty();
  }

  private IntStream states() {
    return IntStream.range(0, graph.states.size());
  }

  private boolean isHigh(int state, int wire) {
    return graph.level(state, wire) == Level.HIGH;
  }

  private Optional<Classifier.Verdict> among(List<Integer> chosen, int first, int count) {
    if (chosen.size() == count) {
      return describe(chosen, 0).isEmpty()
          ? Optional.empty()
          // Of each wire and its inverse, the state is the one that needs fewer negations.
          : IntStream.range(0, 1 << count)
              .boxed()
              .flatMap(inverted -> describe(chosen, inverted).stream())
              .sorted(Comparator.comparingLong(StorageSearch::negations))
              .filter(verdict -> Proof.holds(graph, verdict.outputs()))
              .findFirst();
    }
    for (int i = first; i < wires.size(); i++) {
      Optional<Classifier.Verdict> found =
          among(Stream.concat(chosen.stream(), Stream.of(wires.get(i))).toList(), i + 1, count);
      if (found.isPresent()) {
        return found;
      }
    }
    return Optional.empty();
  }

  private static long negations(Classifier.Verdict verdict) {
    return verdict.outputs().stream()
        .flatMap(
            output ->
                Stream.of(
                    output.function().replace("_N", "!"),
                    output.function().replace("_N", "!"),
                    output.state().entrySet().stream()
                        .filter(each -> each.getKey().matches(".*(next_state|data_in)"))
                        .map(Map.Entry::getValue)
                        .collect(Collectors.joining())
                        .repeat(3)))
        .flatMapToInt(String::chars)
        .filter(sign -> sign == '!')
        .count();
  }

  /** With a bit in {@code inverted} for each wire whose inverse is the state. */
  private Optional<Classifier.Verdict> describe(List<Integer> chosen, int inverted) {
    int[] values =
        states()
            .map(
                state ->
                    IntStream.range(0, chosen.size())
                            .map(i -> isHigh(state, chosen.get(i)) ? 1 << i : 0)
                            .sum()
                        ^ inverted)
            .toArray();
    StorageElements reader = new StorageElements(graph, values, chosen.size());
    List<Output> plain = new ArrayList<>();
    for (Pin pin : graph.outputs) {
      Optional<Output> output = reader.output(pin);
      if (output.isEmpty()) {
        return Optional.empty();
      }
      plain.add(output.get());
    }
    List<Optional<Integer>> clocks =
        Stream.concat(
                IntStream.range(0, graph.inputs.size())
                    .filter(
                        i ->
                            clockName
                                .map(graph.inputs.get(i).name()::equalsIgnoreCase)
                                .orElse(true))
                    .mapToObj(Optional::of),
                Stream.of(Optional.<Integer>empty()))
            .toList();
    return clocks.stream()
        .flatMap(clock -> reader.verdict(plain, clock, chosen).stream())
        .findFirst();
  }
}
