package org.cellsizer.timing.analysis;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.ToDoubleFunction;
import org.cellsizer.core.block.Constraints;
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

  private Checks(Delays delays) {
    this.delays = delays;
    this.graph = delays.graph();
  }

  static List<Check> of(Delays delays) {
    Checks found = new Checks(delays);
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
    for (Constraints.PortDelay port : graph.constraints().portDelays()) {
      if (!port.input()) {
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
    if (!graph.isConstant(unit, net) && !graph.isClock(net)) {
      checks.add(
          new Check(
              graph.pinName(unit, net), kind, earlyLate, unit, net, edge, capture, margin, window));
    }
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
            margin,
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
              0,
              Check.Window.EDGE);
          add(
              index,
              "gated clock",
              EarlyLate.EARLY,
              unit.net(data),
              edge,
              new Check.Capture(unit.net(clock), "", opening.opposite()),
              0,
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
