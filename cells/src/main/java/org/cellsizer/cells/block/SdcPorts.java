package org.cellsizer.cells.block;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.cellsizer.core.InputException;
import org.cellsizer.core.block.Constraints;
import org.cellsizer.core.block.EarlyLate;
import org.cellsizer.core.circuit.Pin;
import org.cellsizer.core.logic.Arc;
import org.cellsizer.core.logic.Edge;
import org.cellsizer.core.logic.Transition;
import org.cellsizer.core.technology.SizableCell;

/** The commands of SDC that describe what surrounds the block. */
final class SdcPorts {
  private static final String DELAY =
      SdcCommand.SIDES
          + "-clock= -clock_fall -add_delay -source_latency_included -network_latency_included";

  /** A delay, with the latencies of its clock that it has in it. */
  private record Stated(Constraints.PortDelay delay, List<Constraints.Kind> included) {}

  final Map<String, SizableCell> drivers = new HashMap<>();
  private final SdcState state;
  private final SdcObjects objects;
  private final Function<String, SizableCell> repeaters;
  private final Map<Pin, List<Stated>> delays = new LinkedHashMap<>();
  private final Set<Pin> inputs;
  private final Set<Pin> outputs;

  SdcPorts(SdcState state, SdcObjects objects, Function<String, SizableCell> repeaters) {
    this.state = state;
    this.objects = objects;
    this.repeaters = repeaters;
    inputs = Set.copyOf(state.names.block().inputs());
    outputs = Set.copyOf(state.names.block().outputs());
  }

  void addTo(Map<String, SdcCommand> commands) {
    commands.put("set_input_delay", SdcCommand.of(DELAY, arguments -> delay(arguments, true)));
    commands.put("set_output_delay", SdcCommand.of(DELAY, arguments -> delay(arguments, false)));
    commands.put(
        "set_input_transition",
        SdcCommand.of(
            SdcCommand.SIDES,
            arguments ->
                drive(
                    arguments,
                    Constraints.Kind.INPUT_SLEW,
                    arguments.notNegative(state.timeUnit))));
    commands.put(
        "set_drive",
        SdcCommand.of(
            SdcCommand.SIDES,
            arguments ->
                drive(
                    arguments,
                    Constraints.Kind.DRIVE_RESISTANCE,
                    arguments.notNegative(state.resistanceUnit))));
    commands.put(
        "set_driving_cell",
        SdcCommand.of(
            SdcCommand.SIDES
                + "-lib_cell= -library= -pin= -from_pin= -input_transition_rise="
                + " -input_transition_fall= -no_design_rule -dont_scale",
            this::drivingCell));
    commands.put("set_load", SdcCommand.of(SdcCommand.SIDES + "-pin_load -wire_load", this::load));
  }

  private void delay(SdcArguments arguments, boolean input) {
    double delay = state.time(arguments, arguments.word(0));
    List<String> clocks =
        arguments.has("-clock")
            ? objects.clocks(arguments.all("-clock"), arguments)
            : List.of(Constraints.NO_CLOCK.name());
    if (clocks.size() != 1) {
      state.passOver(
          arguments.location,
          arguments.command
              + " names "
              + (clocks.isEmpty() ? "no clock" : "several clocks")
              + ", and is passed over");
      return;
    }
    String clock =
        arguments.has("-clock")
            ? clocks.get(0)
            : state.clocks.keySet().stream().findFirst().orElse(clocks.get(0));
    if (!clock.equals(clocks.get(0))) {
      state.warn(
          arguments.location, arguments.command + " names no clock, so " + clock + " is taken");
    }
    Edge clockEdge = arguments.has("-clock_fall") ? Edge.FALL : Edge.RISE;
    List<Constraints.Kind> included =
        Stream.of(Constraints.Kind.SOURCE_LATENCY, Constraints.Kind.NETWORK_LATENCY)
            .filter(kind -> arguments.has("-" + kind.name().toLowerCase(Locale.ROOT) + "_included"))
            .toList();
    for (Pin port : objects.ports(arguments.objects(1), arguments)) {
      if (!(input ? inputs : outputs).contains(port)) {
        if ((input ? outputs : inputs).contains(port)) {
          state.warn(
              arguments.location,
              port.name() + " is no " + (input ? "input" : "output") + ", and is passed over");
        }
        continue;
      }
      List<Stated> own = delays.computeIfAbsent(port, unused -> new ArrayList<>());
      // Without -add_delay, a port keeps nothing of another clock.
      own.removeIf(
          old ->
              !arguments.has("-add_delay")
                  && old.delay().input() == input
                  && (!old.delay().clock().equals(clock)
                      || old.delay().clockEdge() != clockEdge
                      || (arguments.analyses().contains(old.delay().earlyLate())
                          && arguments.edges().contains(old.delay().edge()))));
      for (EarlyLate earlyLate : arguments.analyses()) {
        arguments
            .edges()
            .forEach(
                edge ->
                    own.add(
                        new Stated(
                            new Constraints.PortDelay(
                                port, input, edge, earlyLate, clock, clockEdge, delay),
                            included)));
      }
    }
  }

  /** Those of the clocks that still exist, without the latencies that the analysis adds. */
  List<Constraints.PortDelay> delays() {
    return delays.values().stream()
        .flatMap(List::stream)
        .filter(
            stated ->
                state.clocks.containsKey(stated.delay().clock())
                    || stated.delay().clock().equals(Constraints.NO_CLOCK.name()))
        .map(
            stated -> {
              Constraints.PortDelay own = stated.delay();
              double latency =
                  stated.included().stream()
                      .mapToDouble(
                          kind ->
                              state.values.getOrDefault(
                                  new Constraints.Setting(
                                      kind,
                                      own.clock(),
                                      own.clockEdge(),
                                      own.input() ? own.earlyLate() : own.earlyLate().opposite()),
                                  0.0))
                      .sum();
              return new Constraints.PortDelay(
                  own.port(),
                  own.input(),
                  own.edge(),
                  own.earlyLate(),
                  own.clock(),
                  own.clockEdge(),
                  own.delay() + (own.input() ? -latency : latency));
            })
        .toList();
  }

  private void drive(SdcArguments arguments, Constraints.Kind kind, double value) {
    for (Pin port : objects.ports(arguments.objects(1), arguments)) {
      if (drivers.remove(port.name()) != null) {
        state.unset(Constraints.Kind.INPUT_SLEW, port.name());
      }
      state.set(arguments, kind, port.name(), value);
    }
  }

  private void drivingCell(SdcArguments arguments) {
    String word = arguments.required("-lib_cell");
    SizableCell cell;
    try {
      cell = repeaters.apply(objects.handled(word).map(SdcObject::fullName).orElse(word));
    } catch (InputException e) {
      state.passOver(arguments.location, "set_driving_cell is passed over: " + e.getMessage());
      return;
    }
    Map.Entry<Transition, Arc> arc = cell.logic().arcs().get(0);
    boolean inverts = arc.getKey().edge() != arc.getValue().edge();
    boolean isWhole = arguments.analyses().size() * arguments.edges().size() == 4;
    for (Pin port : objects.ports(arguments.objects(0), arguments)) {
      SizableCell old = drivers.put(port.name(), cell);
      if (!isWhole && old != null && !old.name().equals(cell.name())) {
        state.passOver(
            arguments.location,
            port.name()
                + " can have one driving cell, so "
                + cell.name()
                + " is taken for all of its edges");
      }
      state.unset(Constraints.Kind.DRIVE_RESISTANCE, port.name());
      for (Edge edge : arguments.edges()) {
        double slew =
            arguments
                .value("-input_transition_" + (inverts ? edge.opposite() : edge).label())
                .map(time -> state.time(arguments, time))
                .orElse(0.0);
        arguments
            .analyses()
            .forEach(
                earlyLate ->
                    state.values.put(
                        new Constraints.Setting(
                            Constraints.Kind.INPUT_SLEW, port.name(), edge, earlyLate),
                        slew));
      }
    }
  }

  private void load(SdcArguments arguments) {
    double load = state.capacitance(arguments);
    for (SdcObject object :
        objects.only(arguments.objects(1), arguments, SdcObject.Kind.PORT, SdcObject.Kind.NET)) {
      if (object instanceof SdcObject.Port && !arguments.has("-wire_load")) {
        state.set(arguments, Constraints.Kind.LOAD, object.fullName(), load);
      } else {
        state.set(
            arguments,
            Constraints.Kind.NET_LOAD,
            state.names.block().netName(objects.net(object)),
            load);
      }
    }
  }
}
