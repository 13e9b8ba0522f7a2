package org.cellsizer.cells.logic;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.cellsizer.core.circuit.Pin;
import org.cellsizer.core.logic.Arc;
import org.cellsizer.core.logic.BooleanExpression;
import org.cellsizer.core.logic.Edge;
import org.cellsizer.core.logic.Level;
import org.cellsizer.core.logic.Output;
import org.cellsizer.core.logic.Transition;

/** What a cell does under every vector, given which of its pins are inputs and which outputs. */
record Behaviour(List<Pin> inputs, List<Pin> outputs, List<SwitchNetwork.Settled> vectors) {

  /** Whether the inputs alone decide every gate and output, and there is no contention. */
  boolean isStatic() {
    return !outputs.isEmpty()
        && vectors.stream().noneMatch(v -> v.contended() >= 0 || v.loose() >= 0)
        && outputs.stream().allMatch(output -> where(output, Level.FLOATING).isEmpty());
  }

  List<Output> functions() {
    List<String> names = inputs.stream().map(Pin::name).toList();
    List<Output> functions = new ArrayList<>();
    for (Pin output : outputs) {
      functions.add(
          Output.of(
              output, BooleanExpression.of(names, where(output, Level.HIGH), new BitSet()), ""));
    }
    return functions;
  }

  /** Every edge of one input that switches an output and then, if wanted, every other. */
  List<Transition> transitions(boolean withQuiet) {
    List<Transition> transitions = new ArrayList<>();
    for (int input = 0; input < inputs.size(); input++) {
      for (int low = 0; low < vectors.size(); low++) {
        int high = low | 1 << input;
        if (high != low && (withQuiet || switchesAny(low, high))) {
          transitions.add(transition(input, Edge.RISE, low, high));
          transitions.add(transition(input, Edge.FALL, high, low));
        }
      }
    }
    transitions.sort(Comparator.comparing(transition -> !transition.switchesOutput()));
    return transitions;
  }

  private boolean switchesAny(int from, int to) {
    return outputs.stream().anyMatch(output -> level(from, output) != level(to, output));
  }

  private Transition transition(int input, Edge edge, int from, int to) {
    List<Arc> arcs =
        outputs.stream()
            .filter(output -> level(from, output) != level(to, output))
            .map(output -> new Arc(output, Edge.to(level(to, output))))
            .toList();
    return new Transition(
        inputs.get(input), edge, from, to, describe(inputs, from, 1 << input), arcs, List.of());
  }

  private Level level(int vector, Pin pin) {
    return vectors.get(vector).state().level(pin.net());
  }

  private BitSet where(Pin output, Level level) {
    BitSet found = new BitSet();
    IntStream.range(0, vectors.size())
        .filter(vector -> level(vector, output) == level)
        .forEach(found::set);
    return found;
  }

  /** The inputs but those with a bit in {@code leftOut}, like {@code B=1 C=0}. */
  static String describe(List<Pin> inputs, int vector, int leftOut) {
    return IntStream.range(0, inputs.size())
        .filter(i -> (leftOut >> i & 1) == 0)
        .mapToObj(i -> inputs.get(i).name() + "=" + (vector >> i & 1))
        .collect(Collectors.joining(" "));
  }
}
