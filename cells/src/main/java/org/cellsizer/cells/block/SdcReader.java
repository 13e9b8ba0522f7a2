package org.cellsizer.cells.block;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Stream;
import org.cellsizer.cells.spice.SourceText;
import org.cellsizer.core.InputException;
import org.cellsizer.core.Quantity;
import org.cellsizer.core.SourceLocation;
import org.cellsizer.core.Spelling;
import org.cellsizer.core.block.Constraints;
import org.cellsizer.core.circuit.Pin;
import org.cellsizer.core.logic.Edge;
import org.cellsizer.core.logic.Level;
import org.cellsizer.core.technology.SizableCell;

/** Reads a block's constraints. What it does not support is a warning with its line. */
public final class SdcReader {
  private static final double NANOSECOND = 1e-9;
  private static final String SIDES = "-min -max -rise -fall ";
  private static final String PATHS = "-from= -through= -to= -setup -hold -comment=";

  /** The commands, each with its options. */
  private static final Map<String, String> COMMANDS =
      Map.ofEntries(
          Map.entry("create_clock", "-name= -period= -waveform= -add -comment="),
          Map.entry("set_clock_latency", SIDES + "-source -early -late"),
          Map.entry("set_clock_uncertainty", "-setup -hold"),
          Map.entry("set_clock_transition", SIDES),
          Map.entry("set_propagated_clock", ""),
          Map.entry("set_input_delay", SIDES + "-clock= -clock_fall -add_delay"),
          Map.entry("set_output_delay", SIDES + "-clock= -clock_fall -add_delay"),
          Map.entry("set_input_transition", SIDES),
          Map.entry(
              "set_driving_cell",
              "-lib_cell= -library= -pin= -from_pin= -input_transition_rise="
                  + " -input_transition_fall= -no_design_rule"),
          Map.entry("set_load", SIDES + "-pin_load -wire_load"),
          Map.entry("set_max_transition", ""),
          Map.entry("set_max_capacitance", ""),
          Map.entry("set_false_path", PATHS),
          Map.entry("set_multicycle_path", PATHS + " -start -end"),
          Map.entry("set_case_analysis", ""),
          Map.entry("set_units", "-time= -capacitance= -resistance= -voltage= -current= -power="));

  private final BlockNames names;
  private final Function<String, SizableCell> repeaters;
  private final Consumer<String> warnings;
  private final SdcObjects objects;
  private final SdcClocks clockCommands;
  private final Map<String, Constraints.Clock> clocks = new LinkedHashMap<>();
  private final List<Constraints.PortDelay> delays = new ArrayList<>();
  private final Map<Constraints.Setting, Double> values = new HashMap<>();
  private final Map<String, SizableCell> drivers = new HashMap<>();
  private final Map<Constraints.Point, Level> constants = new HashMap<>();
  private final List<Constraints.PathRule> rules = new ArrayList<>();
  private double timeUnit = NANOSECOND;
  private OptionalDouble loadUnit = OptionalDouble.empty();

  private SdcReader(
      BlockNames names, Function<String, SizableCell> repeaters, Consumer<String> warnings) {
    this.names = names;
    this.repeaters = repeaters;
    this.warnings = warnings;
    objects = new SdcObjects(names, clocks, this::warn);
    clockCommands =
        new SdcClocks(
            clocks,
            names,
            objects,
            this::warn,
            clock -> delays.removeIf(delay -> delay.clock().equals(clock)));
  }

  /** The function finds a driving cell by its name. */
  public static Constraints read(
      SourceText source,
      BlockNames names,
      Function<String, SizableCell> repeaters,
      Consumer<String> warnings) {
    SdcReader reader = new SdcReader(names, repeaters, warnings);
    new TclScript(source, reader::run, reader::warn).run();
    if (reader.clocks.isEmpty()) {
      warnings.accept(
          source + " has no create_clock, so the block is timed at --frequency; add one");
    }
    return new Constraints(
        List.copyOf(reader.clocks.values()),
        reader.delays,
        reader.values,
        reader.drivers,
        reader.constants,
        reader.rules);
  }

  private void warn(SourceLocation location, String message) {
    warnings.accept(location + ": " + message);
  }

  private List<Object> run(String name, List<List<Object>> words, SourceLocation location) {
    String options = COMMANDS.get(name);
    if (options == null) {
      return objects
          .query(name, words, location)
          .orElseGet(
              () -> {
                warn(
                    location,
                    name
                        + " is not supported, and is passed over"
                        + Spelling.hint(name, COMMANDS.keySet()).replaceFirst("(.+\\?).*", "; $1"));
                return List.of();
              });
    }
    SdcArguments arguments = new SdcArguments(name, words, location, options);
    if (arguments.unknown().isEmpty()) {
      apply(arguments);
    } else {
      warn(
          location,
          name
              + " "
              + arguments.unknown().get(0)
              + " is not supported, so the command is passed over");
    }
    return List.of();
  }

  private void apply(SdcArguments arguments) {
    switch (arguments.command) {
      case "create_clock" -> clockCommands.create(arguments, timeUnit);
      case "set_clock_latency" ->
          onClocks(
              arguments,
              arguments.has("-source")
                  ? Constraints.Kind.SOURCE_LATENCY
                  : Constraints.Kind.NETWORK_LATENCY);
      case "set_clock_uncertainty" -> onClocks(arguments, Constraints.Kind.UNCERTAINTY);
      case "set_clock_transition" -> onClocks(arguments, Constraints.Kind.CLOCK_SLEW);
      case "set_propagated_clock" ->
          clockCommands
              .named(arguments, arguments.rest(0))
              .forEach(clock -> set(arguments, Constraints.Kind.PROPAGATED, clock.name(), 1));
      case "set_input_delay", "set_output_delay" -> portDelay(arguments);
      case "set_input_transition" ->
          ports(arguments, 1)
              .forEach(
                  port -> {
                    drivers.remove(port.name());
                    set(
                        arguments,
                        Constraints.Kind.INPUT_SLEW,
                        port.name(),
                        arguments.notNegative(timeUnit));
                  });
      case "set_driving_cell" -> drivingCell(arguments);
      case "set_load" -> load(arguments);
      case "set_max_transition" ->
          limit(arguments, Constraints.Kind.MAX_SLEW, arguments.notNegative(timeUnit));
      case "set_max_capacitance" ->
          limit(arguments, Constraints.Kind.MAX_LOAD, capacitance(arguments));
      case "set_case_analysis" -> caseAnalysis(arguments);
      case "set_units" -> {
        arguments.value("-time").ifPresent(unit -> timeUnit = unit(arguments, unit, Quantity.TIME));
        arguments
            .value("-capacitance")
            .ifPresent(
                unit -> loadUnit = OptionalDouble.of(unit(arguments, unit, Quantity.CAPACITANCE)));
      }
      default -> rules.addAll(SdcExceptions.read(arguments, objects, this::warn));
    }
  }

  private static double unit(SdcArguments arguments, List<Object> word, Quantity quantity) {
    return quantity.parse(
        TclScript.text(word).replaceFirst("^(?=\\p{Alpha})", "1"),
        arguments.location + ": set_units");
  }

  private void set(SdcArguments arguments, Constraints.Kind kind, String owner, double value) {
    arguments
        .analyses()
        .forEach(
            earlyLate ->
                arguments
                    .edges()
                    .forEach(
                        edge ->
                            values.put(
                                new Constraints.Setting(kind, owner, edge, earlyLate), value)));
  }

  private List<Pin> ports(SdcArguments arguments, int from) {
    return objects.only(
        Pin.class,
        objects.resolve(arguments.rest(from), arguments.location, SdcObjects.Kind.PORT),
        arguments);
  }

  private void onClocks(SdcArguments arguments, Constraints.Kind kind) {
    double value = arguments.number(arguments.first(), timeUnit);
    clockCommands
        .named(arguments, arguments.rest(1))
        .forEach(clock -> set(arguments, kind, clock.name(), value));
  }

  private void portDelay(SdcArguments arguments) {
    boolean input = arguments.command.equals("set_input_delay");
    double delay = arguments.number(arguments.first(), timeUnit);
    Optional<Constraints.Clock> clock =
        arguments
            .value("-clock")
            .map(word -> clockCommands.named(arguments, word))
            .orElse(List.copyOf(clocks.values()))
            .stream()
            .findFirst();
    if (clock.isEmpty() || !arguments.has("-clock")) {
      warn(
          arguments.location,
          arguments.command
              + " names no clock, "
              + clock.map(own -> "so " + own.name() + " is taken").orElse("and is passed over"));
    }
    for (Pin port : clock.isPresent() ? ports(arguments, 1) : List.<Pin>of()) {
      if (!(input ? names.block().inputs() : names.block().outputs()).contains(port)) {
        warn(
            arguments.location,
            port.name() + " is no " + (input ? "input" : "output") + ", and is passed over");
        continue;
      }
      delays.removeIf(
          old ->
              !arguments.has("-add_delay")
                  && old.port().equals(port)
                  && old.input() == input
                  && arguments.analyses().contains(old.earlyLate())
                  && arguments.edges().contains(old.edge()));
      arguments
          .analyses()
          .forEach(
              earlyLate ->
                  arguments
                      .edges()
                      .forEach(
                          edge ->
                              delays.add(
                                  new Constraints.PortDelay(
                                      port,
                                      input,
                                      edge,
                                      earlyLate,
                                      clock.get().name(),
                                      arguments.has("-clock_fall") ? Edge.FALL : Edge.RISE,
                                      delay))));
    }
  }

  private void drivingCell(SdcArguments arguments) {
    String name =
        TclScript.text(
            arguments
                .value("-lib_cell")
                .orElseThrow(() -> arguments.fault("-lib_cell is missing; add it")));
    SizableCell cell;
    try {
      cell = repeaters.apply(name);
    } catch (InputException e) {
      warn(arguments.location, "set_driving_cell is passed over: " + e.getMessage());
      return;
    }
    for (Pin port : ports(arguments, 0)) {
      drivers.put(port.name(), cell);
      Stream.of("-input_transition_fall", "-input_transition_rise")
          .flatMap(option -> arguments.value(option).stream())
          .forEach(
              slew ->
                  set(
                      arguments,
                      Constraints.Kind.INPUT_SLEW,
                      port.name(),
                      arguments.number(slew, timeUnit)));
    }
  }

  /**
   * SDC takes its units from a Liberty file, and there is none here: ours is in fF, most others in
   * pF.
   */
  private double capacitance(SdcArguments arguments) {
    double bare = arguments.notNegative(1);
    if (loadUnit.isEmpty() && bare > 0 && bare != arguments.notNegative(2)) {
      loadUnit = OptionalDouble.of(bare < 1 ? 1e-12 : 1e-15);
      warn(
          arguments.location,
          "loads are taken in "
              + (bare < 1 ? "pF" : "fF")
              + ", by the size of this one; state it with set_units -capacitance");
    }
    return arguments.notNegative(loadUnit.orElse(1));
  }

  /** A limit is on the whole design, or on ports. */
  private void limit(SdcArguments arguments, Constraints.Kind kind, double value) {
    if (arguments.rest(1).stream().allMatch(names.block().name()::equals)) {
      set(arguments, kind, "", value);
    } else {
      ports(arguments, 1).forEach(port -> set(arguments, kind, port.name(), value));
    }
  }

  private void load(SdcArguments arguments) {
    double load = capacitance(arguments);
    for (Object thing :
        objects.resolve(
            arguments.rest(1), arguments.location, SdcObjects.Kind.PORT, SdcObjects.Kind.NET)) {
      if (thing instanceof Pin port && !arguments.has("-wire_load")) {
        set(arguments, Constraints.Kind.LOAD, port.name(), load);
      } else {
        objects
            .nets(List.of(thing), arguments.location)
            .forEach(
                net -> set(arguments, Constraints.Kind.NET_LOAD, names.block().netName(net), load));
      }
    }
  }

  private void caseAnalysis(SdcArguments arguments) {
    String value = TclScript.text(arguments.first());
    if (value.matches("0|1|zero|one")) {
      objects
          .fanouts(arguments.rest(1), arguments.location)
          .forEach(point -> constants.put(point, value.matches("1|one") ? Level.HIGH : Level.LOW));
    } else {
      warn(
          arguments.location,
          "set_case_analysis " + value + " is not supported, and is passed over; use 0 or 1");
    }
  }
}
