package org.cellsizer.cells.block;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.cellsizer.cells.config.CellSettings;
import org.cellsizer.cells.logic.RailNames;
import org.cellsizer.cells.netlist.Placement;
import org.cellsizer.core.InputException;
import org.cellsizer.core.block.PartitionedBlock;
import org.cellsizer.core.block.Unit;
import org.cellsizer.core.block.Wire;
import org.cellsizer.core.circuit.Cell;
import org.cellsizer.core.circuit.Passive;
import org.cellsizer.core.circuit.Pin;
import org.cellsizer.core.circuit.Transistor;
import org.cellsizer.core.logic.CellKind;
import org.cellsizer.core.logic.CellLogic;
import org.cellsizer.core.logic.NetRole;
import org.cellsizer.core.technology.WidthRules;

/** Cuts a flattened block into units, and gathers its wires. */
public final class Partition {
  private static final int MAX_PINS = 16;

  private final Components components;
  private final Map<Integer, Double> capacitances = new HashMap<>();
  private final List<Unit> units = new ArrayList<>();
  private final UnitMaker maker;

  private Partition(
      Components components, WidthRules rules, Function<String, CellSettings> settings) {
    this.components = components;
    Cell flat = components.flat;
    if (!components.roles.containsAll(List.of(NetRole.SUPPLY, NetRole.GROUND))) {
      throw new InputException(
          flat.location(),
          flat.name() + " has no supply or no ground; name them with --supply and --ground");
    }
    // A capacitor between two signals counts to ground at both.
    flat.passives().stream()
        .filter(
            passive ->
                passive.type() == Passive.Type.CAPACITOR
                    && components.wire(passive.first()) != components.wire(passive.second()))
        .forEach(
            passive ->
                Stream.of(passive.first(), passive.second())
                    .forEach(net -> capacitances.merge(net, passive.value(), Double::sum)));
    Map<Integer, Double> byWire = new HashMap<>();
    capacitances.forEach((net, value) -> byWire.merge(components.wire(net), value, Double::sum));
    maker = new UnitMaker(components, rules, settings, byWire);
  }

  /**
   * An instance that is small enough for a cell, and that is understood, is one unit. All else is
   * cut into channel-connected components, of which those that belong together are joined again.
   *
   * @param instances those that may be cells
   * @param settings the hints and layout rules of each subcircuit
   */
  public static PartitionedBlock of(
      Cell flat,
      List<Pin> declaredInputs,
      List<Placement> instances,
      RailNames rails,
      WidthRules rules,
      Function<String, CellSettings> settings,
      Consumer<String> warnings) {
    Components components = new Components(flat, declaredInputs, rails);
    Partition partition = new Partition(components, rules, settings);
    if (!components.directions.doubtful.isEmpty()) {
      warnings.accept(
          flat.location()
              + ": pins on pass gates alone are taken for inputs: "
              + components.directions.doubtful.stream()
                  .map(Pin::name)
                  .collect(Collectors.joining(", "))
              + "; give each its direction, like *.PININFO d:I y:O");
    }
    Set<Integer> left =
        IntStream.range(0, components.members.size())
            .boxed()
            .collect(Collectors.toCollection(TreeSet::new));
    List<Placement> outerFirst =
        instances.stream()
            .sorted(
                Comparator.comparingInt(Placement::first)
                    .thenComparingInt(instance -> instance.path().length()))
            .toList();
    for (int i = 0; i < outerFirst.size(); i++) {
      partition.tryInstance(outerFirst.get(i), outerFirst.subList(i + 1, outerFirst.size()), left);
    }
    Clusters.of(components, left).forEach(partition::addCluster);
    return new PartitionedBlock(
        flat,
        components.roles,
        Stream.concat(
                components.directions.inputs.stream(), partition.bidirectionalPorts().stream())
            .toList(),
        components.directions.outputs,
        partition.units,
        partition.wires());
  }

  /**
   * Outputs that are declared as inputs too, and those with no direction that can float and are
   * heard.
   */
  private List<Pin> bidirectionalPorts() {
    return components.directions.outputs.stream()
        .filter(
            port ->
                components.directions.twoWay.contains(port)
                    || (!components.flat.declaredOutputs().contains(port.net())
                        && !components.gatesOn(port.net()).isEmpty()
                        && units.stream().anyMatch(unit -> unit.hears(port.net()))
                        && units.stream()
                            .anyMatch(
                                unit ->
                                    unit.type().logic().outputs().stream()
                                        .anyMatch(
                                            output ->
                                                unit.net(output.pin()) == port.net()
                                                    && !output.threeState().isEmpty()))))
        .toList();
  }

  /** A pad's receiver has to be a unit of its own, for it also hears what comes from outside. */
  private boolean hearsItsOwnPort(Set<Integer> own, List<Integer> members) {
    return components.directions.twoWay.stream()
        .anyMatch(
            port ->
                own.contains(components.driver(port.net()))
                    && members.stream()
                        .anyMatch(
                            index ->
                                components.wire(components.flat.transistors().get(index).gate())
                                    == port.net()));
  }

  private void tryInstance(Placement instance, List<Placement> later, Set<Integer> left) {
    asUnit(instance, left)
        .filter(unit -> !holdsARegister(instance, later, left))
        .ifPresent(
            unit -> {
              units.add(unit);
              unit.transistors().stream().map(components::of).forEach(left::remove);
            });
  }

  /** Constraints name registers, so one keeps its own unit within a small subcircuit. */
  private boolean holdsARegister(Placement instance, List<Placement> later, Set<Integer> left) {
    return later.stream()
        .takeWhile(inner -> inner.first() < instance.first() + instance.count())
        .filter(inner -> inner.count() < instance.count())
        .flatMap(inner -> asUnit(inner, left).stream())
        .anyMatch(unit -> unit.type().logic().kind() == CellKind.FLIP_FLOP);
  }

  private Optional<Unit> asUnit(Placement instance, Set<Integer> left) {
    if (instance.count() == 0
        || instance.count() > Clusters.MAX_TRANSISTORS
        || instance.pins().size() > MAX_PINS) {
      return Optional.empty();
    }
    List<Integer> members =
        IntStream.range(instance.first(), instance.first() + instance.count()).boxed().toList();
    Set<Integer> own = members.stream().map(components::of).collect(Collectors.toSet());
    boolean whole =
        left.containsAll(own)
            && !hearsItsOwnPort(own, members)
            && own.stream().mapToInt(component -> components.members.get(component).size()).sum()
                == members.size();
    return whole && (own.size() == 1 || components.inputsOf(members).size() <= Clusters.MAX_INPUTS)
        ? Optional.of(maker.make(members, Optional.of(instance)))
            .filter(unit -> own.size() == 1 || isUnderstood(unit))
        : Optional.empty();
  }

  /** Decision diagrams know one component only, and give no function. */
  private static boolean isUnderstood(Unit unit) {
    CellLogic logic = unit.type().logic();
    return logic.kind() != CellKind.UNKNOWN
        && logic.outputs().stream().noneMatch(output -> output.function().isEmpty());
  }

  private void addCluster(List<Integer> members) {
    Unit unit = maker.make(members, Optional.empty());
    List<Integer> parts = members.stream().map(components::of).distinct().toList();
    if (parts.size() == 1 || isUnderstood(unit)) {
      units.add(unit);
    } else {
      parts.forEach(part -> units.add(maker.make(components.members.get(part), Optional.empty())));
    }
  }

  /** The nets between units that the netlist gives resistors or capacitors. */
  private Map<Integer, Wire> wires() {
    Cell flat = components.flat;
    Map<Integer, List<Wire.Segment>> segments =
        flat.passives().stream()
            .filter(passive -> passive.type() == Passive.Type.RESISTOR)
            .collect(
                Collectors.groupingBy(
                    passive -> components.wire(passive.first()),
                    Collectors.mapping(
                        passive ->
                            new Wire.Segment(passive.first(), passive.second(), passive.value()),
                        Collectors.toList())));
    Map<Integer, Map<Integer, Double>> grounded = new HashMap<>();
    capacitances.forEach(
        (net, value) ->
            grounded
                .computeIfAbsent(components.wire(net), unused -> new HashMap<>())
                .put(net, value));
    Map<Integer, Integer> drivers = new HashMap<>();
    Map<Integer, Map<Integer, Integer>> taps = new HashMap<>();
    BiConsumer<Integer, Integer> tap =
        (unit, node) ->
            taps.computeIfAbsent(components.wire(node), unused -> new HashMap<>())
                .putIfAbsent(unit, node);
    for (int i = 0; i < units.size(); i++) {
      for (int index : units.get(i).transistors()) {
        Transistor own = flat.transistors().get(index);
        tap.accept(i, own.gate());
        Stream.of(own.drain(), own.source())
            .filter(node -> components.driver(components.wire(node)) >= 0)
            .forEach(node -> drivers.putIfAbsent(components.wire(node), node));
      }
    }
    for (Pin pin : flat.pins()) {
      tap.accept(Wire.PORT, pin.net());
      drivers.putIfAbsent(components.wire(pin.net()), pin.net());
    }
    return units.stream()
        .flatMap(unit -> unit.type().cell().pins().stream().map(unit::net))
        .distinct()
        .filter(net -> segments.containsKey(net) || grounded.containsKey(net))
        .collect(
            Collectors.toMap(
                net -> net,
                net ->
                    Wire.of(
                        drivers.getOrDefault(net, net),
                        segments.getOrDefault(net, List.of()),
                        grounded.getOrDefault(net, Map.of()),
                        taps.getOrDefault(net, Map.of()))));
  }
}
