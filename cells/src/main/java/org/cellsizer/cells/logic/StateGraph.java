package org.cellsizer.cells.logic;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.cellsizer.core.circuit.Cell;
import org.cellsizer.core.circuit.Pin;
import org.cellsizer.core.circuit.Polarity;
import org.cellsizer.core.logic.CellState;
import org.cellsizer.core.logic.Level;
import org.cellsizer.core.logic.NetRole;
import org.jspecify.annotations.Nullable;

/** The states that a cell can keep returning to, and the input edges between them. */
final class StateGraph {
  private static final int MAX_STATES = 4096;

  /** One move of the inputs. {@code moved} has a bit for each input that changes. */
  record Step(int from, int to, int moved) {
    boolean moves(int input) {
      return (moved >> input & 1) == 1;
    }
  }

  final List<Pin> inputs;
  final List<Pin> outputs;
  final ChargeNetwork network;
  final List<ChargeNetwork.Rest> states = new ArrayList<>();

  private final Connections connections;
  private final List<List<Step>> steps = new ArrayList<>();
  private final Map<List<Level>, Integer> known = new HashMap<>();
  private int expanded;
  private boolean avoidsContention;
  private boolean writesByForce;
  private String obstacle = "";
  private final LogicHints hints;
  private @Nullable List<StateGraph> afterPowerUp;

  StateGraph(
      Cell cell,
      Connections connections,
      NetRole[] rails,
      List<Pin> inputs,
      List<Pin> outputs,
      LogicHints hints,
      boolean timed) {
    this.hints = hints;
    this.inputs = inputs;
    this.outputs = outputs;
    this.connections = connections;
    network = new ChargeNetwork(cell, connections, rails, inputs, outputs, timed);
    Optional<ChargeNetwork.Rest> start =
        IntStream.range(0, 1 << inputs.size())
            .filter(vector -> hints.allows(inputs, vector))
            .mapToObj(network::powerUp)
            .flatMap(Optional::stream)
            .filter(rest -> !rest.contested())
            .findFirst();
    if (start.isEmpty()) {
      obstacle = "it has no stable state that is free of contention";
      return;
    }
    // Power-up can leave a state that never comes back. From the last one found, fewer do.
    explore(start.get());
    for (int size = Integer.MAX_VALUE; obstacle.isEmpty() && states.size() < size; ) {
      size = states.size();
      int cutOff = firstThatCannotReturn();
      if (cutOff >= 0) {
        explore(states.get(cutOff));
      }
    }
    outputs.forEach(this::addReleasedStates);
  }

  /** All that follows from one state of another graph's cell. */
  private StateGraph(StateGraph other, ChargeNetwork.Rest start) {
    inputs = other.inputs;
    outputs = other.outputs;
    connections = other.connections;
    network = other.network;
    hints = other.hints;
    explore(start);
  }

  /** An open drain floats at the level that something outside has left it at. */
  private void addReleasedStates(Pin output) {
    boolean pullsDown = connections.onlyOnChannels(output.net(), Polarity.N);
    Level released = pullsDown ? Level.HIGH : Level.LOW;
    if (!obstacle.isEmpty()
        || !(pullsDown || connections.onlyOnChannels(output.net(), Polarity.P))
        || IntStream.range(0, states.size())
            .anyMatch(state -> isDriven(state, output) && level(state, output.net()) == released)) {
      return;
    }
    for (ChargeNetwork.Rest rest : List.copyOf(states)) {
      if (!rest.driven().get(wire(output))) {
        List<Level> levels = new ArrayList<>(rest.levels());
        levels.set(wire(output), released);
        network.settle(levels, rest.vector()).ifPresent(this::indexOf);
      }
    }
    expand();
  }

  /** The graphs from the states that feedback can hold after power-up, and that never come back. */
  List<StateGraph> afterPowerUp() {
    if (afterPowerUp == null) {
      List<StateGraph> found = new ArrayList<>();
      List<Integer> inner = wires().filter(wire -> connections.onGate(wire)).boxed().toList();
      IntStream.range(0, states.size())
          .map(this::vector)
          .distinct()
          .boxed()
          .flatMap(vector -> network.powerUps(vector).stream())
          .filter(
              rest ->
                  !rest.contested()
                      && inner.stream().allMatch(rest.driven()::get)
                      && !known.containsKey(rest.levels()))
          .forEach(
              rest -> {
                if (found.stream().noneMatch(graph -> graph.known.containsKey(rest.levels()))) {
                  found.add(new StateGraph(this, rest));
                }
              });
      afterPowerUp = found;
    }
    return afterPowerUp;
  }

  /** The wires whose level matters. */
  IntStream wires() {
    return IntStream.range(0, states.get(0).levels().size()).filter(network::matters);
  }

  private int indexOf(ChargeNetwork.Rest rest) {
    return known.computeIfAbsent(
        rest.levels(),
        unused -> {
          states.add(rest);
          steps.add(new ArrayList<>());
          return states.size() - 1;
        });
  }

  private void explore(ChargeNetwork.Rest start) {
    states.clear();
    steps.clear();
    avoidsContention = false;
    known.clear();
    expanded = 0;
    indexOf(start);
    expand();
  }

  private void expand() {
    List<Integer> moves = hints.moves(inputs);
    while (expanded < states.size()) {
      int from = expanded++;
      List<Step> own = steps.get(from);
      for (int moved : moves) {
        int vector = states.get(from).vector() ^ moved;
        if (!hints.allows(inputs, vector)) {
          continue;
        }
        Optional<ChargeNetwork.Rest> next = network.settle(states.get(from).levels(), vector);
        if (next.isEmpty() || states.size() > MAX_STATES) {
          obstacle =
              next.isEmpty()
                  ? "it oscillates when " + describe(vector, 0)
                  : "it has more than " + MAX_STATES + " states";
          return;
        }
        avoidsContention |= next.get().contested();
        writesByForce |= next.get().forced();
        if (!next.get().contested()) {
          own.add(new Step(from, indexOf(next.get()), moved));
        }
      }
    }
  }

  private int firstThatCannotReturn() {
    BitSet returning = new BitSet();
    returning.set(0);
    for (int count = 0; count < returning.cardinality(); ) {
      count = returning.cardinality();
      steps().filter(step -> returning.get(step.to())).forEach(step -> returning.set(step.from()));
    }
    return returning.nextClearBit(0) < states.size() ? returning.nextClearBit(0) : -1;
  }

  /** Why there is no graph; empty if there is one. */
  String obstacle() {
    return obstacle;
  }

  /** Whether some input states were left out because they cause contention. */
  boolean avoidsContention() {
    return avoidsContention;
  }

  /** Whether all its memory is in loops of complementary gates: no bare charge and no keeper. */
  boolean isFullyStatic() {
    return !writesByForce
        && IntStream.range(0, states.size())
            .allMatch(state -> cellState(state).charged().isEmpty());
  }

  Stream<Step> steps() {
    return steps.stream().flatMap(List::stream);
  }

  List<Step> stepsFrom(int state) {
    return steps.get(state);
  }

  Optional<Step> step(int state, int moved) {
    return steps.get(state).stream().filter(step -> step.moved() == moved).findFirst();
  }

  int vector(int state) {
    return states.get(state).vector();
  }

  boolean input(int state, int input) {
    return (vector(state) >> input & 1) == 1;
  }

  Level level(int state, int net) {
    return states.get(state).levels().get(connections.wire(net));
  }

  int wire(Pin pin) {
    return connections.wire(pin.net());
  }

  boolean isHigh(int state, Pin pin) {
    return level(state, pin.net()) == Level.HIGH;
  }

  boolean isDriven(int state, Pin pin) {
    return states.get(state).driven().get(connections.wire(pin.net()));
  }

  boolean switches(Step step, Pin output) {
    return level(step.from(), output.net()) != level(step.to(), output.net());
  }

  boolean switchesAny(Step step) {
    return outputs.stream().anyMatch(output -> switches(step, output));
  }

  /** The inputs but those in {@code leftOut}, like {@code B=1 C=0}. */
  String describe(int vector, int leftOut) {
    return Behaviour.describe(inputs, vector, leftOut);
  }

  /** A state by net, as evaluators need it. */
  CellState cellState(int state) {
    ChargeNetwork.Rest rest = states.get(state);
    int count = rest.levels().size();
    Function<IntPredicate, List<Integer>> wires =
        test -> IntStream.range(0, count).filter(network::matters).filter(test).boxed().toList();
    return new CellState(
        IntStream.range(0, count).mapToObj(net -> level(state, net)).toList(),
        wires.apply(wire -> rest.driven().get(wire) && !rest.decided().get(wire)),
        wires.apply(wire -> !rest.driven().get(wire)),
        wires.apply(rest.ratioed()::get));
  }
}
