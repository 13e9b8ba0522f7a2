package org.cellsizer.cells.logic;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.cellsizer.core.circuit.Cell;
import org.cellsizer.core.circuit.Pin;
import org.cellsizer.core.logic.Arc;
import org.cellsizer.core.logic.CellKind;
import org.cellsizer.core.logic.Edge;
import org.cellsizer.core.logic.Level;
import org.cellsizer.core.logic.Output;
import org.cellsizer.core.logic.Transition;

/** What a cell does under every vector, given which of its pins are inputs and which outputs. */
record Behaviour(List<Pin> inputs, List<Pin> outputs, List<SwitchNetwork.Settled> vectors) {

  /** {@link CellKind#UNKNOWN} unless the inputs alone decide every gate and nothing fights. */
  CellKind kind() {
    if (outputs.isEmpty() || vectors.stream().anyMatch(v -> v.fight() >= 0 || v.loose() >= 0)) {
      return CellKind.UNKNOWN;
    }
    List<Integer> floating =
        outputs.stream().map(output -> where(output, Level.FLOATING).cardinality()).toList();
    if (floating.contains(vectors.size())) {
      return CellKind.UNKNOWN;
    }
    return floating.stream().allMatch(count -> count == 0)
        ? CellKind.COMBINATIONAL
        : CellKind.TRISTATE;
  }

  /** Why the kind is unknown. */
  String obstacle(Cell cell) {
    for (int vector = 0; vector < vectors.size(); vector++) {
      if (vectors.get(vector).loose() >= 0) {
        return "the inputs do not decide net "
            + cell.netName(vectors.get(vector).loose())
            + " when "
            + describe(vector, -1)
            + ", so the cell stores state or is dynamic";
      }
    }
    for (int vector = 0; vector < vectors.size(); vector++) {
      if (vectors.get(vector).fight() >= 0) {
        return "net "
            + cell.netName(vectors.get(vector).fight())
            + " is pulled both ways when "
            + describe(vector, -1)
            + ", so the cell is ratioed or its inputs are not independent";
      }
    }
    return "no input drives an output; if a rail was missed, name it with --supply or --ground";
  }

  List<Output> functions() {
    List<String> names = inputs.stream().map(Pin::name).toList();
    List<Output> functions = new ArrayList<>();
    for (Pin output : outputs) {
      BitSet floating = where(output, Level.FLOATING);
      String threeState =
          floating.isEmpty() ? "" : BooleanExpression.of(names, floating, new BitSet());
      functions.add(
          new Output(
              output,
              BooleanExpression.of(names, where(output, Level.HIGH), floating),
              threeState));
    }
    return functions;
  }

  /** Every edge of one input that takes an output from one level to the other. */
  List<Transition> transitions() {
    List<Transition> transitions = new ArrayList<>();
    for (int input = 0; input < inputs.size(); input++) {
      for (int low = 0; low < vectors.size(); low++) {
        int high = low | 1 << input;
        if (high != low) {
          transition(input, Edge.RISE, low, high).ifPresent(transitions::add);
          transition(input, Edge.FALL, high, low).ifPresent(transitions::add);
        }
      }
    }
    return transitions;
  }

  private Optional<Transition> transition(int input, Edge edge, int from, int to) {
    List<Arc> arcs =
        outputs.stream()
            .filter(output -> level(from, output) != level(to, output))
            .map(output -> new Arc(output, Edge.to(level(to, output))))
            .toList();
    return arcs.isEmpty()
        ? Optional.empty()
        : Optional.of(
            new Transition(inputs.get(input), edge, from, to, describe(from, input), arcs));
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

  private String describe(int vector, int leftOut) {
    return IntStream.range(0, inputs.size())
        .filter(i -> i != leftOut)
        .mapToObj(i -> inputs.get(i).name() + "=" + (vector >> i & 1))
        .collect(Collectors.joining(" "));
  }
}
