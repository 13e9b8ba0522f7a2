package org.cellsizer.delay.external;

import java.util.List;
import java.util.function.BiFunction;
import org.cellsizer.core.Decimals;
import org.cellsizer.core.circuit.Pin;
import org.cellsizer.core.evaluation.InputRamp;
import org.cellsizer.core.evaluation.Request;
import org.cellsizer.core.logic.Arc;
import org.cellsizer.core.logic.CellLogic;
import org.cellsizer.core.logic.CellState;
import org.cellsizer.core.logic.Edge;
import org.cellsizer.core.logic.Level;
import org.cellsizer.core.logic.NetRole;
import org.cellsizer.core.logic.Transition;
import org.cellsizer.delay.Stimulus;

/**
 * One transition of a circuit as a deck that runs by itself, in ngspice or HSPICE, and prints its
 * delays or its glitch.
 */
public final class PathDeck {
  /** The transient runs for this many times the expected delay, in about so many steps. */
  private static final double PATIENCE = 1.3;

  private static final double STEPS_IN_A_RAMP = 25;

  private static final double MOST_STEPS = 10_000;

  private PathDeck() {}

  /** The circuit under its ramps, from the state in which they start. */
  private static CircuitText start(Request request, BenchCircuit circuit, Stimulus stimulus) {
    CellLogic logic = request.cell().logic();
    CircuitText deck =
        new CircuitText(
            request.cell().name(),
            request.bench().corner(),
            BenchCircuit.devices(List.of(request)));
    circuit.addTo(deck, pin -> String.join(" ", BenchCircuit.wave(stimulus, pin)));
    CellState start = logic.states().get(stimulus.startState());
    for (int net = 0; net < logic.roles().size(); net++) {
      if (start.stored().contains(net) || logic.roles().get(net) == NetRole.OUTPUT) {
        deck.add(
            (start.stored().contains(net) ? ".ic" : ".nodeset")
                + " v("
                + circuit.node(net)
                + ")="
                + CircuitText.number(
                    start.level(net) == Level.HIGH ? request.bench().corner().vdd() : 0));
      }
    }
    return deck;
  }

  /**
   * A deck that prints as {@code glitch} how far some ramps take a quiet net from its rail, in one
   * direction.
   */
  public static String ofGlitch(
      Request request, List<InputRamp> ramps, int net, Edge edge, double duration) {
    BenchCircuit circuit = new BenchCircuit(request, "");
    CircuitText deck =
        start(request, circuit, Stimulus.of(request.cell().logic(), request.bench(), ramps));
    double step =
        Math.max(
            duration / MOST_STEPS,
            ramps.stream().mapToDouble(InputRamp::duration).min().orElseThrow() / STEPS_IN_A_RAMP);
    deck.add(
        ".tran "
            + CircuitText.number(Decimals.rounded(step, 2))
            + " "
            + CircuitText.number(Decimals.rounded(duration, 2)));
    deck.add(
        ".measure tran peak "
            + (edge == Edge.RISE ? "max" : "min")
            + " v("
            + circuit.node(net)
            + ")");
    deck.add(
        ".measure tran glitch param='"
            + (edge == Edge.RISE ? "" : CircuitText.number(request.bench().corner().vdd()) + "-")
            + "peak'");
    return deck.lines() + ".end\n";
  }

  /** The last arc's delay is {@code path_delay}; the others are {@code stage1} and so on. */
  public static String of(Request request, double expectedDelay) {
    CellLogic logic = request.cell().logic();
    Transition transition = logic.transitions().get(0);
    BenchCircuit circuit = new BenchCircuit(request, "");
    CircuitText deck = start(request, circuit, Stimulus.of(logic, request.bench(), transition));
    double vdd = request.bench().corner().vdd();
    double ramp = request.bench().ramp();
    deck.add(
        ".tran "
            + CircuitText.number(Decimals.rounded(ramp / STEPS_IN_A_RAMP, 2))
            + " "
            + CircuitText.number(Decimals.rounded(PATIENCE * expectedDelay + 3 * ramp, 2)));
    BiFunction<Pin, Edge, String> crossing =
        (pin, edge) ->
            "v("
                + circuit.node(pin.net())
                + ") val="
                + CircuitText.number(vdd / 2)
                + " "
                + edge.label()
                + "=1";
    for (int i = 0; i < transition.arcs().size(); i++) {
      Arc arc = transition.arcs().get(i);
      deck.add(
          "* "
              + (transition.pin().name() + " to " + arc.output().name())
                  .replaceAll("[^\\w \\[\\]<>/.:#-]", "_"));
      deck.add(
          ".measure tran "
              + (i + 1 == transition.arcs().size() ? "path_delay" : "stage" + (i + 1))
              + " trig "
              + crossing.apply(transition.pin(), transition.edge())
              + " targ "
              + crossing.apply(arc.output(), arc.edge()));
    }
    return deck.lines() + ".end\n";
  }
}
