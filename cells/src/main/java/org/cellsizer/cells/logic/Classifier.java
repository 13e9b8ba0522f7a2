package org.cellsizer.cells.logic;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.cellsizer.core.circuit.Pin;
import org.cellsizer.core.logic.CellKind;
import org.cellsizer.core.logic.Output;

/** Names what a state graph does, where the outputs are the state: kind, clock and functions. */
final class Classifier {
  private static final int MAX_ASYNCHRONOUS = 4;

  /**
   * A cell's behaviour.
   *
   * @param clocking absent for a cell whose outputs follow its inputs alone
   * @param stateWires the wires that hold its state, if its outputs do not show that
   */
  record Verdict(
      CellKind kind, List<Output> outputs, Optional<Clocking> clocking, List<Integer> stateWires) {
    Verdict(CellKind kind, List<Output> outputs, Optional<Clocking> clocking) {
      this(kind, outputs, clocking, List.of());
    }
  }

  /**
   * One way to read the inputs.
   *
   * @param level the clock's level after its active edge, or while it is transparent or evaluates
   * @param asynchronous a bit for each set or reset
   * @param idle their levels when none is asserted
   */
  record Clocking(int clock, boolean level, int asynchronous, int idle) {
    boolean isIdle(int vector) {
      return (vector & asynchronous) == idle;
    }
  }

  private final StateGraph graph;
  private final List<String> names;

  private Classifier(StateGraph graph) {
    this.graph = graph;
    this.names = Stream.concat(graph.inputs.stream().map(Pin::name), Stream.of("IQ")).toList();
  }

  static Optional<Verdict> classify(StateGraph graph, Optional<String> clockName) {
    Classifier classifier = new Classifier(graph);
    List<Clocking> clocks =
        IntStream.range(0, graph.inputs.size())
            .filter(
                i ->
                    clockName.isEmpty()
                        || clockName.get().equalsIgnoreCase(graph.inputs.get(i).name()))
            .boxed()
            .flatMap(i -> Stream.of(new Clocking(i, true, 0, 0), new Clocking(i, false, 0, 0)))
            .toList();
    Supplier<Stream<Verdict>> precharged =
        () -> clocks.stream().flatMap(clock -> classifier.precharged(clock, true).stream());
    List<Supplier<Stream<Verdict>>> readings =
        List.of(
            () -> classifier.memoryless(false).stream(),
            () -> clocks.stream().flatMap(clock -> classifier.storage(clock, CellKind.FLIP_FLOP)),
            // A bare dynamic node floats as a three-state output does, and either holds as a latch
            // does.
            () ->
                classifier.memoryless(true).stream()
                    .flatMap(floating -> Stream.concat(precharged.get(), Stream.of(floating))),
            () -> clocks.stream().flatMap(clock -> classifier.storage(clock, CellKind.LATCH)),
            precharged,
            () -> clocks.stream().flatMap(clock -> classifier.precharged(clock, false).stream()));
    return readings.stream()
        .flatMap(Supplier::get)
        .filter(
            verdict -> verdict.kind() == CellKind.DYNAMIC || Proof.holds(graph, verdict.outputs()))
        .findFirst();
  }

  private IntStream states() {
    return IntStream.range(0, graph.states.size());
  }

  /**
   * An output that floats is three-state only if the charge on it is all that the cell remembers.
   */
  private Optional<Verdict> memoryless(boolean mayFloat) {
    List<Output> outputs = new ArrayList<>();
    for (Pin pin : graph.outputs) {
      TruthTable value = new TruthTable();
      TruthTable floats = new TruthTable();
      states().forEach(state -> floats.observe(graph.vector(state), !graph.isDriven(state, pin)));
      states()
          .filter(state -> graph.isDriven(state, pin))
          .forEach(state -> value.observe(graph.vector(state), graph.isHigh(state, pin)));
      if (!value.isFunction()
          || !floats.isFunction()
          || (floats.varies() && !mayFloat)
          || states().noneMatch(state -> graph.isDriven(state, pin))) {
        return Optional.empty();
      }
      outputs.add(
          Output.of(pin, value.expression(names), floats.varies() ? floats.expression(names) : ""));
    }
    boolean innerCharge =
        states()
            .anyMatch(
                state ->
                    graph.cellState(state).charged().stream()
                        .anyMatch(
                            wire ->
                                graph.outputs.stream().noneMatch(pin -> graph.wire(pin) == wire)));
    return mayFloat && innerCharge
        ? Optional.empty()
        : Optional.of(
            new Verdict(
                mayFloat ? CellKind.TRISTATE : CellKind.COMBINATIONAL, outputs, Optional.empty()));
  }

  /** Tries each choice of idle levels for the inputs that move an output without the clock. */
  private Stream<Verdict> storage(Clocking clock, CellKind kind) {
    int asynchronous =
        graph
            .steps()
            .filter(
                step ->
                    !step.moves(clock.clock())
                        && graph.switchesAny(step)
                        && (kind == CellKind.FLIP_FLOP || !isActive(step.from(), clock)))
            .mapToInt(StateGraph.Step::moved)
            .reduce(0, (a, b) -> a | b);
    if (Integer.bitCount(asynchronous) > MAX_ASYNCHRONOUS) {
      return Stream.empty();
    }
    return IntStream.rangeClosed(0, asynchronous)
        .filter(idle -> (idle & ~asynchronous) == 0)
        .mapToObj(idle -> new Clocking(clock.clock(), clock.level(), asynchronous, idle))
        .flatMap(clocking -> element(clocking, kind).stream());
  }

  private Optional<Verdict> element(Clocking clocking, CellKind kind) {
    List<Output> own =
        graph.outputs.stream().flatMap(pin -> stored(pin, clocking, kind).stream()).toList();
    if (own.size() < graph.outputs.size()) {
      return Optional.empty();
    }
    // Of two complementary outputs, the state is the one that follows the data without inversion.
    Output main =
        Collections.min(
            own,
            Comparator.comparingLong(
                output ->
                    String.join("", output.state().values())
                        .chars()
                        .filter(c -> c == '!')
                        .count()));
    List<Output> outputs = new ArrayList<>();
    for (Output output : own) {
      List<Boolean> agrees =
          states()
              .filter(state -> clocking.isIdle(graph.vector(state)))
              .mapToObj(
                  state -> graph.isHigh(state, output.pin()) == graph.isHigh(state, main.pin()))
              .distinct()
              .toList();
      outputs.add(
          agrees.size() > 1
              ? output
              : new Output(output.pin(), agrees.get(0) ? "IQ" : "IQ_N", "", main.state()));
    }
    return Optional.of(new Verdict(kind, outputs, Optional.of(clocking)));
  }

  /** One output as the state of a flip-flop or a latch, if it behaves as one. */
  private Optional<Output> stored(Pin pin, Clocking clocking, CellKind kind) {
    boolean flipFlop = kind == CellKind.FLIP_FLOP;
    TruthTable next = new TruthTable();
    TruthTable held = new TruthTable();
    for (StateGraph.Step step :
        graph
            .steps()
            .filter(
                step ->
                    clocking.isIdle(graph.vector(step.from()))
                        && clocking.isIdle(graph.vector(step.to())))
            .toList()) {
      if (isActive(step.to(), clocking) && (!flipFlop || step.moves(clocking.clock()))) {
        int before = flipFlop && graph.isHigh(step.from(), pin) ? 1 << graph.inputs.size() : 0;
        next.observe(graph.vector(step.to()) | before, graph.isHigh(step.to(), pin));
      } else if (graph.switches(step, pin)) {
        return Optional.empty();
      }
      held.observe(0, graph.switches(step, pin));
    }
    if (!next.isFunction() || !next.varies() || !held.varies()) {
      return Optional.empty();
    }
    SortedMap<String, String> state = new TreeMap<>();
    state.put(flipFlop ? "clocked_on" : "enable", literal(clocking.clock(), clocking.level()));
    state.put(flipFlop ? "next_state" : "data_in", next.expression(names));
    return addAsynchronous(state, pin, clocking)
        ? Optional.of(new Output(pin, "IQ", "", state))
        : Optional.empty();
  }

  /** Says whether each such input, asserted alone, forces the output. */
  private boolean addAsynchronous(SortedMap<String, String> state, Pin pin, Clocking clocking) {
    for (int input = 0; input < graph.inputs.size(); input++) {
      int bit = 1 << input;
      if ((clocking.asynchronous() & bit) != 0) {
        List<Boolean> forced =
            states()
                .filter(each -> clocking.isIdle(graph.vector(each) ^ bit))
                .mapToObj(each -> graph.isHigh(each, pin))
                .distinct()
                .toList();
        if (forced.size() != 1) {
          return false;
        }
        state.merge(
            forced.get(0) ? "preset" : "clear",
            literal(input, (clocking.idle() & bit) == 0),
            (a, b) -> a + " | " + b);
      }
    }
    return true;
  }

  /**
   * A cell that computes its outputs afresh at a clock edge and ignores its data in the other
   * phase. If they are then deaf to the data too, it is a clock gate. If it is fully static, it is
   * a latch with set and reset, which the states alone cannot tell from a domino gate.
   *
   * @param resets whether the outputs have to return to one level in the other phase
   */
  private Optional<Verdict> precharged(Clocking clocking, boolean resets) {
    List<StateGraph.Step> heard =
        graph
            .steps()
            .filter(step -> !step.moves(clocking.clock()) && graph.switchesAny(step))
            .toList();
    if (heard.stream().anyMatch(step -> !isActive(step.from(), clocking))) {
      return Optional.empty();
    }
    boolean gate = heard.isEmpty() && resets;
    boolean setAndReset = resets && !gate && graph.isFullyStatic();
    if (!gate && !setAndReset && !isDynamic(clocking, heard)) {
      return Optional.empty();
    }
    List<Output> outputs = new ArrayList<>();
    for (Pin pin : graph.outputs) {
      TruthTable evaluated = new TruthTable();
      graph
          .steps()
          .filter(step -> step.moves(clocking.clock()) && isActive(step.to(), clocking))
          .forEach(
              step -> evaluated.observe(graph.vector(step.to()), graph.isHigh(step.to(), pin)));
      List<Boolean> precharged =
          states()
              .filter(state -> !isActive(state, clocking))
              .mapToObj(state -> graph.isHigh(state, pin))
              .distinct()
              .toList();
      if (graph.avoidsContention()) {
        // Without a foot the data may come only after the clock, so the edge alone shows nothing.
        firstEvaluations(clocking, pin, evaluated);
      }
      if (!evaluated.isFunction() || !evaluated.varies() || (resets && precharged.size() != 1)) {
        return Optional.empty();
      }
      SortedMap<String, String> state = new TreeMap<>();
      if (gate) {
        state.putAll(
            Map.of(
                "enable",
                literal(clocking.clock(), !clocking.level()),
                "data_in",
                evaluated.expression(names)));
        outputs.add(
            new Output(
                pin,
                precharged.get(0)
                    ? literal(clocking.clock(), !clocking.level()) + " | M0"
                    : literal(clocking.clock(), clocking.level()) + "&M0",
                "",
                state));
      } else if (setAndReset) {
        state.put(
            precharged.get(0) ? "preset" : "clear", literal(clocking.clock(), !clocking.level()));
        state.put(
            precharged.get(0) ? "clear" : "preset",
            precharged.get(0)
                ? "!(" + evaluated.expression(names) + ")"
                : evaluated.expression(names));
        outputs.add(new Output(pin, "IQ", "", state));
      } else {
        state.put("evaluate", literal(clocking.clock(), clocking.level()));
        outputs.add(new Output(pin, evaluated.expression(names), "", state));
      }
    }
    if (setAndReset) {
      return Optional.of(new Verdict(CellKind.LATCH, outputs, Optional.empty()));
    }
    return Optional.of(
        new Verdict(gate ? CellKind.CLOCK_GATE : CellKind.DYNAMIC, outputs, Optional.of(clocking)));
  }

  /**
   * A dynamic gate holds charge or has a keeper. While it evaluates, each output moves one way, and
   * the end of that phase leaves an output as it is or at one level.
   */
  private boolean isDynamic(Clocking clocking, List<StateGraph.Step> heard) {
    List<StateGraph.Step> endings =
        graph
            .steps()
            .filter(step -> step.moves(clocking.clock()) && !isActive(step.to(), clocking))
            .toList();
    return !heard.isEmpty()
        && !graph.isFullyStatic()
        && graph.outputs.stream()
            .allMatch(
                pin ->
                    Stream.of(heard, endings)
                        .allMatch(
                            steps ->
                                steps.stream()
                                        .filter(step -> graph.switches(step, pin))
                                        .map(step -> graph.isHigh(step.to(), pin))
                                        .distinct()
                                        .count()
                                    < 2));
  }

  /** Observes every data edge that leaves a state which the clock edge itself can lead to. */
  private void firstEvaluations(Clocking clocking, Pin pin, TruthTable evaluated) {
    graph
        .steps()
        .filter(step -> step.moves(clocking.clock()) && isActive(step.to(), clocking))
        .flatMap(edge -> graph.stepsFrom(edge.to()).stream())
        .filter(step -> !step.moves(clocking.clock()))
        .forEach(step -> evaluated.observe(graph.vector(step.to()), graph.isHigh(step.to(), pin)));
  }

  private boolean isActive(int state, Clocking clocking) {
    return graph.input(state, clocking.clock()) == clocking.level();
  }

  private String literal(int input, boolean high) {
    return (high ? "" : "!") + names.get(input);
  }
}
