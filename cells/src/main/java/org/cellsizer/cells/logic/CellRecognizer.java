package org.cellsizer.cells.logic;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.IntStream;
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
import org.cellsizer.core.logic.Transition;

/** Works out what a cell is from its transistors alone. */
public final class CellRecognizer {
  /** Every vector is enumerated, so the work doubles with each input. */
  private static final int MAX_INPUTS = 12;

  private final Cell cell;
  private final Connections connections;
  private final NetRole[] rails;

  private CellRecognizer(Cell cell, Connections connections, NetRole[] rails) {
    this.cell = cell;
    this.connections = connections;
    this.rails = rails;
  }

  public static CellLogic recognize(Cell cell, RailNames declared) {
    Connections connections = new Connections(cell);
    CellRecognizer recognizer =
        new CellRecognizer(cell, connections, RailFinder.find(cell, connections, declared));
    CellLogic logic = recognizer.recognize("");
    boolean understood = logic.kind() == CellKind.COMBINATIONAL || logic.kind() == CellKind.PASSIVE;
    return understood ? logic : recognizer.withUnlabelledRail().orElse(logic);
  }

  private CellLogic recognize(String assumption) {
    List<Pin> signals = signalPins();
    List<Pin> gateOnly = signals.stream().filter(pin -> !connections.onChannel(pin.net())).toList();
    List<Pin> onChannels =
        signals.stream().filter(pin -> connections.onChannel(pin.net())).toList();
    if (onChannels.isEmpty() || signals.size() < 2) {
      String reason =
          cell.transistors().isEmpty() ? "it has no transistors" : "no input switches an output";
      return without(CellKind.PASSIVE, List.of(), List.of(), reason);
    }
    String tooMany = "it has more than " + MAX_INPUTS + " inputs, too many to enumerate its arcs";
    if (gateOnly.size() > MAX_INPUTS) {
      return without(CellKind.UNKNOWN, gateOnly, List.of(), tooMany);
    }
    SwitchNetwork network = new SwitchNetwork(cell, connections, rails);
    Behaviour plain = new Behaviour(gateOnly, onChannels, network.settleAll(gateOnly));
    List<Pin> undriven =
        onChannels.stream()
            .filter(
                pin ->
                    plain.vectors().stream()
                        .allMatch(v -> v.state().level(pin.net()) == Level.FLOATING))
            .toList();
    if (gateOnly.size() + undriven.size() > MAX_INPUTS + 1) {
      return without(CellKind.UNKNOWN, gateOnly, List.of(), tooMany);
    }
    Behaviour best =
        plain.kind() == CellKind.COMBINATIONAL
            ? plain
            : withPassInputs(network, signals, undriven, plain);
    return switch (best.kind()) {
      case COMBINATIONAL -> combinational(best, assumption);
      case TRISTATE ->
          without(
              CellKind.TRISTATE,
              best.inputs(),
              best.functions(),
              "three-state cells are not sized");
      default ->
          without(
              CellKind.UNKNOWN,
              plain.inputs(),
              onChannels.stream().map(pin -> new Output(pin, "", "")).toList(),
              plain.obstacle(cell));
    };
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
  private Behaviour withPassInputs(
      SwitchNetwork network, List<Pin> signals, List<Pin> undriven, Behaviour plain) {
    List<List<Pin>> choices = new ArrayList<>();
    for (int choice = 1; choice < 1 << undriven.size(); choice++) {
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
    Behaviour best = plain;
    for (List<Pin> choice : choices) {
      List<Pin> inputs =
          signals.stream()
              .filter(pin -> plain.inputs().contains(pin) || choice.contains(pin))
              .toList();
      List<Pin> outputs = signals.stream().filter(pin -> !inputs.contains(pin)).toList();
      Behaviour tried = new Behaviour(inputs, outputs, network.settleAll(inputs));
      if (tried.kind() == CellKind.COMBINATIONAL) {
        return tried;
      }
      best = best.kind() == CellKind.UNKNOWN ? tried : best;
    }
    return best;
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
            repairs.add(new CellRecognizer(cell, connections, repaired).recognize(assumption));
          }
        }
      }
    }
    repairs.removeIf(logic -> logic.kind() != CellKind.COMBINATIONAL);
    return repairs.size() == 1 ? Optional.of(repairs.get(0)) : Optional.empty();
  }

  private CellLogic combinational(Behaviour behaviour, String note) {
    List<Transition> transitions = behaviour.transitions();
    if (transitions.isEmpty()) {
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
        note);
  }

  private CellLogic without(CellKind kind, List<Pin> inputs, List<Output> outputs, String reason) {
    return logic(kind, inputs, outputs, List.of(), List.of(), reason);
  }

  private CellLogic logic(
      CellKind kind,
      List<Pin> inputs,
      List<Output> outputs,
      List<CellState> states,
      List<Transition> transitions,
      String note) {
    NetRole[] roles = rails.clone();
    inputs.forEach(pin -> roles[pin.net()] = NetRole.INPUT);
    outputs.forEach(output -> roles[output.pin().net()] = NetRole.OUTPUT);
    return new CellLogic(
        kind, List.of(roles), inputs, outputs, stages(roles), states, transitions, note);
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
