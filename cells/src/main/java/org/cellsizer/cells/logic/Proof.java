package org.cellsizer.cells.logic;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.cellsizer.core.circuit.Pin;
import org.cellsizer.core.logic.Level;
import org.cellsizer.core.logic.Output;

/**
 * Runs a cell's description, as its views state it, beside its state graph through every state and
 * edge. It shares nothing with the code that found the description.
 */
final class Proof {

  /** One flip-flop or latch. Each test takes the inputs, and above them its group's states. */
  private record Element(
      IntPredicate clockedOn,
      IntPredicate alsoOn,
      IntPredicate nextState,
      IntPredicate enable,
      IntPredicate dataIn,
      IntPredicate clear,
      IntPredicate preset) {}

  private final StateGraph graph;
  private final List<Output> outputs;
  private final int inputCount;
  private final List<Element> elements = new ArrayList<>();
  private final List<IntPredicate> functions = new ArrayList<>();
  private final List<IntPredicate> threeStates = new ArrayList<>();

  /** The levels of the state and of its inverse while clear and preset both hold. */
  private boolean bothState;

  private boolean bothInverse = true;

  /** Takes outputs that have the same storage. */
  private Proof(StateGraph graph, List<Output> outputs) {
    this.graph = graph;
    this.outputs = outputs;
    inputCount = graph.inputs.size();
    List<String> inputs = graph.inputs.stream().map(Pin::name).toList();
    List<String> names =
        Stream.concat(inputs.stream(), outputs.get(0).elements().keySet().stream()).toList();
    for (Map<String, String> own : outputs.get(0).elements().values()) {
      Function<String, IntPredicate> test = key -> Formula.of(own.getOrDefault(key, ""), names);
      elements.add(
          new Element(
              test.apply("clocked_on"),
              test.apply("clocked_on_also"),
              test.apply("next_state"),
              test.apply("enable"),
              test.apply("data_in"),
              test.apply("clear"),
              test.apply("preset")));
    }
    for (Output output : outputs) {
      functions.add(function(output, names));
      threeStates.add(Formula.of(output.threeState(), names));
    }
    IntStream.range(0, graph.states.size())
        .filter(state -> holdsBoth(graph.vector(state)))
        .findFirst()
        .ifPresent(
            state -> {
              bothState = levelOf(Output.STATE, state).orElse(false);
              bothInverse = levelOf(Output.STATE + "_N", state).orElse(!bothState);
            });
  }

  private IntPredicate function(Output output, List<String> names) {
    IntPredicate state = all -> (all >> inputCount & 1) == 1;
    if (elements.isEmpty()) {
      return Formula.of(output.function(), names);
    } else if (output.function().equals(Output.STATE)) {
      return state;
    }
    return output.function().equals(Output.STATE + "_N")
        ? all -> holdsBoth(all) ? bothInverse : !state.test(all)
        : Formula.of(output.function().replaceFirst("(?<=[& ])M0$", Output.STATE), names);
  }

  private boolean holdsBoth(int all) {
    return !elements.isEmpty()
        && elements.get(0).clear().test(all)
        && elements.get(0).preset().test(all);
  }

  private Optional<Boolean> levelOf(String function, int state) {
    return outputs.stream()
        .filter(output -> output.function().equals(function))
        .findFirst()
        .map(output -> graph.isHigh(state, output.pin()));
  }

  /** Whether the outputs do as they say, also from each state that only power-up can leave. */
  static boolean holds(StateGraph graph, List<Output> outputs) {
    List<Proof> proofs =
        outputs.stream().collect(Collectors.groupingBy(Output::state)).values().stream()
            .map(own -> new Proof(graph, own))
            .toList();
    return proofs.stream().allMatch(proof -> proof.follows(graph))
        && graph.afterPowerUp().stream()
            .allMatch(early -> proofs.stream().allMatch(proof -> proof.follows(early)));
  }

  /** Each state has to be explained by some stored values, with all that follows from it. */
  private boolean follows(StateGraph walked) {
    BitSet explained = new BitSet();
    for (int start = 0; start < walked.states.size(); start = explained.nextClearBit(start)) {
      int from = start;
      Optional<BitSet> reached =
          IntStream.range(0, 1 << elements.size())
              .boxed()
              .flatMap(stored -> run(walked, from, stored).stream())
              .findFirst();
      if (reached.isEmpty()) {
        return false;
      }
      explained.or(reached.get());
    }
    return true;
  }

  /** The states that follow from one, unless an output differs in any of them. */
  private Optional<BitSet> run(StateGraph walked, int start, int stored) {
    record Pair(int state, int all) {}
    Pair first = new Pair(start, settled(walked.vector(start) | stored << inputCount));
    Set<Pair> seen = new HashSet<>(Set.of(first));
    Deque<Pair> open = new ArrayDeque<>(seen);
    BitSet reached = new BitSet();
    while (!open.isEmpty()) {
      Pair pair = open.pop();
      if (pair.all() < 0 || !agrees(walked, pair.state(), pair.all())) {
        return Optional.empty();
      }
      reached.set(pair.state());
      for (StateGraph.Step step : walked.stepsFrom(pair.state())) {
        Pair next = new Pair(step.to(), settled(clocked(pair.all(), pair.all() ^ step.moved())));
        if (seen.add(next)) {
          open.push(next);
        }
      }
    }
    return Optional.of(reached);
  }

  private boolean agrees(StateGraph walked, int state, int all) {
    for (int i = 0; i < outputs.size(); i++) {
      Pin pin = outputs.get(i).pin();
      boolean floats = threeStates.get(i).test(all);
      if ((!outputs.get(i).threeState().isEmpty() && floats == walked.isDriven(state, pin))
          || (!floats
              && walked.level(state, pin.net())
                  != (functions.get(i).test(all) ? Level.HIGH : Level.LOW))) {
        return false;
      }
    }
    return true;
  }

  /** All flip-flops take what stood before the edge. */
  private int clocked(int before, int after) {
    int result = after;
    for (int i = 0; i < elements.size(); i++) {
      Element element = elements.get(i);
      if (Stream.of(element.clockedOn(), element.alsoOn())
          .anyMatch(clock -> !clock.test(before) && clock.test(after))) {
        result = with(result, i, element.nextState().test(after));
      }
    }
    return result;
  }

  /** Applies set, reset and open latches until nothing changes; negative if that never comes. */
  private int settled(int start) {
    int all = start;
    for (int round = 0; round <= elements.size(); round++) {
      int before = all;
      for (int i = 0; i < elements.size(); i++) {
        Element element = elements.get(i);
        boolean clear = element.clear().test(before);
        boolean preset = element.preset().test(before);
        if (clear || preset) {
          all = with(all, i, (clear && preset) ? bothState : preset);
        } else if (element.enable().test(before)) {
          all = with(all, i, element.dataIn().test(before));
        }
      }
      if (all == before) {
        return all;
      }
    }
    return -1;
  }

  private int with(int all, int element, boolean level) {
    int bit = 1 << (inputCount + element);
    return level ? all | bit : all & ~bit;
  }
}
