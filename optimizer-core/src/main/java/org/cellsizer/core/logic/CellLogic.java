package org.cellsizer.core.logic;

import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.cellsizer.core.InputException;
import org.cellsizer.core.Quantity;
import org.cellsizer.core.circuit.Pin;

/**
 * What a cell is and does, worked out from its transistors.
 *
 * @param roles the role of each net
 * @param stages the channel-connected components, each a list of transistor indices
 * @param transitions those that switch an output come first
 * @param lowSwings the high voltage of each net that a second supply feeds, that supply included
 * @param note why the cell has no arcs, or what was assumed to find them; may be empty
 */
public record CellLogic(
    CellKind kind,
    List<NetRole> roles,
    List<Pin> inputs,
    List<Output> outputs,
    List<List<Integer>> stages,
    List<CellState> states,
    List<Transition> transitions,
    Sequencing sequencing,
    Map<Integer, Double> lowSwings,
    String note) {

  /**
   * The voltage of a net when it is high.
   *
   * @throws InputException if a second supply is above the main one
   */
  public double high(int net, double vdd) {
    double high = lowSwings.isEmpty() ? vdd : lowSwings.getOrDefault(net, vdd);
    if (high > vdd) {
      throw new InputException(
          "a second supply of "
              + Quantity.VOLTAGE.format(high)
              + " is above the main one of "
              + Quantity.VOLTAGE.format(vdd)
              + "; give the highest as --vdd, and the others in --config");
    }
    return high;
  }

  /** The same cell with other transitions, and no checks. */
  public CellLogic withOnly(List<Transition> others) {
    return new CellLogic(
        kind, roles, inputs, outputs, stages, states, others, Sequencing.NONE, lowSwings, note);
  }

  /**
   * The same cell with these transitions and checks, and only the states that they pass through.
   */
  public CellLogic excerpt(List<Transition> chosen, List<TimingCheck> checks) {
    List<Integer> used =
        Stream.concat(
                chosen.stream(),
                checks.stream().flatMap(check -> Stream.of(check.first(), check.second())))
            .flatMap(each -> Stream.of(each.from(), each.to()))
            .distinct()
            .toList();
    UnaryOperator<Transition> renumbered =
        each ->
            new Transition(
                each.pin(),
                each.edge(),
                used.indexOf(each.from()),
                used.indexOf(each.to()),
                each.when(),
                each.arcs(),
                List.of());
    return new CellLogic(
        kind,
        roles,
        inputs,
        outputs,
        stages,
        used.stream().map(states::get).toList(),
        chosen.stream().map(renumbered).toList(),
        new Sequencing(
            sequencing.clock(),
            checks.stream()
                .map(
                    check ->
                        new TimingCheck(
                            check.type(),
                            renumbered.apply(check.first()),
                            renumbered.apply(check.second()),
                            check.stretch()))
                .toList(),
            List.of()),
        lowSwings,
        note);
  }

  /** Whether an expression of the inputs is true in a state. */
  public boolean holds(String expression, CellState state) {
    return BooleanExpression.evaluate(
        expression,
        inputs.stream()
            .collect(Collectors.toMap(Pin::name, pin -> state.level(pin.net()) == Level.HIGH)));
  }

  /** Whether a set or a reset holds before an edge or after it. */
  public boolean isForced(Transition transition) {
    return outputs.stream()
        .flatMap(output -> output.state().entrySet().stream())
        .filter(each -> each.getKey().endsWith("clear") || each.getKey().endsWith("preset"))
        .map(Map.Entry::getValue)
        .anyMatch(
            condition ->
                holds(condition, states.get(transition.from()))
                    || holds(condition, states.get(transition.to())));
  }

  /** Whether an output can float by design, and not just as a dynamic node does. */
  public boolean isThreeState(Pin pin) {
    return outputs.stream()
        .anyMatch(output -> output.pin().equals(pin) && !output.threeState().isEmpty());
  }

  /** Whether an arc of a cell with memory passes through the gates behind its storage alone. */
  public boolean passesStorageBy(Transition transition, Arc arc) {
    return sequencing.clock().filter(transition.pin()::equals).isEmpty()
        && outputs.stream()
            .anyMatch(
                output ->
                    output.pin().equals(arc.output())
                        && (output.state().isEmpty() || output.isGatedBy(transition.pin())));
  }

  /** The nets of the second supplies. */
  public List<Integer> secondSupplies() {
    return lowSwings.keySet().stream()
        .filter(net -> roles.get(net) == NetRole.SUPPLY)
        .sorted()
        .toList();
  }

  /** The index, among all arcs, of a transition's first. */
  public int firstArc(Transition transition) {
    return transitions.subList(0, transitions.indexOf(transition)).stream()
        .mapToInt(earlier -> earlier.arcs().size())
        .sum();
  }

  /** Every arc with its transition, in the order of a measurement's delays. */
  public List<Map.Entry<Transition, Arc>> arcs() {
    return transitions.stream()
        .flatMap(transition -> transition.arcs().stream().map(arc -> Map.entry(transition, arc)))
        .toList();
  }

  public int arcCount() {
    return transitions.stream().mapToInt(transition -> transition.arcs().size()).sum();
  }
}
