package org.cellsizer.cells.block;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.function.IntUnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.cellsizer.cells.config.CellSettings;
import org.cellsizer.cells.logic.CellRecognizer;
import org.cellsizer.cells.logic.LogicHints;
import org.cellsizer.cells.logic.RailNames;
import org.cellsizer.cells.logic.WideGate;
import org.cellsizer.cells.netlist.Placement;
import org.cellsizer.core.block.Unit;
import org.cellsizer.core.circuit.Cell;
import org.cellsizer.core.circuit.DeviceKind;
import org.cellsizer.core.circuit.DeviceModel;
import org.cellsizer.core.circuit.Passive;
import org.cellsizer.core.circuit.Pin;
import org.cellsizer.core.circuit.Transistor;
import org.cellsizer.core.logic.CellKind;
import org.cellsizer.core.logic.CellLogic;
import org.cellsizer.core.logic.NetRole;
import org.cellsizer.core.technology.SizableCell;
import org.cellsizer.core.technology.WidthRules;

/**
 * Makes units of sets of transistors. Sets that are alike are recognised once, and share their
 * type.
 */
final class UnitMaker {
  private static final int SUPPLY = 0;
  private static final int GROUND = 1;

  /**
   * The recogniser takes every vector, so beyond this many inputs decision diagrams do the work.
   */
  private static final int MAX_ENUMERATED = 10;

  private final Components components;
  private final WidthRules rules;
  private final Function<String, CellSettings> settings;
  private final Map<Integer, Double> capacitances;
  private final Map<List<Object>, SizableCell> types = new HashMap<>();
  private final Map<List<List<Double>>, List<List<Double>>> choices = new HashMap<>();
  private final IdentityHashMap<DeviceModel, Integer> models = new IdentityHashMap<>();

  /** The capacitances are by net; those within a unit become part of it. */
  UnitMaker(
      Components components,
      WidthRules rules,
      Function<String, CellSettings> settings,
      Map<Integer, Double> capacitances) {
    this.components = components;
    this.rules = rules;
    this.settings = settings;
    this.capacitances = capacitances;
  }

  /** The unit of an instance has the names of its subcircuit. */
  Unit make(List<Integer> members, Optional<Placement> instance) {
    Map<Integer, String> pinNames = new HashMap<>();
    instance.ifPresent(
        own ->
            own.pins()
                .forEach(pin -> pinNames.putIfAbsent(components.wire(pin.net()), pin.name())));
    Set<Integer> inputs = components.inputsOf(members);
    Set<Integer> outputs = components.outputsOf(members);
    members.stream()
        .flatMapToInt(components::channel)
        .filter(net -> components.driver(net) >= 0 && pinNames.containsKey(net))
        .forEach(outputs::add);
    List<Integer> nets =
        new ArrayList<>(
            List.of(
                components.roles.indexOf(NetRole.SUPPLY),
                components.roles.indexOf(NetRole.GROUND)));
    Map<Integer, Integer> local = new HashMap<>();
    IntUnaryOperator place =
        net ->
            components.roles.get(net).isRail()
                ? (components.roles.get(net) == NetRole.SUPPLY ? SUPPLY : GROUND)
                : local.computeIfAbsent(
                    net,
                    unused -> {
                      nets.add(net);
                      return nets.size() - 1;
                    });
    List<Transistor> transistors = transistors(members, instance, place);
    if (outputs.isEmpty()) {
      // Nothing listens to it, but it is a load all the same, and needs an arc to be measured by.
      likeliestOutput(members).ifPresent(outputs::add);
    }
    Function<Integer, String> nameOf =
        net ->
            pinNames.getOrDefault(
                net, (outputs.contains(net) ? "out" : "in") + place.applyAsInt(net));
    List<Pin> pins =
        Stream.concat(inputs.stream(), outputs.stream())
            .map(net -> new Pin(nameOf.apply(net), place.applyAsInt(net)))
            .toList();
    List<Passive> passives = passives(nets, net -> !inputs.contains(net) && !outputs.contains(net));
    List<List<String>> complements =
        inputs.stream()
            .flatMap(
                net ->
                    components.inverted(net).stream()
                        .filter(inputs::contains)
                        .mapToObj(other -> List.of(nameOf.apply(net), nameOf.apply(other))))
            .toList();
    String label = instance.map(Placement::subcircuit).orElse("");
    SizableCell type =
        types.computeIfAbsent(
            List.of(
                label,
                transistors.stream().map(this::key).toList(),
                pins,
                inputs.size(),
                passives,
                complements),
            unused ->
                type(label, nets.size(), transistors, pins, inputs.size(), passives, complements));
    String name =
        instance
            .map(Placement::path)
            .orElse(
                "("
                    + components.flat.netName(
                        outputs.stream().findFirst().orElse(nets.get(nets.size() - 1)))
                    + ")");
    return new Unit(
        name,
        instance.map(Placement::subcircuit).orElse(type.logic().kind().label()),
        type,
        nets,
        members,
        instance.isPresent());
  }

  /** The members, on the unit's own nets. */
  private List<Transistor> transistors(
      List<Integer> members, Optional<Placement> instance, IntUnaryOperator place) {
    List<Transistor> transistors = new ArrayList<>();
    for (int index : members) {
      Transistor own = components.flat.transistors().get(index);
      String name =
          instance
              .filter(each -> own.name().startsWith(each.path() + "/"))
              .map(each -> own.name().substring(each.path().length() + 1))
              .orElse("M" + transistors.size());
      IntUnaryOperator at = net -> place.applyAsInt(components.wire(net));
      transistors.add(
          new Transistor(
              name,
              own.kind(),
              at.applyAsInt(own.drain()),
              at.applyAsInt(own.gate()),
              at.applyAsInt(own.source()),
              at.applyAsInt(own.bulk()),
              own.width(),
              own.copies(),
              own.diffusion()));
    }
    return transistors;
  }

  private List<Passive> passives(List<Integer> nets, IntPredicate inner) {
    return IntStream.range(GROUND + 1, nets.size())
        .filter(net -> inner.test(nets.get(net)) && capacitances.containsKey(nets.get(net)))
        .mapToObj(
            net ->
                new Passive(
                    Passive.Type.CAPACITOR,
                    net,
                    GROUND,
                    capacitances.getOrDefault(nets.get(net), 0.0)))
        .toList();
  }

  /** A net that transistors of both polarities drive, if there is one. */
  private Optional<Integer> likeliestOutput(List<Integer> members) {
    return members.stream()
        .flatMapToInt(components::channel)
        .filter(net -> components.driver(net) >= 0)
        .boxed()
        .max(
            Comparator.comparingLong(
                net ->
                    members.stream()
                        .filter(index -> components.channel(index).anyMatch(end -> end == net))
                        .map(index -> components.flat.transistors().get(index).polarity())
                        .distinct()
                        .count()));
  }

  /** A model with its bins is slow to hash, so it goes by a number. */
  private List<Object> key(Transistor own) {
    DeviceKind kind = own.kind();
    return List.of(
        own.name(),
        models.computeIfAbsent(kind.model(), unused -> models.size()),
        kind.length(),
        kind.fingers(),
        kind.parameters(),
        List.of(own.drain(), own.gate(), own.source(), own.bulk()),
        own.width(),
        own.copies(),
        own.diffusion());
  }

  private SizableCell type(
      String label,
      int netCount,
      List<Transistor> transistors,
      List<Pin> signals,
      int inputCount,
      List<Passive> passives,
      List<List<String>> complements) {
    List<Pin> inputs = signals.subList(0, inputCount);
    List<Pin> outputs = signals.subList(inputCount, signals.size());
    List<List<String>> netNames =
        IntStream.range(0, netCount)
            .mapToObj(net -> List.of(net == SUPPLY ? "vdd" : net == GROUND ? "vss" : "n" + net))
            .toList();
    Cell cell =
        new Cell(
            label.isEmpty() ? "stage" + types.size() : label,
            components.flat.location(),
            netNames,
            signals,
            Set.of(SUPPLY, GROUND),
            outputs.stream().map(Pin::net).collect(Collectors.toSet()),
            transistors,
            passives,
            List.of());
    CellSettings own = settings.apply(label);
    LogicHints hints =
        new LogicHints(
            Stream.concat(own.hints().oneHot().stream(), complements.stream()).toList(),
            own.hints().forbidden(),
            own.hints().clock(),
            Map.of());
    Optional<CellLogic> logic =
        Optional.of(cell)
            .filter(unused -> inputCount <= MAX_ENUMERATED)
            .map(unused -> CellRecognizer.recognizeThoroughly(cell, RailNames.NONE, hints))
            .filter(
                found ->
                    found.kind() != CellKind.UNKNOWN
                        && (found.kind() == CellKind.PASSIVE
                            || Set.copyOf(found.inputs()).equals(Set.copyOf(inputs))));
    List<NetRole> rails =
        IntStream.range(0, netCount)
            .mapToObj(
                net ->
                    net == SUPPLY
                        ? NetRole.SUPPLY
                        : net == GROUND ? NetRole.GROUND : NetRole.INTERNAL)
            .toList();
    SizableCell type =
        SizableCell.of(
            cell,
            logic.orElseGet(() -> WideGate.recognize(cell, rails, inputs, outputs)),
            rules,
            own.layout());
    return type.sharing(choices);
  }
}
