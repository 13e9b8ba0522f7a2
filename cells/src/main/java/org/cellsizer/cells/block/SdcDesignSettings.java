package org.cellsizer.cells.block;

import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.cellsizer.core.block.Constraints;
import org.cellsizer.core.block.DisabledArc;
import org.cellsizer.core.logic.Level;

/**
 * The commands of SDC on the block's own nets and cells: limits, derates, constants and disabled
 * arcs.
 */
final class SdcDesignSettings {
  private static final int ANY = Constraints.Point.ANY;

  private final SdcState state;
  private final SdcObjects objects;

  SdcDesignSettings(SdcState state, SdcObjects objects) {
    this.state = state;
    this.objects = objects;
  }

  void addTo(Map<String, SdcCommand> commands) {
    commands.put(
        "set_max_transition",
        SdcCommand.of(
            "-clock_path -data_path",
            arguments ->
                limit(
                    arguments, Constraints.Kind.MAX_SLEW, arguments.notNegative(state.timeUnit))));
    commands.put(
        "set_max_capacitance",
        SdcCommand.of(
            "",
            arguments ->
                limit(arguments, Constraints.Kind.MAX_LOAD, state.capacitance(arguments))));
    commands.put(
        "set_max_fanout",
        SdcCommand.of(
            "",
            arguments -> limit(arguments, Constraints.Kind.MAX_FANOUT, arguments.notNegative(1))));
    commands.put(
        "set_fanout_load",
        SdcCommand.of(
            "",
            arguments ->
                objects
                    .ports(arguments.objects(1), arguments)
                    .forEach(
                        port ->
                            state.set(
                                arguments,
                                Constraints.Kind.FANOUT_LOAD,
                                port.name(),
                                arguments.notNegative(1)))));
    commands.put(
        "set_timing_derate",
        SdcCommand.of(
            "-early -late -min -max -rise -fall -clock -data -net_delay -cell_delay -cell_check",
            this::derate));
    commands.put("set_case_analysis", SdcCommand.of("", this::caseAnalysis));
    commands.put("set_logic_zero", SdcCommand.of("", arguments -> hold(arguments, 0, Level.LOW)));
    commands.put("set_logic_one", SdcCommand.of("", arguments -> hold(arguments, 0, Level.HIGH)));
    commands.put("set_disable_timing", SdcCommand.of("-from= -to=", this::disable));
  }

  private void limit(SdcArguments arguments, Constraints.Kind kind, double value) {
    List<SdcObject> all =
        arguments.rest(1).isEmpty()
            ? List.of(new SdcObject.Design(""))
            : objects.only(
                arguments.rest(1),
                arguments,
                SdcObject.Kind.DESIGN,
                SdcObject.Kind.PORT,
                SdcObject.Kind.PIN,
                SdcObject.Kind.NET,
                SdcObject.Kind.CLOCK);
    for (SdcObject object : all) {
      if (object instanceof SdcObject.Clock && kind == Constraints.Kind.MAX_SLEW) {
        boolean both = arguments.has("-clock_path") == arguments.has("-data_path");
        Map.of(
                "-clock_path",
                Constraints.Kind.MAX_CLOCK_SLEW,
                "-data_path",
                Constraints.Kind.MAX_DATA_SLEW)
            .forEach(
                (option, own) -> {
                  if (both || arguments.has(option)) {
                    state.set(arguments, own, object.fullName(), value);
                  }
                });
      } else if (object instanceof SdcObject.Clock) {
        objects.passOver(arguments, object);
      } else {
        state.set(
            arguments,
            kind,
            object instanceof SdcObject.Design
                ? ""
                : object instanceof SdcObject.Port
                    ? object.fullName()
                    : state.names.block().netName(objects.net(object)),
            value);
      }
    }
  }

  private void derate(SdcArguments arguments) {
    double factor = arguments.notNegative(1);
    boolean usual = Stream.of("-net_delay", "-cell_delay", "-cell_check").noneMatch(arguments::has);
    boolean data = arguments.has("-data") || !arguments.has("-clock");
    boolean clock = arguments.has("-clock") || !arguments.has("-data");
    boolean cells = usual || arguments.has("-cell_delay");
    boolean wires = usual || arguments.has("-net_delay");
    Map<Constraints.Kind, Boolean> kinds =
        Map.of(
            Constraints.Kind.CELL_DERATE,
            cells && data,
            Constraints.Kind.CLOCK_CELL_DERATE,
            cells && clock,
            Constraints.Kind.WIRE_DERATE,
            wires && data,
            Constraints.Kind.CLOCK_WIRE_DERATE,
            wires && clock,
            Constraints.Kind.CHECK_DERATE,
            arguments.has("-cell_check") && data);
    List<SdcObject> all =
        arguments.rest(1).isEmpty()
            ? List.of(new SdcObject.Design(""))
            : objects.only(
                arguments.rest(1),
                arguments,
                SdcObject.Kind.DESIGN,
                SdcObject.Kind.CELL,
                SdcObject.Kind.LIB_CELL);
    for (SdcObject object : all) {
      if (arguments.has("-net_delay") && !(object instanceof SdcObject.Design)) {
        objects.passOver(arguments, object);
      }
      List<String> owners =
          switch (object.kind()) {
            case DESIGN -> List.of("");
            case LIB_CELL -> List.of(object.fullName());
            default ->
                objects.points(object, arguments).stream()
                    .map(point -> Constraints.owner(point.unit()))
                    .toList();
          };
      kinds.forEach(
          (kind, isMeant) ->
              owners.stream()
                  .filter(unused -> isMeant)
                  .forEach(owner -> state.set(arguments, kind, owner, factor)));
    }
  }

  private void caseAnalysis(SdcArguments arguments) {
    String value = arguments.word(0);
    if (value.matches("0|1|zero|one")) {
      hold(arguments, 1, value.matches("1|one") ? Level.HIGH : Level.LOW);
    } else {
      state.passOver(
          arguments.location,
          "set_case_analysis "
              + SdcArguments.quote(value)
              + " is not supported, and is passed over; use 0 or 1");
    }
  }

  /** A level holds on a whole net, but from an input pin for its own unit alone. */
  private void hold(SdcArguments arguments, int from, Level level) {
    objects
        .only(
            arguments.objects(from),
            arguments,
            SdcObject.Kind.PORT,
            SdcObject.Kind.PIN,
            SdcObject.Kind.NET)
        .stream()
        .flatMap(object -> objects.points(object, arguments).stream())
        .forEach(
            point ->
                state.constants.put(
                    point.unit() >= 0 && !state.connectivity.drives(point)
                        ? point
                        : new Constraints.Point(ANY, point.net()),
                    level));
  }

  private void disable(SdcArguments arguments) {
    for (SdcObject object :
        objects
            .only(
                arguments.objects(0),
                arguments,
                SdcObject.Kind.CELL,
                SdcObject.Kind.PORT,
                SdcObject.Kind.PIN,
                SdcObject.Kind.LIB_CELL,
                SdcObject.Kind.LIB_PIN)
            .stream()
            .flatMap(own -> objects.instances(own).stream())
            .toList()) {
      for (Constraints.Point point : objects.points(object, arguments)) {
        if (object instanceof SdcObject.Instance own) {
          for (int from : nets(own, "-from", arguments)) {
            nets(own, "-to", arguments)
                .forEach(to -> state.disabled.add(new DisabledArc(point.unit(), from, to)));
          }
        } else {
          state.disabled.add(new DisabledArc(point.unit(), point.net(), ANY));
          state.disabled.add(new DisabledArc(point.unit(), ANY, point.net()));
        }
      }
    }
  }

  /** The nets on the pins of an instance that an option names. */
  private List<Integer> nets(SdcObject.Instance instance, String option, SdcArguments arguments) {
    if (!arguments.has(option)) {
      return List.of(ANY);
    }
    String word = arguments.required(option);
    String name =
        objects.handled(word).map(pin -> pin.fullName().replaceFirst(".*/", "")).orElse(word);
    List<Integer> nets =
        objects
            .names
            .pins(instance.placement())
            .filter(pin -> PathPattern.matches(name, pin.pin().name(), true))
            .map(objects::net)
            .toList();
    if (nets.isEmpty()) {
      state.passOver(
          arguments.location,
          instance.placement().subcircuit()
              + " has no pin "
              + SdcArguments.quote(name)
              + ", so nothing is disabled there");
    }
    return nets;
  }
}
