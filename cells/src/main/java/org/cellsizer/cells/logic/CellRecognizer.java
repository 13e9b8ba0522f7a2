package org.cellsizer.cells.logic;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.cellsizer.core.InputException;
import org.cellsizer.core.circuit.Cell;
import org.cellsizer.core.circuit.Pin;
import org.cellsizer.core.circuit.Polarity;
import org.cellsizer.core.logic.CellKind;
import org.cellsizer.core.logic.CellLogic;
import org.cellsizer.core.logic.CellState;
import org.cellsizer.core.logic.Level;
import org.cellsizer.core.logic.NetRole;
import org.cellsizer.core.logic.Output;
import org.cellsizer.core.logic.Sequencing;
import org.cellsizer.core.logic.Transition;

/** Works out what a cell is from its transistors alone. */
public final class CellRecognizer {
  /** Every vector is enumerated, so the work doubles with each input. */
  private static final int MAX_INPUTS = 12;

  private static final int MAX_TRANSISTORS = 10_000;
  private static final int MAX_UNLABELLED = 4;
  private static final int MAX_REPAIRS = 256;

  private final Cell cell;
  private final Connections connections;
  private final NetRole[] rails;

  private final LogicHints hints;
  private final boolean thorough;
  private final Structure structure;

  /** The note on the rails that were guessed. */
  private final String guesses;

  private CellRecognizer(
      Cell cell,
      Connections connections,
      NetRole[] rails,
      LogicHints hints,
      boolean thorough,
      String guesses) {
    this.structure = new Structure(cell, connections, List.of(rails));
    this.guesses = guesses;
    this.thorough = thorough;
    this.cell = cell;
    this.connections = connections;
    this.rails = rails;
    this.hints = hints;
  }

  /**
   * With the edges and the checks that sizing needs.
   *
   * @throws InputException if nothing drives a gate
   */
  public static CellLogic recognize(Cell cell, RailNames declared, LogicHints hints) {
    return recognize(cell, declared, hints, false);
  }

  /** With every edge that switches no output too, and with the checks of set and reset. */
  public static CellLogic recognizeThoroughly(Cell cell, RailNames declared, LogicHints hints) {
    return recognize(cell, declared, hints, true);
  }

  private static CellLogic recognize(
      Cell cell, RailNames declared, LogicHints hints, boolean thorough) {
    Connections connections = new Connections(cell);
    NetRole[] rails = RailFinder.find(cell, connections, declared);
    CellRecognizer recognizer =
        new CellRecognizer(
            cell, connections, rails, hints, thorough, RailFinder.guesses(cell, rails, declared));
    CellLogic logic = recognizer.recognize("");
    if (logic.kind() == CellKind.PASSIVE && logic.outputs().isEmpty()) {
      return logic;
    }
    List<Integer> undriven = recognizer.structure.undrivenGates();
    boolean understood =
        undriven.isEmpty()
            && (logic.kind() == CellKind.COMBINATIONAL || logic.kind() == CellKind.PASSIVE);
    Optional<CellLogic> repaired = understood ? Optional.empty() : recognizer.withUnlabelledRails();
    if (repaired.isEmpty() && !undriven.isEmpty()) {
      throw new InputException(
          cell.location(),
          "nothing drives the gates on net "
              + undriven.stream().map(cell::netName).collect(Collectors.joining(", "))
              + "; add it to the pins of "
              + cell.name()
              + ", or connect it");
    }
    return repaired.orElse(logic);
  }

  /** For each net, whether it is a supply, a ground or neither. */
  public static List<NetRole> rails(Cell cell, RailNames declared) {
    return List.of(RailFinder.find(cell, new Connections(cell), declared));
  }

  private CellLogic recognize(String assumption) {
    List<Pin> signals = signalPins();
    List<Pin> gateOnly = signals.stream().filter(pin -> !connections.onChannel(pin.net())).toList();
    List<Pin> onChannels =
        signals.stream().filter(pin -> connections.onChannel(pin.net())).toList();
    Optional<String> powerSwitch = structure.powerSwitch();
    if (powerSwitch.isPresent()) {
      return unknown(signals, gateOnly, powerSwitch.get());
    }
    List<Output> ties =
        gateOnly.isEmpty() && cell.transistors().size() <= MAX_TRANSISTORS
            ? ties(signals)
            : List.of();
    if (onChannels.isEmpty() || signals.size() < 2 || ties.size() == signals.size()) {
      String reason =
          cell.transistors().isEmpty() ? "it has no transistors" : "no input switches an output";
      return without(CellKind.PASSIVE, List.of(), ties, reason);
    }
    String tooMany = "it has more than " + MAX_INPUTS + " inputs, too many to enumerate its arcs";
    if (gateOnly.size() > MAX_INPUTS) {
      return without(CellKind.UNKNOWN, gateOnly, List.of(), tooMany);
    }
    if (cell.transistors().size() > MAX_TRANSISTORS) {
      return without(
          CellKind.UNKNOWN,
          gateOnly,
          List.of(),
          "it has more than " + MAX_TRANSISTORS + " transistors, too many for a cell");
    }
    SwitchNetwork network = new SwitchNetwork(cell, connections, rails);
    List<SwitchNetwork.Settled> plain = network.settleAll(gateOnly);
    PullNetworks pulls = new PullNetworks(cell, connections, List.of(rails), plain);
    List<Pin> undriven =
        onChannels.stream()
            .filter(
                pin -> plain.stream().allMatch(v -> v.state().level(pin.net()) == Level.FLOATING))
            .filter(pin -> !pulls.bothWays(pin))
            .toList();
    if (gateOnly.size() + undriven.size() > MAX_INPUTS + 1) {
      return without(CellKind.UNKNOWN, gateOnly, List.of(), tooMany);
    }
    List<List<Pin>> choices = inputChoices(signals, gateOnly, undriven);
    for (List<Pin> inputs : hints.restrictsInputs() ? List.<List<Pin>>of() : choices) {
      Behaviour behaviour =
          new Behaviour(
              inputs,
              others(signals, inputs),
              inputs.equals(gateOnly) ? plain : network.settleAll(inputs));
      if (behaviour.isStatic()) {
        return combinational(behaviour, signals, assumption);
      }
    }
    return withMemory(signals, choices, undriven, assumption);
  }

  private List<Output> ties(List<Pin> signals) {
    PullNetworks pulls =
        new PullNetworks(
            cell,
            connections,
            List.of(rails),
            new SwitchNetwork(cell, connections, rails).settleAll(List.of()));
    return signals.stream().flatMap(pin -> pulls.tie(pin).stream()).toList();
  }

  private static List<Pin> others(List<Pin> signals, List<Pin> inputs) {
    return signals.stream().filter(pin -> !inputs.contains(pin)).toList();
  }

  private CellLogic withMemory(
      List<Pin> signals, List<List<Pin>> choices, List<Pin> undriven, String assumption) {
    List<Pin> accessed =
        undriven.stream()
            .filter(
                pin ->
                    structure.behindAccess(pin).isPresent()
                        && !cell.declaredOutputs().contains(pin.net()))
            .toList();
    List<Pin> bitLines = structure.bitLines(undriven);
    List<Pin> given =
        signals.stream()
            .filter(
                pin ->
                    !connections.onChannel(pin.net())
                        || accessed.contains(pin)
                        || bitLines.contains(pin))
            .toList();
    if (!bitLines.isEmpty()) {
      boolean senses =
          connections.onChannel(bitLines.get(0).net(), Polarity.P) && given.size() < signals.size();
      if (senses
          || others(signals, given).stream()
              .noneMatch(pin -> connections.onChannel(pin.net(), Polarity.P))) {
        return unknown(
            signals,
            given,
            "it is a "
                + (senses ? "sense amplifier" : "memory cell")
                + " on the bit lines "
                + bitLines.get(0).name()
                + " and "
                + bitLines.get(1).name()
                + ", and is left as it is");
      }
    }
    List<List<Pin>> likely = choices.stream().filter(inputs -> inputs.containsAll(given)).toList();
    List<List<Pin>> tried = likely.isEmpty() ? choices : likely;
    MemoryReader reader = new MemoryReader(structure, signals, hints);
    return reader
        .read(tried)
        .map(
            reading -> {
              Stimuli stimuli = new Stimuli(reading.graph(), reading.verdict(), thorough);
              Optional<String> doubt = reader.doubt(reading, stimuli.states());
              if (doubt.isPresent()) {
                return unknown(signals, reading.graph().inputs, doubt.get());
              }
              return logic(
                  reading.verdict().kind(),
                  reading.graph().inputs,
                  reading.verdict().outputs(),
                  stimuli.states(),
                  stimuli.transitions(),
                  stimuli.sequencing(),
                  joined(assumption, reading.note()));
            })
        .orElseGet(() -> unknown(signals, tried.get(0), reader.reason(tried.get(0))));
  }

  private CellLogic unknown(List<Pin> signals, List<Pin> inputs, String reason) {
    return without(
        CellKind.UNKNOWN,
        inputs,
        others(signals, inputs).stream().map(pin -> Output.of(pin, "", "")).toList(),
        reason);
  }

  private static String joined(String first, String second) {
    return first + (first.isEmpty() || second.isEmpty() ? "" : "; ") + second;
  }

  /** The pins, and the global nets, that are not rails and that reach a transistor. */
  private List<Pin> signalPins() {
    Set<Integer> seen = new HashSet<>();
    IntStream.range(0, rails.length)
        .filter(net -> rails[net].isRail())
        .forEach(net -> seen.add(connections.wire(net)));
    List<Pin> pins = new ArrayList<>(cell.pins());
    cell.globals().stream().sorted().forEach(net -> pins.add(new Pin(cell.netName(net), net)));
    List<Pin> signals = new ArrayList<>();
    for (Pin pin : pins) {
      boolean used = connections.onGate(pin.net()) || connections.onChannel(pin.net());
      boolean secondNameOfOutput =
          connections.onChannel(pin.net())
              && signals.stream()
                  .anyMatch(
                      other ->
                          other.net() == pin.net() && !other.name().equalsIgnoreCase(pin.name()));
      if (used && (seen.add(connections.wire(pin.net())) || secondNameOfOutput)) {
        signals.add(pin);
      }
    }
    return signals;
  }

  /**
   * A pin on a channel that the rails never drive may be the input of a pass gate. Of the choices
   * that work, the best has the fewest declared outputs, and then the fewest pins, as inputs.
   */
  private List<List<Pin>> inputChoices(List<Pin> signals, List<Pin> gateOnly, List<Pin> undriven) {
    List<List<Pin>> choices = new ArrayList<>();
    for (int choice = 0; choice < 1 << undriven.size(); choice++) {
      int chosen = choice;
      choices.add(
          IntStream.range(0, undriven.size())
              .filter(i -> (chosen >> i & 1) == 1)
              .mapToObj(undriven::get)
              .toList());
    }
    choices.sort(
        Comparator.<List<Pin>>comparingLong(
                pins ->
                    pins.stream().filter(pin -> cell.declaredOutputs().contains(pin.net())).count())
            .thenComparingInt(List::size));
    return choices.stream()
        .map(
            choice ->
                signals.stream()
                    .filter(pin -> gateOnly.contains(pin) || choice.contains(pin))
                    .toList())
        .filter(inputs -> inputs.size() < signals.size())
        .toList();
  }

  /** The only way to tie the fewest inner nets to rails that makes the cell a static gate. */
  private Optional<CellLogic> withUnlabelledRails() {
    Map<Integer, NetRole> possible = structure.possibleRails();
    List<List<Integer>> sets = List.of(List.of());
    for (int count = 1;
        count <= MAX_UNLABELLED && sets.size() <= MAX_REPAIRS / Math.max(1, possible.size());
        count++) {
      sets =
          sets.stream()
              .flatMap(
                  set ->
                      possible.keySet().stream()
                          .filter(net -> set.isEmpty() || net > set.get(set.size() - 1))
                          .map(net -> Stream.concat(set.stream(), Stream.of(net)).toList()))
              .toList();
      List<CellLogic> repairs =
          sets.stream().flatMap(set -> repaired(set, possible).stream()).toList();
      if (!repairs.isEmpty()) {
        return repairs.size() == 1 ? Optional.of(repairs.get(0)) : Optional.empty();
      }
    }
    return Optional.empty();
  }

  private Optional<CellLogic> repaired(List<Integer> nets, Map<Integer, NetRole> possible) {
    NetRole[] repaired = rails.clone();
    nets.forEach(net -> repaired[net] = Objects.requireNonNull(possible.get(net)));
    String assumption =
        nets.stream()
            .map(
                net ->
                    "net "
                        + cell.netName(net)
                        + " has no pin and was taken for an unlabelled piece of the "
                        + repaired[net].name().toLowerCase(Locale.ROOT)
                        + " rail")
            .collect(
                Collectors.joining(
                    ", and ",
                    "",
                    ": the cell works only with "
                        + (nets.size() == 1 ? "it" : "them")
                        + " tied there"));
    CellRecognizer other =
        new CellRecognizer(cell, connections, repaired, hints, thorough, guesses);
    return other.structure.undrivenGates().isEmpty()
        ? Optional.of(other.recognize(assumption))
            .filter(logic -> logic.kind() == CellKind.COMBINATIONAL)
        : Optional.empty();
  }

  private CellLogic combinational(Behaviour behaviour, List<Pin> signals, String note) {
    List<Transition> transitions = behaviour.transitions(thorough);
    Predicate<Pin> isIdle =
        pin ->
            transitions.stream()
                .noneMatch(
                    each ->
                        each.arcs().stream()
                            .anyMatch(arc -> each.pin().equals(pin) || arc.output().equals(pin)));
    Optional<String> pulse =
        signals.stream().anyMatch(isIdle)
            ? new MemoryReader(structure, signals, hints).pulse(behaviour.inputs(), isIdle, isIdle)
            : Optional.empty();
    if (pulse.isPresent()) {
      return unknown(signals, behaviour.inputs(), pulse.get());
    }
    if (transitions.stream().noneMatch(Transition::switchesOutput)) {
      return without(
          CellKind.PASSIVE,
          behaviour.inputs(),
          behaviour.functions(),
          "no input switches an output");
    }
    List<CellState> states =
        behaviour.vectors().stream().map(SwitchNetwork.Settled::state).toList();
    return logic(
        CellKind.COMBINATIONAL,
        behaviour.inputs(),
        behaviour.functions(),
        states,
        transitions,
        Sequencing.NONE,
        note);
  }

  private CellLogic without(CellKind kind, List<Pin> inputs, List<Output> outputs, String reason) {
    return logic(kind, inputs, outputs, List.of(), List.of(), Sequencing.NONE, reason);
  }

  private CellLogic logic(
      CellKind kind,
      List<Pin> inputs,
      List<Output> outputs,
      List<CellState> states,
      List<Transition> transitions,
      Sequencing sequencing,
      String note) {
    NetRole[] roles = rails.clone();
    inputs.forEach(pin -> roles[pin.net()] = NetRole.INPUT);
    outputs.forEach(output -> roles[output.pin().net()] = NetRole.OUTPUT);
    List<List<Integer>> stages = new Structure(cell, connections, List.of(roles)).stages();
    return new CellLogic(
        kind,
        List.of(roles),
        inputs,
        outputs,
        stages,
        states,
        transitions,
        sequencing,
        SupplyDomains.of(cell, connections, roles, stages, hints.supplies()),
        joined(note, guesses));
  }
}
