package org.cellsizer.timing.liberty;

import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.cellsizer.core.circuit.Pin;
import org.cellsizer.core.logic.Arc;
import org.cellsizer.core.logic.CellKind;
import org.cellsizer.core.logic.CellLogic;
import org.cellsizer.core.logic.Edge;
import org.cellsizer.core.logic.Output;
import org.cellsizer.core.logic.Transition;
import org.cellsizer.timing.characterization.Experiments;

/** What tells one timing group of an output from another. An empty condition stands for all. */
record ArcKey(Pin input, String type, String sense, String when) {
  static final String DISABLE = "three_state_disable";

  static ArcKey of(CellView view, Transition transition, Arc arc) {
    CellLogic logic = view.logic();
    Pin pin = transition.pin();
    String sense = sense(transition.edge() == arc.edge());
    if (Experiments.floats(view.cell(), logic, transition.from(), arc.output())) {
      return new ArcKey(pin, "three_state_enable", sense(transition.edge() == Edge.RISE), "");
    }
    Output output =
        logic.outputs().stream()
            .filter(own -> own.pin().equals(arc.output()))
            .findFirst()
            .orElseThrow();
    if (logic.kind() == CellKind.FLIP_FLOP || logic.kind() == CellKind.LATCH) {
      if (logic.sequencing().clock().filter(pin::equals).isPresent()) {
        return new ArcKey(
            pin, transition.edge() == Edge.RISE ? "rising_edge" : "falling_edge", "non_unate", "");
      }
      Optional<String> forcing = forcing(logic, output, transition, arc);
      if (forcing.isPresent()) {
        return new ArcKey(pin, forcing.get(), sense, "");
      }
    }
    return new ArcKey(
        pin,
        "combinational",
        sense,
        logic.kind() == CellKind.COMBINATIONAL ? Conditions.beside(transition, view) : "");
  }

  /** That of an edge at which an output starts to float. */
  static ArcKey release(Transition transition) {
    return new ArcKey(transition.pin(), DISABLE, sense(transition.edge() == Edge.RISE), "");
  }

  ArcKey unconditional() {
    return new ArcKey(input, type, sense, "");
  }

  /**
   * Whether its input reaches the output under several conditions, among some arcs of that output.
   */
  boolean needsCondition(Collection<ArcKey> all) {
    return !when.isEmpty()
        && all.stream().anyMatch(other -> other.input.equals(input) && !other.when.equals(when));
  }

  /** Whether the arc is one of a clear or a preset, as its output sees that. */
  private static Optional<String> forcing(
      CellLogic logic, Output output, Transition transition, Arc arc) {
    boolean isState = output.function().matches(Output.STATE + "(_N)?");
    for (Map<String, String> element : output.elements().values()) {
      for (String forcing : List.of("clear", "preset")) {
        String condition = element.get(forcing);
        if (condition != null
            && !output.isGatedBy(transition.pin())
            && logic.holds(condition, logic.states().get(transition.from()))
                != logic.holds(condition, logic.states().get(transition.to()))) {
          boolean clears =
              (isState && output.elements().size() == 1 && logic.sequencing().clock().isPresent())
                  ? forcing.equals("clear") == output.function().equals(Output.STATE)
                  : arc.edge() == Edge.FALL;
          return Optional.of(clears ? "clear" : "preset");
        }
      }
    }
    return Optional.empty();
  }

  private static String sense(boolean positive) {
    return positive ? "positive_unate" : "negative_unate";
  }
}
