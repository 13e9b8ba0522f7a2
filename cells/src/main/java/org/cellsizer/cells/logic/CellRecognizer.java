package org.cellsizer.cells.logic;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.cellsizer.core.circuit.Cell;
import org.cellsizer.core.circuit.NetUnion;
import org.cellsizer.core.circuit.Pin;
import org.cellsizer.core.circuit.Polarity;
import org.cellsizer.core.circuit.Transistor;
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

  private final Cell cell;
  private final Connections connections;
  private final NetRole[] rails;

  private final LogicHints hints;
  private final boolean thorough;

  private CellRecognizer(
      Cell cell, Connections connections, NetRole[] rails, LogicHints hints, boolean thorough) {
    this.thorough = thorough;
    this.cell = cell;
    this.connections = connections;
    this.rails = rails;
    this.hints = hints;
  }

  /** With the edges and the checks that sizing needs. */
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
    CellRecognizer recognizer =
        new CellRecognizer(
            cell, connections, RailFinder.find(cell, connections, declared), hints, thorough);
    CellLogic logic = recognizer.recognize("");
    boolean understood = logic.kind() == CellKind.COMBINATIONAL || logic.kind() == CellKind.PASSIVE;
    return understood ? logic : recognizer.withUnlabelledRail().orElse(logic);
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
        return combinational(behaviour, assumption);
      }
    }
    List<CellLogic> readings = new ArrayList<>();
    for (List<Pin> inputs : choices) {
      readings.add(withMemory(inputs, others(signals, inputs), assumption));
      if (readings.get(readings.size() - 1).kind() != CellKind.UNKNOWN) {
        return readings.get(readings.size() - 1);
      }
    }
    return readings.get(0);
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

  /** Reads a cell that stores state, floats or is ratioed. */
  private CellLogic withMemory(List<Pin> inputs, List<Pin> outputs, String assumption) {
    LogicHints named = hints.restrictsInputs() ? hints : hints.withComplementsByName(inputs);
    String obstacle = "";
    for (LogicHints tried : new LinkedHashSet<>(List.of(named, hints))) {
      StateGraph graph = new StateGraph(cell, connections, rails, inputs, outputs, tried);
      obstacle = graph.obstacle();
      Optional<Classifier.Verdict> verdict =
          obstacle.isEmpty() ? Classifier.classify(graph, tried.clock()) : Optional.empty();
      if (verdict.isPresent() && graph.steps().anyMatch(graph::switchesAny)) {
        Stimuli stimuli = new Stimuli(graph, verdict.get(), thorough);
        String pairs =
            tried.oneHot().stream()
                .map(pair -> String.join(" and ", pair))
                .collect(Collectors.joining(", "));
        String note =
            Stream.of(
                    assumption,
                    tried.equals(hints) ? "" : pairs + " were taken for complements by their names",
                    graph.avoidsContention()
                        ? "input states with contention between its pull-up and pull-down networks"
                            + " were left out"
                        : "")
                .filter(text -> !text.isEmpty())
                .collect(Collectors.joining("; "));
        return logic(
            verdict.get().kind(),
            inputs,
            verdict.get().outputs(),
            stimuli.states(),
            stimuli.transitions(),
            stimuli.sequencing(),
            note);
      }
      if (obstacle.isEmpty()
          && tried.equals(hints)
          && graph.steps().noneMatch(graph::switchesAny)) {
        obstacle =
            "no input drives an output; if a rail was missed, name it with --supply or --ground";
        return without(
            CellKind.UNKNOWN,
            inputs,
            outputs.stream().map(pin -> Output.of(pin, "", "")).toList(),
            obstacle);
      }
    }
    String reason =
        obstacle.isEmpty()
            ? "it stores state, but not as a latch, a flip-flop, a clock gate or a precharged gate"
                + " does"
            : obstacle;
    return without(
        CellKind.UNKNOWN,
        inputs,
        outputs.stream().map(pin -> Output.of(pin, "", "")).toList(),
        reason
            + "; if its inputs are not independent, state complementary, one-hot or forbidden for"
            + " it in --config");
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

  /**
   * An extractor leaves a rail without a name if only its neighbours in a row join it to the pin.
   * It shows as a stage that cannot reach that rail at all, and that one inner net would complete.
   */
  private Optional<CellLogic> withUnlabelledRail() {
    List<CellLogic> repairs = new ArrayList<>();
    for (List<Integer> stage : stages(rails)) {
      Set<Integer> nets = new TreeSet<>();
      stage.stream()
          .map(cell.transistors()::get)
          .forEach(t -> nets.addAll(List.of(t.drain(), t.source())));
      for (Polarity polarity : Polarity.values()) {
        NetRole rail = polarity == Polarity.N ? NetRole.GROUND : NetRole.SUPPLY;
        boolean reachesRail = nets.stream().anyMatch(net -> rails[net] == rail);
        for (int net : nets) {
          boolean inner =
              !rails[net].isRail() && cell.pins().stream().noneMatch(pin -> pin.net() == net);
          if (!reachesRail && inner && connections.onlyOnChannels(net, polarity)) {
            NetRole[] repaired = rails.clone();
            repaired[net] = rail;
            String assumption =
                "net "
                    + cell.netName(net)
                    + " has no pin and was taken for an unlabelled piece of the "
                    + rail.name().toLowerCase(Locale.ROOT)
                    + " rail: the cell works only with it tied there";
            repairs.add(
                new CellRecognizer(cell, connections, repaired, hints, thorough)
                    .recognize(assumption));
          }
        }
      }
    }
    repairs.removeIf(logic -> logic.kind() != CellKind.COMBINATIONAL);
    return repairs.size() == 1 ? Optional.of(repairs.get(0)) : Optional.empty();
  }

  private CellLogic combinational(Behaviour behaviour, String note) {
    List<Transition> transitions = behaviour.transitions(thorough);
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
    List<List<Integer>> stages = stages(roles);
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
        note);
  }

  /** The channel-connected components. Rails and inputs part them, for they are driven outright. */
  private List<List<Integer>> stages(NetRole[] roles) {
    Set<Integer> sources = new HashSet<>();
    IntStream.range(0, roles.length)
        .filter(net -> roles[net].isRail() || roles[net] == NetRole.INPUT)
        .forEach(net -> sources.add(connections.wire(net)));
    NetUnion union = new NetUnion();
    List<Transistor> transistors = cell.transistors();
    for (int i = 0; i < transistors.size(); i++) {
      for (int net : List.of(transistors.get(i).drain(), transistors.get(i).source())) {
        if (!sources.contains(connections.wire(net))) {
          union.join(roles.length + i, connections.wire(net));
        }
      }
    }
    Map<Integer, List<Integer>> stages = new LinkedHashMap<>();
    for (int i = 0; i < transistors.size(); i++) {
      stages.computeIfAbsent(union.root(roles.length + i), root -> new ArrayList<>()).add(i);
    }
    return List.copyOf(stages.values());
  }
}
