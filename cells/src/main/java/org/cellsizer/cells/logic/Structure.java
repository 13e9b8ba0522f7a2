package org.cellsizer.cells.logic;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.cellsizer.core.circuit.Cell;
import org.cellsizer.core.circuit.NetUnion;
import org.cellsizer.core.circuit.Pin;
import org.cellsizer.core.circuit.Polarity;
import org.cellsizer.core.circuit.Transistor;
import org.cellsizer.core.logic.NetRole;

/** What a cell's connections alone show: its stages, and the circuits that are not logic. */
record Structure(Cell cell, Connections connections, List<NetRole> roles) {
  private static final Pattern SWITCHED_RAIL = Pattern.compile("(?i).*(vdd|vcc|pwr|vss|gnd).*");

  private boolean isOuter(int net) {
    return Stream.concat(cell.globals().stream(), cell.pins().stream().map(Pin::net))
        .anyMatch(own -> connections.wire(own) == connections.wire(net));
  }

  private Set<Integer> wiresOf(Predicate<NetRole> wanted) {
    return IntStream.range(0, roles.size())
        .filter(net -> wanted.test(roles.get(net)))
        .mapToObj(connections::wire)
        .collect(Collectors.toSet());
  }

  private List<Integer> ends(Transistor transistor) {
    return List.of(connections.wire(transistor.drain()), connections.wire(transistor.source()));
  }

  /** The channel-connected components. Rails and inputs part them, for they are driven outright. */
  List<List<Integer>> stages() {
    Set<Integer> sources = wiresOf(role -> role.isRail() || role == NetRole.INPUT);
    NetUnion union = new NetUnion();
    List<Transistor> transistors = cell.transistors();
    for (int i = 0; i < transistors.size(); i++) {
      for (int wire : ends(transistors.get(i))) {
        if (!sources.contains(wire)) {
          union.join(roles.size() + i, wire);
        }
      }
    }
    Map<Integer, List<Integer>> stages = new LinkedHashMap<>();
    for (int i = 0; i < transistors.size(); i++) {
      stages.computeIfAbsent(union.root(roles.size() + i), root -> new ArrayList<>()).add(i);
    }
    return List.copyOf(stages.values());
  }

  private Set<Integer> wiresOf(List<Integer> stage) {
    return stage.stream()
        .map(cell.transistors()::get)
        .flatMap(each -> ends(each).stream())
        .collect(Collectors.toCollection(TreeSet::new));
  }

  /** The wires that steer a switch, and that no channel can join to a rail or a pin. */
  List<Integer> undrivenGates() {
    Set<Integer> reached = new HashSet<>(wiresOf(NetRole::isRail));
    Stream.concat(cell.globals().stream(), cell.pins().stream().map(Pin::net))
        .map(connections::wire)
        .forEach(reached::add);
    Set<Integer> sources = Set.copyOf(reached);
    stages().stream()
        .map(this::wiresOf)
        .filter(wires -> !Collections.disjoint(wires, sources))
        .forEach(reached::addAll);
    return cell.transistors().stream()
        .filter(each -> !ends(each).get(0).equals(ends(each).get(1)))
        .map(each -> connections.wire(each.gate()))
        .filter(wire -> !reached.contains(wire))
        .distinct()
        .toList();
  }

  /**
   * An extractor leaves a rail without a name if only its neighbours in a row join it to the pin.
   * These are the inner nets that would complete a stage that cannot reach that rail at all.
   */
  Map<Integer, NetRole> possibleRails() {
    Map<Integer, NetRole> possible = new TreeMap<>();
    for (List<Integer> stage : stages()) {
      Set<Integer> wires = wiresOf(stage);
      for (Polarity polarity : Polarity.values()) {
        NetRole rail = polarity == Polarity.N ? NetRole.GROUND : NetRole.SUPPLY;
        if (Collections.disjoint(wires, wiresOf(rail::equals))) {
          wires.stream()
              .filter(
                  wire ->
                      !roles.get(wire).isRail()
                          && !isOuter(wire)
                          && connections.onlyOnChannels(wire, polarity))
              .forEach(wire -> possible.put(wire, rail));
        }
      }
    }
    return possible;
  }

  /** Says so if a transistor switches one rail to another of its kind. */
  Optional<String> powerSwitch() {
    Set<Integer> rails = wiresOf(NetRole::isRail);
    for (Transistor each : cell.transistors()) {
      Set<Integer> own =
          wiresOf(
              role -> role == (each.polarity() == Polarity.P ? NetRole.SUPPLY : NetRole.GROUND));
      List<Integer> ends = ends(each);
      if (!ends.get(0).equals(ends.get(1))
          && !rails.contains(connections.wire(each.gate()))
          && ends.stream().anyMatch(own::contains)
          && ends.stream()
              .allMatch(
                  wire ->
                      isOuter(wire)
                          && !connections.onBulk(wire, each.polarity().opposite())
                          && RailNames.wellOf(cell.netName(wire)).orElse(each.polarity())
                              == each.polarity()
                          && (own.contains(wire)
                              || (!rails.contains(wire)
                                  && connections.onlyOnChannels(wire, each.polarity())
                                  && SWITCHED_RAIL.matcher(cell.netName(wire)).matches())))) {
        return Optional.of(
            "it is a power switch between "
                + cell.netName(ends.get(0))
                + " and "
                + cell.netName(ends.get(1))
                + ", and is left as it is");
      }
    }
    return Optional.empty();
  }

  /** The net behind a pin's only transistors, if they are of one polarity and it has both. */
  Optional<Integer> behindAccess(Pin pin) {
    int wire = connections.wire(pin.net());
    List<Integer> behind =
        cell.transistors().stream()
            .map(this::ends)
            .filter(ends -> ends.contains(wire))
            .map(ends -> ends.get(0) + ends.get(1) - wire)
            .distinct()
            .toList();
    return behind.stream()
        .findFirst()
        .filter(
            net ->
                behind.size() == 1
                    && !roles.get(net).isRail()
                    && connections.onGate(net)
                    && Stream.of(Polarity.values())
                        .allMatch(polarity -> connections.onChannel(net, polarity))
                    && Stream.of(Polarity.values())
                        .anyMatch(polarity -> connections.onlyOnChannels(wire, polarity)));
  }

  /**
   * Two of some pins that reach the two sides of a cross-coupled pair through access transistors.
   */
  List<Pin> bitLines(List<Pin> pins) {
    for (Pin first : pins) {
      for (Pin second : pins) {
        Optional<Integer> one = behindAccess(first);
        Optional<Integer> other = behindAccess(second);
        if (one.isPresent()
            && other.isPresent()
            && !one.equals(other)
            && steers(one.get(), other.get())
            && steers(other.get(), one.get())) {
          return List.of(first, second);
        }
      }
    }
    return List.of();
  }

  private boolean steers(int gate, int wire) {
    return cell.transistors().stream()
        .anyMatch(each -> connections.wire(each.gate()) == gate && ends(each).contains(wire));
  }

  /** Whether the cell has no supply or no ground on any channel. */
  boolean lacksARail() {
    return Stream.of(NetRole.SUPPLY, NetRole.GROUND)
        .anyMatch(rail -> wiresOf(rail::equals).stream().noneMatch(connections::onChannel));
  }
}
