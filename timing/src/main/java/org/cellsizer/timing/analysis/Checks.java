package org.cellsizer.timing.analysis;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.cellsizer.core.block.Constraints;
import org.cellsizer.core.block.DisabledArc;
import org.cellsizer.core.block.EarlyLate;
import org.cellsizer.core.block.Unit;
import org.cellsizer.core.block.Wire;
import org.cellsizer.core.circuit.Pin;
import org.cellsizer.core.logic.CellKind;
import org.cellsizer.core.logic.CellLogic;
import org.cellsizer.core.logic.Edge;
import org.cellsizer.core.logic.Level;
import org.cellsizer.core.logic.TimingCheck;
import org.cellsizer.core.logic.Transition;
import org.cellsizer.timing.graph.Delays;
import org.cellsizer.timing.graph.TimingGraph;

/**
 * Finds the checks of a block: those of its storage, its gated clocks, its dynamic gates and its
 * outputs.
 */
final class Checks {
  private final Delays delays;
  private final TimingGraph graph;
  private final List<Check> checks = new ArrayList<>();

  private final DeratedDelays derated;

  private Checks(Delays delays, DeratedDelays derated) {
    this.derated = derated;
    this.delays = delays;
    this.graph = delays.graph();
  }

  /**
   * The delays of the inputs or of the outputs. A port that has none gets one of zero, with no
   * clock.
   */
  static List<Constraints.PortDelay> portDelays(TimingGraph graph, boolean input) {
    List<Constraints.PortDelay> all =
        graph.constraints().portDelays().stream()
            .filter(port -> port.input() == input)
            .collect(Collectors.toCollection(ArrayList::new));
    Set<List<Object>> stated =
        all.stream()
            .map(port -> List.<Object>of(port.port(), port.edge(), port.earlyLate()))
            .collect(Collectors.toSet());
    boolean hasLeastDelays =
        graph.constraints().rules().stream()
            .anyMatch(rule -> rule.limit().isPresent() && rule.earlyLate() == EarlyLate.EARLY);
    for (Pin port : input ? graph.block().inputs() : graph.block().outputs()) {
      for (Edge edge : Edge.values()) {
        Stream.of(EarlyLate.values())
            .filter(
                side ->
                    (side == EarlyLate.LATE || hasLeastDelays)
                        && !stated.contains(List.of(port, edge, side)))
            .forEach(
                side ->
                    all.add(
                        new Constraints.PortDelay(
                            port, input, edge, side, Constraints.NO_CLOCK.name(), Edge.RISE, 0)));
      }
    }
    all.removeIf(port -> graph.isDisabledPort(port.port().net()));
    return all;
  }

  static List<Check> of(Delays delays, DeratedDelays derated) {
    Checks found = new Checks(delays, derated);
    TimingGraph graph = delays.graph();
    for (int index = 0; index < graph.block().units().size(); index++) {
      Unit unit = graph.unit(index);
      Optional<Integer> clock = TimingGraph.clockNet(unit).filter(graph::isClock);
      if (clock.isPresent() && unit.type().logic().kind() == CellKind.DYNAMIC) {
        found.addDynamic(index, clock.get());
      } else if (clock.isPresent()) {
        found.addStorage(index);
      } else if (unit.type().logic().outputs().stream()
          .anyMatch(output -> graph.isClock(unit.net(output.pin())))) {
        found.addGating(index);
      }
    }
    for (Constraints.PortDelay port : portDelays(graph, false)) {
      found.checks.add(
          new Check(
              port.port().name(),
              "output",
              port.earlyLate(),
              Wire.PORT,
              port.port().net(),
              port.edge(),
              new Check.Capture(-1, port.clock(), port.clockEdge()),
              port.earlyLate().sign() * port.delay(),
              Check.Window.EDGE));
    }
    return found.checks;
  }

  private void add(
      int unit,
      String kind,
      EarlyLate earlyLate,
      int net,
      Edge edge,
      Check.Capture capture,
      double margin,
      Check.Window window) {
    // A clock on a data pin is data there, but it gates no other clock.
    if (!graph.isConstant(unit, net)
        && (graph.unit(unit).stores() || !graph.isClock(net))
        && !isDisabled(unit, capture.net(), net)) {
      checks.add(
          new Check(
              graph.pinName(unit, net), kind, earlyLate, unit, net, edge, capture, margin, window));
    }
  }

  /** As in OpenSTA, a disabled data pin passes nothing on, but is still checked. */
  private boolean isDisabled(int unit, int clockNet, int net) {
    return Stream.of(net, Constraints.Point.ANY)
        .anyMatch(
            to -> graph.constraints().disabled().contains(new DisabledArc(unit, clockNet, to)));
  }

  private void addStorage(int index) {
    Unit unit = graph.unit(index);
    CellLogic logic = unit.type().logic();
    for (int i = 0; i < logic.sequencing().checks().size(); i++) {
      TimingCheck check = logic.sequencing().checks().get(i);
      if (check.type() != TimingCheck.Type.MIN_PULSE) {
        boolean setup = check.type() == TimingCheck.Type.SETUP;
        EarlyLate data = setup ? EarlyLate.LATE : EarlyLate.EARLY;
        Transition clock = setup ? check.second() : check.first();
        ToDoubleFunction<Transition> slew =
            edge ->
                delays
                    .side(edge.equals(check.subject()) ? data : data.opposite())
                    .slewAt(unit.net(edge.pin()), edge.edge(), index);
        double margin =
            delays
                .tables()
                .of(unit.type())
                .check(i, slew.applyAsDouble(check.first()), slew.applyAsDouble(check.second()));
        boolean release = logic.isForced(check.subject());
        add(
            index,
            release ? (setup ? "recovery" : "removal") : logic.kind().label(),
            data,
            unit.net(check.subject().pin()),
            check.subject().edge(),
            new Check.Capture(unit.net(clock.pin()), "", clock.edge()),
            margin
                * derated.factor(
                    Constraints.Kind.CHECK_DERATE, index, check.subject().edge(), data),
            setup && !release && logic.kind() == CellKind.LATCH
                ? Check.Window.CLOSING
                : Check.Window.EDGE);
      }
    }
  }

  /** The levels of a net in the states from which another's edges switch an output. */
  private static List<Level> levelsWhenHeard(Unit unit, Pin data, Pin clock) {
    CellLogic logic = unit.type().logic();
    return logic.transitions().stream()
        .filter(each -> each.pin().equals(data) && each.switchesOutput())
        .map(each -> logic.states().get(each.from()).level(clock.net()))
        .distinct()
        .toList();
  }

  /** That of the unit, else of its clock, else of the whole block. */
  private double gatingMargin(int unit, int clockNet, Edge edge, EarlyLate earlyLate) {
    return Stream.of(
            Stream.of(Constraints.owner(unit)),
            graph.clocksOn(clockNet).stream().map(Constraints.Clock::name),
            Stream.of(""))
        .flatMap(owners -> owners)
        .flatMapToDouble(
            owner ->
                graph
                    .constraints()
                    .value(Constraints.Kind.GATING_MARGIN, owner, edge, earlyLate)
                    .stream())
        .findFirst()
        .orElse(0);
  }

  /** Data may move only while the clock is at the level at which the gate does not hear it. */
  private void addGating(int index) {
    Unit unit = graph.unit(index);
    for (Pin clock :
        unit.type().logic().inputs().stream()
            .filter(pin -> graph.isClock(unit.net(pin)))
            .toList()) {
      for (Pin data : unit.type().logic().inputs()) {
        List<Level> heard = levelsWhenHeard(unit, data, clock);
        for (Edge edge : heard.size() == 1 ? Edge.values() : new Edge[0]) {
          Edge opening = Edge.to(heard.get(0));
          add(
              index,
              "gated clock",
              EarlyLate.LATE,
              unit.net(data),
              edge,
              new Check.Capture(unit.net(clock), "", opening),
              gatingMargin(index, unit.net(clock), edge, EarlyLate.LATE),
              Check.Window.EDGE);
          add(
              index,
              "gated clock",
              EarlyLate.EARLY,
              unit.net(data),
              edge,
              new Check.Capture(unit.net(clock), "", opening.opposite()),
              gatingMargin(index, unit.net(clock), edge, EarlyLate.EARLY),
              Check.Window.PULSE_END);
        }
      }
    }
  }

  /**
   * An input that fires a dynamic gate must do so in time for the output; the other edge must come
   * before it evaluates.
   */
  private void addDynamic(int index, int clockNet) {
    Unit unit = graph.unit(index);
    Pin clock = unit.type().logic().sequencing().clock().orElseThrow();
    for (Pin data :
        unit.type().logic().inputs().stream().filter(pin -> !pin.equals(clock)).toList()) {
      int net = unit.net(data);
      for (Level evaluating : levelsWhenHeard(unit, data, clock)) {
        Check.Capture closing = new Check.Capture(clockNet, "", Edge.to(evaluating).opposite());
        for (Edge edge : Edge.values()) {
          OptionalDouble delay =
              unit.type().logic().outputs().stream()
                  .flatMap(output -> graph.into(unit.net(output.pin())).stream())
                  .filter(
                      link -> link.unit() == index && link.from() == net && link.fromEdge() == edge)
                  .mapToDouble(delays.side(EarlyLate.LATE)::delay)
                  .max();
          add(
              index,
              delay.isPresent() ? "domino evaluate" : "domino precharge",
              EarlyLate.LATE,
              net,
              edge,
              closing,
              delay.orElse(0),
              delay.isPresent() ? Check.Window.EDGE : Check.Window.OPENING);
        }
      }
    }
  }
}
