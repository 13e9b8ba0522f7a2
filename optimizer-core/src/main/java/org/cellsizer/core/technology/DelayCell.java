package org.cellsizer.core.technology;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.cellsizer.core.circuit.DeviceModel;
import org.cellsizer.core.circuit.NetUnion;
import org.cellsizer.core.circuit.Transistor;
import org.cellsizer.core.logic.CellKind;
import org.cellsizer.core.logic.CellLogic;

/** Recognises a buffer or an inverter that is slow on purpose, from its transistors alone. */
public final class DelayCell {
  /** A channel counts as long from this multiple of the shortest. */
  private static final double LONG_CHANNEL = 1.1;

  /** The gain in width from one stage to the next at which a chain is fastest. */
  private static final double BEST_STAGE_EFFORT = 4;

  /** A third stage is only worth having if the output is this much wider than the first stage. */
  private static final double LEAST_TAPER = 1.25;

  private DelayCell() {}

  /**
   * Why the cell is taken for a delay cell; empty if it is not one.
   *
   * @param shortestGate the shortest length at which the library uses a model
   */
  public static Optional<String> reason(
      SizableCell cell, ToDoubleFunction<DeviceModel> shortestGate) {
    CellLogic logic = cell.logic();
    if (logic.kind() != CellKind.COMBINATIONAL
        || logic.inputs().size() != 1
        || logic.outputs().size() != 1
        || !logic.lowSwings().isEmpty()) {
      return Optional.empty();
    }
    List<List<Transistor>> chain = chain(cell);
    // What is left out of the chain feeds back, as in a level shifter or a Schmitt trigger.
    long switched =
        cell.cell().transistors().stream()
            .filter(each -> !logic.roles().get(each.gate()).isRail())
            .count();
    if (chain.size() < 2 || chain.stream().mapToInt(List::size).sum() < switched) {
      return Optional.empty();
    }
    if (chain.stream()
        .flatMap(List::stream)
        .anyMatch(
            each ->
                each.kind().length()
                    > LONG_CHANNEL * shortestGate.applyAsDouble(each.kind().model()))) {
      return Optional.of("it has long channels");
    }
    double widest = chain.stream().mapToDouble(DelayCell::width).max().orElseThrow();
    double taper = widest / width(chain.get(0));
    return chain.size() >= 3 && taper < LEAST_TAPER * Math.pow(BEST_STAGE_EFFORT, chain.size() - 3)
        ? Optional.of("it has " + chain.size() + " stages, more than its drive needs")
        : Optional.empty();
  }

  /** The transistors at each depth from the input. */
  private static List<List<Transistor>> chain(SizableCell cell) {
    NetUnion wires = cell.cell().wires();
    Set<Integer> reached = new HashSet<>(Set.of(wires.root(cell.logic().inputs().get(0).net())));
    Function<Transistor, Stream<Integer>> driven =
        each ->
            Stream.of(each.drain(), each.source())
                .filter(net -> !cell.logic().roles().get(net).isRail())
                .map(wires::root);
    List<List<Transistor>> chain = new ArrayList<>();
    while (true) {
      List<Transistor> next =
          cell.cell().transistors().stream()
              .filter(each -> reached.contains(wires.root(each.gate())))
              .filter(each -> driven.apply(each).anyMatch(net -> !reached.contains(net)))
              .toList();
      if (next.isEmpty()) {
        return chain;
      }
      chain.add(next);
      next.stream().flatMap(driven).forEach(reached::add);
    }
  }

  private static double width(List<Transistor> stage) {
    return stage.stream().mapToDouble(each -> each.width() * each.fingerCount()).sum();
  }
}
