package org.cellsizer.cells.logic;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.cellsizer.core.circuit.Pin;
import org.cellsizer.core.logic.Arc;
import org.cellsizer.core.logic.CellKind;
import org.cellsizer.core.logic.CellState;
import org.cellsizer.core.logic.Edge;
import org.cellsizer.core.logic.Sequencing;
import org.cellsizer.core.logic.TimingCheck;
import org.cellsizer.core.logic.Transition;

/** Chooses what to simulate for a cell with memory: its transitions, its checks and a walk. */
final class Stimuli {
  /** Beyond this many, edges that move the same nets in a storage cell count as one. */
  private static final int MAX_UNMERGED = 16;

  private static final int WALK_LENGTH = 48;

  /** How much likelier a walk is to take a clock edge, and again one that switches an output. */
  private static final int PREFERENCE = 4;

  private final boolean thorough;
  private final StateGraph graph;
  private final Classifier.Verdict verdict;
  private final List<CellState> states;
  private final List<TimingCheck> checks = new ArrayList<>();

  /**
   * If it is to be thorough, it checks set and reset too, and keeps every other edge, without arcs.
   */
  Stimuli(StateGraph graph, Classifier.Verdict verdict, boolean thorough) {
    this.thorough = thorough;
    this.graph = graph;
    this.verdict = verdict;
    this.states = IntStream.range(0, graph.states.size()).mapToObj(graph::cellState).toList();
    verdict
        .clocking()
        .filter(unused -> verdict.kind() != CellKind.DYNAMIC)
        .ifPresent(this::addChecks);
  }

  List<CellState> states() {
    return states;
  }

  Sequencing sequencing() {
    return new Sequencing(
        verdict.clocking().map(clocking -> graph.inputs.get(clocking.clock())),
        List.copyOf(checks),
        walk());
  }

  /** Those that switch an output come first. */
  List<Transition> transitions() {
    Set<Transition> chosen = new LinkedHashSet<>();
    checks.forEach(check -> check.timed().ifPresent(chosen::add));
    List<Transition> all =
        graph
            .steps()
            .flatMap(step -> movedInputs(step).mapToObj(input -> transition(step, input)))
            .toList();
    List<Transition> switching = all.stream().filter(Transition::switchesOutput).toList();
    boolean merge = !checks.isEmpty() && switching.size() > MAX_UNMERGED;
    Set<List<Object>> seen = chosen.stream().map(this::effect).collect(Collectors.toSet());
    switching.stream()
        .filter(transition -> seen.add(effect(transition)) || !merge)
        .forEach(chosen::add);
    List<Transition> ordered = new ArrayList<>(chosen);
    ordered.sort(
        Comparator.<Transition>comparingInt(transition -> graph.inputs.indexOf(transition.pin()))
            .thenComparing(Transition::edge));
    ordered.addAll(
        thorough
            ? all.stream()
                .filter(each -> !chosen.contains(each))
                .map(
                    each ->
                        new Transition(
                            each.pin(),
                            each.edge(),
                            each.from(),
                            each.to(),
                            each.when(),
                            List.of(),
                            each.disturbed()))
                .toList()
            : quiet(all, switching));
    return ordered;
  }

  /**
   * Edges that switch no output: for droop, for the clock's energy, and for pins that have no arc.
   */
  private List<Transition> quiet(List<Transition> all, List<Transition> switching) {
    Set<Pin> withArcs = switching.stream().map(Transition::pin).collect(Collectors.toSet());
    Map<List<Object>, Transition> chosen = new LinkedHashMap<>();
    for (Transition transition : all) {
      boolean idle =
          verdict
              .clocking()
              .filter(clocking -> clocking.isIdle(graph.vector(transition.from())))
              .isPresent();
      if (transition.switchesOutput()) {
        continue;
      }
      if (!transition.disturbed().isEmpty()) {
        chosen.putIfAbsent(
            List.of(
                effect(transition), verdict.kind() == CellKind.DYNAMIC ? transition.when() : ""),
            transition);
      } else if (idle && isClock(transition.pin())) {
        chosen.putIfAbsent(effect(transition), transition);
      } else if (!withArcs.contains(transition.pin())) {
        chosen.merge(
            List.of(transition.pin(), transition.edge()),
            transition,
            (a, b) -> effect(b).size() > effect(a).size() ? b : a);
      }
    }
    return List.copyOf(chosen.values());
  }

  private boolean isClock(Pin pin) {
    return verdict
        .clocking()
        .filter(clocking -> graph.inputs.get(clocking.clock()).equals(pin))
        .isPresent();
  }

  /** The edge, and the new level of each net that it changes. */
  private List<Object> effect(Transition transition) {
    List<Object> effect = new ArrayList<>(List.of(transition.pin(), transition.edge()));
    graph
        .wires()
        .filter(wire -> graph.level(transition.from(), wire) != graph.level(transition.to(), wire))
        .forEach(wire -> effect.add(List.of(wire, graph.level(transition.to(), wire))));
    return effect;
  }

  private IntStream movedInputs(StateGraph.Step step) {
    return IntStream.range(0, graph.inputs.size()).filter(step::moves);
  }

  private boolean isThreeState(int wire) {
    return verdict.outputs().stream()
        .anyMatch(output -> !output.threeState().isEmpty() && graph.wire(output.pin()) == wire);
  }

  /** Whether two states differ in what the cell has stored. */
  private boolean storeOtherwise(int first, int second) {
    return verdict.stateWires().isEmpty()
        ? graph.switchesAny(new StateGraph.Step(first, second, 0))
        : verdict.stateWires().stream()
            .anyMatch(wire -> graph.level(first, wire) != graph.level(second, wire));
  }

  /** Where the outputs do not show the state, either edge may be one that captures. */
  private boolean mayCapture(StateGraph.Step clock, Classifier.Clocking clocking) {
    return !verdict.stateWires().isEmpty()
        || graph.input(clock.to(), clocking.clock())
            == (clocking.level() != (verdict.kind() == CellKind.LATCH));
  }

  private Transition transition(StateGraph.Step step, int input) {
    List<Arc> arcs =
        graph.outputs.stream()
            .filter(output -> graph.switches(step, output))
            .map(output -> new Arc(output, Edge.to(graph.level(step.to(), output.net()))))
            .toList();
    CellState end = states.get(step.to());
    List<Integer> dynamic =
        verdict.kind() == CellKind.DYNAMIC
            ? end.stored()
            : verdict.kind() == CellKind.TRISTATE
                ? List.of()
                : end.charged().stream().filter(wire -> !isThreeState(wire)).toList();
    List<Integer> disturbed =
        dynamic.stream()
            .filter(
                wire ->
                    graph.level(step.from(), wire) == end.level(wire)
                        && graph.network.isDisturbed(
                            wire, graph.states.get(step.from()), graph.states.get(step.to())))
            .toList();
    return new Transition(
        graph.inputs.get(input),
        graph.input(step.to(), input) ? Edge.RISE : Edge.FALL,
        step.from(),
        step.to(),
        graph.describe(graph.vector(step.from()), step.moved()),
        arcs,
        disturbed);
  }

  /**
   * A check stands wherever the order of a data edge and the capturing clock edge decides an
   * output.
   */
  private void addChecks(Classifier.Clocking clocking) {
    List<TimingCheck> found = new ArrayList<>();
    for (StateGraph.Step clock :
        graph
            .steps()
            .filter(
                step -> step.moves(clocking.clock()) && clocking.isIdle(graph.vector(step.from())))
            .toList()) {
      graph
          .step(clock.to(), clock.moved())
          .filter(back -> graph.switchesAny(clock) != graph.switchesAny(back))
          .ifPresent(
              back ->
                  found.add(
                      new TimingCheck(
                          TimingCheck.Type.MIN_PULSE,
                          transition(clock, clocking.clock()),
                          transition(back, clocking.clock()))));
      for (StateGraph.Step data : graph.stepsFrom(clock.from())) {
        if (mayCapture(clock, clocking)
            && !data.moves(clocking.clock())
            && (data.moved() & clocking.asynchronous()) == 0) {
          addRace(found, clock, data, clocking.clock());
        }
      }
    }
    if (thorough) {
      addAsynchronousChecks(found, clocking);
    }
    Function<TimingCheck, List<Object>> edge =
        check ->
            List.of(
                check.type(),
                check.subject().pin(),
                check.subject().edge(),
                (check.type() == TimingCheck.Type.SETUP ? check.second() : check.first()).edge());
    Set<List<Object>> timed =
        found.stream()
            .filter(check -> check.timed().isPresent())
            .map(edge)
            .collect(Collectors.toSet());
    Set<List<Object>> seen = new HashSet<>();
    found.stream()
        .filter(check -> check.timed().isPresent() || !timed.contains(edge.apply(check)))
        .filter(
            check ->
                seen.add(
                    List.of(
                        edge.apply(check), check.timed().map(Transition::arcs).orElse(List.of()))))
        .sorted(Comparator.comparing(TimingCheck::type))
        .forEach(checks::add);
  }

  /** The release of a set or a reset races the clock as data does, and its pulse has to take. */
  private void addAsynchronousChecks(List<TimingCheck> found, Classifier.Clocking clocking) {
    for (StateGraph.Step step :
        graph.steps().filter(each -> (each.moved() & clocking.asynchronous()) != 0).toList()) {
      int input = movedInputs(step).findFirst().orElseThrow();
      if (clocking.isIdle(graph.vector(step.to()))) {
        graph
            .step(step.from(), 1 << clocking.clock())
            .filter(clock -> mayCapture(clock, clocking))
            .ifPresent(clock -> addRace(found, clock, step, clocking.clock()));
      } else if (clocking.isIdle(graph.vector(step.from())) && graph.switchesAny(step)) {
        graph
            .step(step.to(), step.moved())
            .filter(back -> !graph.switchesAny(back))
            .ifPresent(
                back ->
                    found.add(
                        new TimingCheck(
                            TimingCheck.Type.MIN_PULSE,
                            transition(step, input),
                            transition(back, input))));
      }
    }
  }

  private void addRace(
      List<TimingCheck> found, StateGraph.Step clock, StateGraph.Step data, int clockInput) {
    Optional<StateGraph.Step> lateClock = graph.step(data.to(), clock.moved());
    Optional<StateGraph.Step> lateData = graph.step(clock.to(), data.moved());
    if (lateClock.isPresent()
        && lateData.isPresent()
        && storeOtherwise(lateClock.get().to(), lateData.get().to())) {
      int input = movedInputs(data).findFirst().orElseThrow();
      found.add(
          new TimingCheck(
              TimingCheck.Type.SETUP,
              transition(data, input),
              transition(lateClock.get(), clockInput)));
      found.add(
          new TimingCheck(
              TimingCheck.Type.HOLD,
              transition(clock, clockInput),
              transition(lateData.get(), input)));
    }
  }

  private List<Integer> walk() {
    Random random = new Random(1);
    List<Integer> walk = new ArrayList<>(List.of(0));
    for (int state = 0; walk.size() <= WALK_LENGTH && !graph.stepsFrom(state).isEmpty(); ) {
      List<StateGraph.Step> lots = new ArrayList<>();
      for (StateGraph.Step step : graph.stepsFrom(state)) {
        boolean clock =
            verdict.clocking().filter(clocking -> step.moves(clocking.clock())).isPresent();
        boolean releases =
            verdict
                .clocking()
                .filter(
                    clocking ->
                        !clocking.isIdle(graph.vector(step.from()))
                            && clocking.isIdle(graph.vector(step.to())))
                .isPresent();
        lots.addAll(
            Collections.nCopies(
                (clock || releases ? graph.inputs.size() : 1)
                    * (clock && graph.switchesAny(step) ? PREFERENCE : 1),
                step));
      }
      state = lots.get(random.nextInt(lots.size())).to();
      walk.add(state);
    }
    return walk;
  }
}
