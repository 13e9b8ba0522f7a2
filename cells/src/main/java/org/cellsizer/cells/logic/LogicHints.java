package org.cellsizer.cells.logic;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.cellsizer.core.circuit.Pin;
import org.cellsizer.core.logic.Level;

/**
 * What a netlist cannot show about a cell's inputs. Pins are named as in the netlist, in any case.
 *
 * @param oneHot groups of inputs of which exactly one is high; a complementary pair is such a group
 * @param forbidden input states that never occur, each a level for some pins
 * @param clock the clock, where more than one pin could pass for it
 * @param supplies the voltage of each supply pin that is not at Vdd
 */
public record LogicHints(
    List<List<String>> oneHot,
    List<Map<String, Level>> forbidden,
    Optional<String> clock,
    Map<String, Double> supplies) {
  /** No hints. */
  public static final LogicHints NONE =
      new LogicHints(List.of(), List.of(), Optional.empty(), Map.of());

  private static final List<String> COMPLEMENT_FORMS =
      List.of("%sn", "%sb", "%s_n", "%s_b", "%sbar", "%s_bar", "n%s");

  /** Every pin that the hints name. */
  public Stream<String> pins() {
    return Stream.of(
            oneHot.stream().flatMap(List::stream),
            forbidden.stream().flatMap(state -> state.keySet().stream()),
            clock.stream(),
            supplies.keySet().stream())
        .flatMap(names -> names);
  }

  boolean restrictsInputs() {
    return !oneHot.isEmpty() || !forbidden.isEmpty();
  }

  /** These hints, with inputs named like {@code A} and {@code AN} taken for complements. */
  LogicHints withComplementsByName(List<Pin> inputs) {
    List<List<String>> pairs = new ArrayList<>(oneHot);
    for (Pin pin : inputs) {
      inputs.stream()
          .filter(
              other ->
                  COMPLEMENT_FORMS.stream()
                      .anyMatch(
                          form -> form.replace("%s", pin.name()).equalsIgnoreCase(other.name())))
          .forEach(other -> pairs.add(List.of(pin.name(), other.name())));
    }
    return new LogicHints(pairs, forbidden, clock, supplies);
  }

  /** Whether a vector can occur. Input i is bit i. */
  boolean allows(List<Pin> inputs, int vector) {
    return oneHot.stream().allMatch(group -> Integer.bitCount(vector & mask(inputs, group)) == 1)
        && forbidden.stream()
            .noneMatch(
                state ->
                    state.entrySet().stream()
                        .allMatch(
                            pin ->
                                ((vector & mask(inputs, List.of(pin.getKey()))) != 0)
                                    == (pin.getValue() == Level.HIGH)));
  }

  /** The sets of inputs that can move in one step: each alone, or two of one group. */
  List<Integer> moves(List<Pin> inputs) {
    List<Integer> moves = new ArrayList<>();
    for (int i = 0; i < inputs.size(); i++) {
      moves.add(1 << i);
      for (int j = 0; j < i; j++) {
        int pair = 1 << i | 1 << j;
        if (oneHot.stream().anyMatch(group -> (mask(inputs, group) & pair) == pair)) {
          moves.add(pair);
        }
      }
    }
    return moves;
  }

  private static int mask(List<Pin> inputs, List<String> names) {
    return IntStream.range(0, inputs.size())
        .filter(i -> names.stream().anyMatch(inputs.get(i).name()::equalsIgnoreCase))
        .map(i -> 1 << i)
        .sum();
  }
}
