package org.cellsizer.cells.logic;

import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.cellsizer.core.circuit.Pin;
import org.cellsizer.core.logic.CellKind;
import org.cellsizer.core.logic.CellState;
import org.cellsizer.core.logic.Level;
import org.cellsizer.core.logic.NetRole;

/** Reads a cell that stores state, floats or is ratioed. */
final class MemoryReader {

  /** What a cell was found to be, on which graph, and what was assumed for that. */
  record Reading(StateGraph graph, Classifier.Verdict verdict, String note) {}

  /** Two for data and two selects. */
  private static final int INPUTS_OF_A_MULTIPLEXER = 4;

  private final Structure structure;
  private final List<Pin> signals;
  private final LogicHints hints;
  private final Map<List<Object>, StateGraph> graphs = new HashMap<>();

  MemoryReader(Structure structure, List<Pin> signals, LogicHints hints) {
    this.structure = structure;
    this.signals = signals;
    this.hints = hints;
  }

  private StateGraph graph(List<Pin> inputs, LogicHints tried, boolean timed) {
    return graphs.computeIfAbsent(
        List.of(inputs, tried, timed),
        unused ->
            new StateGraph(
                structure.cell(),
                structure.connections(),
                structure.roles().toArray(NetRole[]::new),
                inputs,
                signals.stream().filter(pin -> !inputs.contains(pin)).toList(),
                tried,
                timed));
  }

  /**
   * Tries each choice of inputs, the likeliest first. Almost any pass gate can be described as an
   * output, so the wider search starts from the most inputs.
   */
  Optional<Reading> read(List<List<Pin>> choices) {
    List<List<Pin>> mostFirst =
        choices.stream().sorted(Comparator.comparingInt(inputs -> -inputs.size())).toList();
    Optional<Reading> settled =
        first(choices, false, graph -> Classifier.classify(graph, hints.clock()))
            .or(
                () ->
                    first(
                        mostFirst,
                        false,
                        graph ->
                            StorageSearch.find(graph, hints.clock())
                                .filter(unused -> !graph.avoidsContention())))
            .or(() -> first(mostFirst, false, graph -> StorageSearch.find(graph, hints.clock())));
    if (settled.filter(reading -> !ignoresAnInput(reading)).isPresent()) {
      return settled;
    }
    return first(
            mostFirst,
            true,
            graph ->
                Classifier.classify(graph, hints.clock())
                    .or(() -> StorageSearch.find(graph, hints.clock()))
                    .filter(verdict -> verdict.kind() == CellKind.FLIP_FLOP))
        .filter(pulsed -> settled.isEmpty() || !ignoresAnInput(pulsed))
        .or(() -> settled);
  }

  private Optional<Reading> first(
      List<List<Pin>> choices,
      boolean timed,
      Function<StateGraph, Optional<Classifier.Verdict>> reader) {
    for (List<Pin> inputs : choices) {
      LogicHints named = hints.restrictsInputs() ? hints : hints.withComplementsByName(inputs);
      for (LogicHints tried : new LinkedHashSet<>(List.of(named, hints))) {
        StateGraph graph = graph(inputs, tried, timed);
        Optional<Classifier.Verdict> verdict =
            switches(graph) ? reader.apply(graph) : Optional.empty();
        if (verdict.isPresent()) {
          return Optional.of(new Reading(graph, verdict.get(), note(graph, tried, timed)));
        }
      }
    }
    return Optional.empty();
  }

  private static boolean switches(StateGraph graph) {
    return graph.obstacle().isEmpty() && graph.steps().anyMatch(graph::switchesAny);
  }

  /** An input that seems to do nothing may act through a pulse. */
  private static boolean ignoresAnInput(Reading reading) {
    String text =
        reading.verdict().outputs().stream()
            .map(
                output ->
                    output.function()
                        + " "
                        + output.threeState()
                        + " "
                        + String.join(" ", output.state().values()))
            .collect(Collectors.joining(" "));
    return reading.note().isEmpty()
        && !List.of(text.split("[!&|() ]+", -1))
            .containsAll(reading.graph().inputs.stream().map(Pin::name).toList());
  }

  private String note(StateGraph graph, LogicHints tried, boolean timed) {
    String pairs =
        tried.oneHot().stream()
            .map(pair -> String.join(" and ", pair))
            .collect(Collectors.joining(", "));
    return Stream.of(
            timed ? "it is a pulsed latch, which an inner pulse opens after the clock's edge" : "",
            tried.equals(hints) ? "" : pairs + " were taken for complements by their names",
            graph.avoidsContention()
                ? "input states with contention between its pull-up and pull-down networks were"
                    + " left out"
                : "")
        .filter(text -> !text.isEmpty())
        .collect(Collectors.joining("; "));
  }

  /**
   * A multiplexer with a select for each input floats when none is chosen, and so looks like a
   * latch that stores on a charge. The netlist cannot tell which is meant.
   */
  Optional<String> doubt(Reading reading, List<CellState> states) {
    List<Pin> inputs = reading.graph().inputs;
    if (hints.restrictsInputs()
        || hints.clock().isPresent()
        || !reading.note().isEmpty()
        || reading.verdict().kind() != CellKind.LATCH
        || inputs.size() < INPUTS_OF_A_MULTIPLEXER
        || states.stream()
            .anyMatch(
                state ->
                    !state.remembered().isEmpty()
                        && state.charged().stream().noneMatch(structure.connections()::onGate))) {
      return Optional.empty();
    }
    List<CellState> vectors =
        new SwitchNetwork(
                structure.cell(),
                structure.connections(),
                structure.roles().toArray(NetRole[]::new))
            .settleAll(inputs).stream().map(SwitchNetwork.Settled::state).toList();
    Predicate<CellState> isDriven =
        state ->
            reading.graph().outputs.stream()
                .map(pin -> state.level(pin.net()))
                .allMatch(level -> level == Level.HIGH || level == Level.LOW);
    return inputs.stream()
        .flatMap(
            first ->
                inputs.stream()
                    .skip(inputs.indexOf(first) + 1L)
                    .filter(
                        second ->
                            vectors.stream()
                                .filter(
                                    state -> state.level(first.net()) != state.level(second.net()))
                                .allMatch(isDriven))
                    .map(second -> first.name() + " and " + second.name()))
        .findFirst()
        .map(
            pair ->
                "it holds a state on a charge alone, and only while "
                    + pair
                    + " are equal; if they never are, state complementary or one-hot for it in"
                    + " --config");
  }

  /** Says so if an output answers an input with a pulse, and never with a lasting change. */
  Optional<String> pulse(
      List<Pin> inputs, Predicate<Pin> suspectInput, Predicate<Pin> suspectOutput) {
    StateGraph graph = graph(inputs, hints, false);
    ChargeNetwork inTime =
        new ChargeNetwork(
            structure.cell(),
            structure.connections(),
            structure.roles().toArray(NetRole[]::new),
            inputs,
            graph.outputs,
            true);
    for (StateGraph.Step step :
        graph.obstacle().isEmpty() ? graph.steps().toList() : List.<StateGraph.Step>of()) {
      Pin input = inputs.get(Integer.numberOfTrailingZeros(step.moved()));
      BitSet moved =
          inTime
              .settle(graph.states.get(step.from()).levels(), graph.vector(step.to()))
              .map(ChargeNetwork.Rest::moved)
              .orElseGet(BitSet::new);
      for (Pin output : graph.outputs) {
        if ((suspectInput.test(input) || suspectOutput.test(output))
            && moved.get(graph.wire(output))
            && !graph.switches(step, output)) {
          return Optional.of(
              "it is a pulse generator, for "
                  + output.name()
                  + " answers an edge of "
                  + input.name()
                  + " with a pulse alone; it is left as it is");
        }
      }
    }
    return Optional.empty();
  }

  /** Why there is no reading, with a hint only where one could help. */
  String reason(List<Pin> inputs) {
    StateGraph graph = graph(inputs, hints, false);
    String reason;
    if (!graph.obstacle().isEmpty()) {
      reason = graph.obstacle();
    } else if (switches(graph)) {
      reason =
          "it stores state, but not as latches or flip-flops on one clock, a clock gate or a"
              + " precharged gate do";
    } else {
      reason =
          pulse(inputs, pin -> true, pin -> true)
              .orElse(
                  graph.afterPowerUp().stream().anyMatch(MemoryReader::switches)
                      ? "an output switches once after power-up, and never again"
                      : "no input drives an output");
    }
    boolean fights = !graph.obstacle().isEmpty() || graph.avoidsContention();
    if (structure.lacksARail()) {
      return reason + "; if a rail was missed, name it with --supply or --ground";
    }
    return reason
        + (fights && inputs.size() > 1
            ? "; if its inputs are not independent, state complementary, one-hot or forbidden for"
                + " it in --config"
            : "");
  }
}
