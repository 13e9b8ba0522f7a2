package org.cellsizer.timing.liberty;

import java.util.BitSet;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.cellsizer.core.circuit.Pin;
import org.cellsizer.core.logic.BooleanExpression;
import org.cellsizer.core.logic.CellLogic;
import org.cellsizer.core.logic.CellState;
import org.cellsizer.core.logic.Level;
import org.cellsizer.core.logic.Transition;

/** The {@code when} expressions of a cell. */
final class Conditions {
  private Conditions() {}

  /** The levels of some pins in a state, as a product. */
  static String of(CellState state, List<Pin> pins, CellView view) {
    return pins.stream()
        .map(pin -> (state.level(pin.net()) == Level.HIGH ? "" : "!") + view.names().of(pin))
        .collect(Collectors.joining("&"));
  }

  /** The levels of the inputs that stay during an edge. */
  static String beside(Transition transition, CellView view) {
    CellState from = view.logic().states().get(transition.from());
    CellState to = view.logic().states().get(transition.to());
    return of(
        from,
        view.logic().inputs().stream()
            .filter(pin -> from.level(pin.net()) == to.level(pin.net()))
            .toList(),
        view);
  }

  /** A product as SDF has it. A simulator finds the path of a specify block by the same text. */
  static String inSdf(String product) {
    return Stream.of(product.split("&", -1))
        .map(
            literal ->
                literal.startsWith("!") ? literal.substring(1) + " == 1'b0" : literal + " == 1'b1")
        .collect(Collectors.joining(" && "));
  }

  /** The states of the other inputs in which a pin of a gate switches no output. */
  static String quiet(Pin pin, CellView view) {
    CellLogic logic = view.logic();
    List<Pin> others = logic.inputs().stream().filter(other -> !other.equals(pin)).toList();
    BitSet quiet = new BitSet();
    quiet.set(0, 1 << others.size());
    logic.transitions().stream()
        .filter(each -> each.pin().equals(pin) && each.switchesOutput())
        .map(each -> logic.states().get(each.from()))
        .forEach(
            state ->
                quiet.clear(
                    IntStream.range(0, others.size())
                        .map(i -> state.level(others.get(i).net()) == Level.HIGH ? 1 << i : 0)
                        .sum()));
    return BooleanExpression.of(
        others.stream().map(view.names()::of).toList(), quiet, new BitSet());
  }
}
