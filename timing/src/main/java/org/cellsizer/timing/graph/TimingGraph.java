package org.cellsizer.timing.graph;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.cellsizer.core.Listing;
import org.cellsizer.core.block.Constraints;
import org.cellsizer.core.block.DisabledArc;
import org.cellsizer.core.block.EarlyLate;
import org.cellsizer.core.block.PartitionedBlock;
import org.cellsizer.core.block.Unit;
import org.cellsizer.core.block.Wire;
import org.cellsizer.core.circuit.Pin;
import org.cellsizer.core.logic.Arc;
import org.cellsizer.core.logic.CellKind;
import org.cellsizer.core.logic.CellLogic;
import org.cellsizer.core.logic.Edge;
import org.cellsizer.core.logic.Level;
import org.cellsizer.core.logic.Transition;

/** The links of a block that signals can take, in an order without loops. */
public final class TimingGraph {
  private static final int NETS_TO_SHOW = 8;

  private final PartitionedBlock block;
  private final Constraints constraints;
  private final List<List<Integer>> sinks;
  private final Constants constants;

  private final List<Link> links = new ArrayList<>();
  private final List<List<Link>> into;
  private final List<Link> throughLatches = new ArrayList<>();
  private final List<Integer> order = new ArrayList<>();
  private final List<String> warnings = new ArrayList<>();
  private final Set<DisabledArc> disabled;
  private final boolean timesResets;
  private final ClockNetwork clocks;
  private final List<String> undriven;

  /**
   * Constraints with no clock get one on the inputs that reach clock pins; see {@link
   * DefaultClock}.
   */
  public TimingGraph(PartitionedBlock block, Constraints given, double usualPeriod) {
    this.block = block;
    sinks = lists();
    into = lists();
    IntStream.range(0, block.units().size())
        .forEach(
            unit ->
                unit(unit)
                    .type()
                    .logic()
                    .inputs()
                    .forEach(pin -> sinks.get(unit(unit).net(pin)).add(unit)));
    constants = new Constants(block, given.constants(), sinks);
    disabled = given.disabled();
    timesResets =
        given.value(Constraints.Kind.RESET_PATHS, "", Edge.RISE, EarlyLate.LATE).isPresent();
    IntStream.range(0, block.units().size()).forEach(this::addLinks);
    constraints = given.clocks().isEmpty() ? DefaultClock.added(this, given, usualPeriod) : given;
    clocks = new ClockNetwork(this, into);
    sort();
    block.units().stream()
        .filter(unit -> unit.type().logic().kind() == CellKind.UNKNOWN)
        .forEach(
            unit -> warnings.add(unit.name() + " is not understood, so no path goes through it"));
    Set<Integer> driven =
        Stream.concat(
                block.inputs().stream().map(Pin::net),
                block.units().stream()
                    .flatMap(
                        unit ->
                            Stream.concat(
                                    unit.type().cell().declaredOutputs().stream(),
                                    unit.type().logic().outputs().stream()
                                        .map(output -> output.pin().net()))
                                .map(unit.nets()::get)))
            .collect(Collectors.toSet());
    undriven =
        IntStream.range(0, block.netCount())
            .filter(
                net ->
                    !sinks.get(net).isEmpty()
                        && !driven.contains(net)
                        && !block.roles().get(net).isRail())
            .mapToObj(block::netName)
            .toList();
    warn("nothing drives", undriven);
    warn("no clock reaches", unclocked());
  }

  /** The names of the units with a clock pin that is neither clocked nor constant. */
  public List<String> unclocked() {
    return block.units().stream()
        .filter(unit -> clockNet(unit).filter(net -> !isClock(net) && !isConstant(net)).isPresent())
        .map(Unit::name)
        .toList();
  }

  private <T> List<List<T>> lists() {
    return Stream.<List<T>>generate(() -> new ArrayList<>(0)).limit(block.netCount()).toList();
  }

  /** Adds a warning that names the first few of some things, if there are any. */
  public void warn(String what, List<String> names) {
    if (!names.isEmpty()) {
      warnings.add(what + " " + Listing.firstOf(names, NETS_TO_SHOW));
    }
  }

  /** The net on a unit's clock pin. */
  public static Optional<Integer> clockNet(Unit unit) {
    return unit.type().logic().sequencing().clock().map(unit::net);
  }

  /**
   * A path goes through a set or a reset only if the constraints ask for that. A latch's data
   * passes only while it is open, so those links stand apart.
   */
  private void addLinks(int index) {
    Unit unit = unit(index);
    CellLogic logic = unit.type().logic();
    Map<List<Integer>, List<Integer>> alike = new LinkedHashMap<>();
    List<Map.Entry<Transition, Arc>> arcs = logic.arcs();
    for (int i = 0; i < arcs.size(); i++) {
      Transition transition = arcs.get(i).getKey();
      Arc arc = arcs.get(i).getValue();
      if (constants.allows(index, transition)
          && !isConstant(unit.net(arc.output()))
          && !isDisabled(index, unit.net(transition.pin()), unit.net(arc.output()))
          && (!isReset(logic, transition)
              || (timesResets
                  && !clockNet(unit).equals(Optional.of(unit.net(transition.pin())))))) {
        alike
            .computeIfAbsent(
                List.of(
                    Link.vertex(unit.net(transition.pin()), transition.edge()),
                    Link.vertex(unit.net(arc.output()), arc.edge())),
                unused -> new ArrayList<>())
            .add(i);
      }
    }
    alike.forEach(
        (ends, own) -> {
          Link link =
              new Link(
                  links.size(),
                  index,
                  ends.get(0) / 2,
                  Edge.at(ends.get(0)),
                  ends.get(1) / 2,
                  Edge.at(ends.get(1)),
                  own);
          links.add(link);
          boolean data =
              unit.stores()
                  && clockNet(unit).filter(net -> net != link.from()).isPresent()
                  && !isReset(logic, arcs.get(own.get(0)).getKey())
                  && !logic.passesStorageBy(
                      arcs.get(own.get(0)).getKey(), arcs.get(own.get(0)).getValue());
          (data ? throughLatches : into.get(link.to())).add(link);
        });
  }

  private static boolean isReset(CellLogic logic, Transition transition) {
    return logic.sequencing().clock().isPresent() && logic.isForced(transition);
  }

  private boolean isDisabled(int unit, int from, int to) {
    return !disabled.isEmpty()
        && IntStream.of(from, Constraints.Point.ANY)
            .anyMatch(
                first ->
                    IntStream.of(to, Constraints.Point.ANY)
                        .anyMatch(
                            second -> disabled.contains(new DisabledArc(unit, first, second))));
  }

  /** Whether the constraints let no path start or end at the ports on a net. */
  public boolean isDisabledPort(int net) {
    return isDisabled(Wire.PORT, net, net);
  }

  /** Whether a clock can pass a link and still be one. */
  boolean carriesClock(Link link) {
    Unit unit = unit(link.unit());
    return clockNet(unit)
        .map(net -> unit.type().logic().kind() == CellKind.CLOCK_GATE && net == link.from())
        .orElse(true);
  }

  /** Depth first from the outputs, so that a loop is cut where it turns back from them. */
  private void sort() {
    BitSet seen = new BitSet();
    BitSet done = new BitSet();
    Deque<Integer> path = new ArrayDeque<>();
    for (int start :
        IntStream.concat(
                block.outputs().stream().mapToInt(Pin::net), IntStream.range(0, block.netCount()))
            .toArray()) {
      if (!seen.get(start)) {
        seen.set(start);
        path.push(start);
      }
      while (!path.isEmpty()) {
        int net = path.peek();
        Optional<Link> next =
            into.get(net).stream().filter(link -> !done.get(link.from())).findFirst();
        if (next.isEmpty()) {
          done.set(path.pop());
          order.add(net);
        } else if (seen.get(next.get().from())) {
          int from = next.get().from();
          into.get(net).removeIf(link -> link.from() == from);
          warnings.add(
              "a loop is broken at "
                  + pinName(next.get().unit(), from)
                  + ", between "
                  + block.netName(from)
                  + " and "
                  + block.netName(net));
        } else {
          seen.set(next.get().from());
          path.push(next.get().from());
        }
      }
    }
  }

  public PartitionedBlock block() {
    return block;
  }

  public Unit unit(int index) {
    return block.units().get(index);
  }

  public Constraints constraints() {
    return constraints;
  }

  /** The units that a net steers. */
  public List<Integer> sinks(int net) {
    return sinks.get(net);
  }

  /** Every link, also those that are broken. */
  public List<Link> links() {
    return links;
  }

  /** The links that drive a net. */
  public List<Link> into(int net) {
    return into.get(net);
  }

  /** From the data of latches to their outputs. */
  public List<Link> throughLatches() {
    return throughLatches;
  }

  /** The nets, each after all that drive it. */
  public List<Integer> order() {
    return order;
  }

  public boolean isClock(int net) {
    return clocks.holds(net);
  }

  /** Whether a clock is defined on a net. No signal from before it goes on there. */
  public boolean isClockSource(int net) {
    return clocks.isSource(net);
  }

  /** The clocks on a net. */
  public List<Constraints.Clock> clocksOn(int net) {
    return clocks.on(net);
  }

  public boolean isConstant(int net) {
    return constants.holds(net);
  }

  /** At one unit's input, which case analysis can hold by itself. */
  public boolean isConstant(int unit, int net) {
    return constants.holds(unit, net);
  }

  /** A unit that is no instance has no names for its pins, so its nets' stand in. */
  public String pinName(int unit, int net) {
    Unit own = unit(unit);
    return own.isInstance() ? own.pinName(net) : own.name() + "/" + block.netName(net);
  }

  /** The names of the nets that units hear and nothing drives. */
  public List<String> undriven() {
    return undriven;
  }

  public List<String> warnings() {
    return warnings.stream().distinct().toList();
  }

  /** The level that a rail or case analysis holds a net at, if any does. */
  public Optional<Level> constantLevel(int net) {
    return constants.level(Constraints.Point.ANY, net);
  }
}
