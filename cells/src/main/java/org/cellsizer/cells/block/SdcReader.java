package org.cellsizer.cells.block;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.regex.Pattern;
import org.cellsizer.cells.spice.SourceText;
import org.cellsizer.cells.tcl.Tcl;
import org.cellsizer.core.InputException;
import org.cellsizer.core.Quantity;
import org.cellsizer.core.SourceLocation;
import org.cellsizer.core.Spelling;
import org.cellsizer.core.block.Constraints;
import org.cellsizer.core.technology.SizableCell;
import org.jspecify.annotations.Nullable;

/**
 * Reads a block's constraints. What it cannot apply is a warning with its line, and is listed in
 * the result.
 */
public final class SdcReader {
  /** Commands that change no slack here. */
  private static final Pattern HARMLESS =
      Pattern.compile(
          "group_path|check_\\w+|report_\\w+|suppress_message|set_(max_area|max_\\w+_power|critical_range|wire_load_mode|level_shifter_\\w+|fix_\\w+|cost_priority|min_capacitance)");

  /** The same, but the user may expect something of them. */
  private static final Pattern ADVISORY =
      Pattern.compile("set_(dont_use|dont_touch\\w*|size_only|switching_activity|power_activity)");

  /** What stands in the brackets of a name like {@code a[3]}, which is no command. */
  private static final Pattern BUS_INDEX = Pattern.compile("[\\d:*?]+");

  private static final List<String> RESET_PATH_VARIABLES =
      List.of("sta_preset_clear_arcs_enabled", "timing_enable_preset_clear_arcs");

  private final SdcState state;
  private final SdcClocks clocks;
  private final SdcClockSettings clockSettings;
  private final SdcPorts ports;
  private final SdcExceptions exceptions;
  private final Map<String, SdcCommand> commands = new TreeMap<>();

  /** The lines on which a command other than a query has run. */
  private final Set<SourceLocation> settled = new HashSet<>();

  private final Map<String, String> toolVariables = new HashMap<>();

  private SdcReader(
      BlockNames names, Function<String, SizableCell> repeaters, Consumer<String> warnings) {
    state = new SdcState(names, warnings);
    SdcObjects objects = new SdcObjects(state);
    clocks = new SdcClocks(state, objects);
    clockSettings = new SdcClockSettings(state, objects);
    ports = new SdcPorts(state, objects, repeaters);
    exceptions = new SdcExceptions(state, objects);
    clocks.addTo(commands);
    clockSettings.addTo(commands);
    ports.addTo(commands);
    exceptions.addTo(commands);
    new SdcDesignSettings(state, objects).addTo(commands);
    new SdcQueries(state, objects).addTo(commands);
    SdcCommand units =
        SdcCommand.of(
            "-time= -capacitance= -resistance= -voltage= -current= -power= -distance=",
            this::setUnits);
    commands.put("set_units", units);
    commands.put("set_cmd_units", units);
    commands.put(
        "set_operating_conditions",
        SdcCommand.of(
            "-library= -analysis_type= -min= -max= -min_library= -max_library=",
            this::refuseCorner));
    commands.put("set_app_var", SdcCommand.of("", this::setToolVariable));
    commands.put(
        "set_hierarchy_separator",
        SdcCommand.of("", arguments -> requireDefault(arguments, List.of("/"))));
    commands.put(
        "current_instance",
        SdcCommand.of("", arguments -> requireDefault(arguments, List.of("", "."))));
  }

  /** The function finds a driving cell by its name. The file sees the variables of this process. */
  public static Constraints read(
      SourceText source,
      BlockNames names,
      Function<String, SizableCell> repeaters,
      Consumer<String> warnings) {
    return read(source, names, repeaters, System.getenv(), warnings);
  }

  /** The same with the variables that {@code $::env} holds. */
  public static Constraints read(
      SourceText source,
      BlockNames names,
      Function<String, SizableCell> repeaters,
      Map<String, String> environment,
      Consumer<String> warnings) {
    SdcReader reader = new SdcReader(names, repeaters, warnings);
    Tcl tcl = new Tcl(reader::run, environment, warnings);
    tcl.run(source.text(), Path.of(source.name()));
    Constraints constraints = reader.finish();
    if (constraints.clocks().isEmpty()) {
      warnings.accept(
          source + " has no create_clock, so the block is timed at --frequency; add one");
    }
    return RESET_PATH_VARIABLES.stream()
            .map(name -> tcl.variable(name).orElse(reader.toolVariables.getOrDefault(name, "")))
            .anyMatch(value -> value.matches("(?i)1|true|yes|on"))
        ? constraints.withResetPaths()
        : constraints;
  }

  private Constraints finish() {
    clocks.finish();
    clockSettings.finish();
    return new Constraints(
        List.copyOf(state.clocks.values()),
        ports.delays(),
        state.values,
        ports.drivers,
        state.constants,
        exceptions.rules(),
        state.disabled,
        List.copyOf(state.unapplied.keySet()));
  }

  private @Nullable String run(String name, List<String> words, SourceLocation location) {
    SdcCommand command = commands.get(name.replaceFirst("^(::)?(sta::)?", ""));
    if (command == null && (ADVISORY.matcher(name).matches() || HARMLESS.matcher(name).matches())) {
      // What its own queries missed does no harm either.
      state
          .unapplied
          .values()
          .removeIf(
              place ->
                  place.file().equals(location.file())
                      && place.line() >= location.line()
                      && !settled.contains(place));
    }
    if (!name.matches("(get|all)_.*")) {
      settled.add(location);
    }
    if (command != null) {
      SdcArguments arguments = new SdcArguments(name, words, location, command.options());
      if (arguments.unknown().isEmpty()) {
        return apply(command, arguments);
      }
      state.passOver(
          location,
          name
              + " "
              + arguments.unknown().get(0)
              + " is not supported, so the command is passed over");
    } else if (name.equals("info commands")) {
      return Tcl.join(List.copyOf(commands.keySet()));
    } else if (BUS_INDEX.matcher(name).matches()) {
      return null;
    } else if (ADVISORY.matcher(name).matches()) {
      state.warn(location, name + " has no effect here");
    } else if (!HARMLESS.matcher(name).matches()) {
      state.passOver(
          location,
          SdcArguments.quote(name)
              + " is not supported, and is passed over"
              + Spelling.hint(name, commands.keySet()).replaceFirst("(.+\\?).*", "; $1"));
    }
    return "";
  }

  /**
   * A value may be missing because a command within this one was passed over, and the error then
   * says so.
   */
  private String apply(SdcCommand command, SdcArguments arguments) {
    try {
      return command.action().apply(arguments);
    } catch (InputException e) {
      String prefix = arguments.location + ": ";
      throw state.unapplied.keySet().stream()
          .filter(gap -> gap.startsWith(prefix))
          .findFirst()
          .map(
              gap ->
                  new InputException(
                      e.getMessage() + " (" + gap.substring(prefix.length()) + ")", e))
          .orElse(e);
    }
  }

  private void requireDefault(SdcArguments arguments, List<String> defaults) {
    if (!defaults.containsAll(arguments.rest(0))) {
      state.passOver(
          arguments.location,
          arguments.command + " is not supported, so names are paths from the top with slashes");
    }
  }

  /** Early and late are always kept apart, so only a corner's name is lost. */
  private void refuseCorner(SdcArguments arguments) {
    if (!arguments.rest(0).isEmpty() || arguments.has("-min") || arguments.has("-max")) {
      state.passOver(
          arguments.location,
          "set_operating_conditions is passed over; choose the corner with --corner, and take the"
              + " command out");
    }
  }

  private void setToolVariable(SdcArguments arguments) {
    toolVariables.put(arguments.word(0), arguments.word(1));
    if (!RESET_PATH_VARIABLES.contains(arguments.word(0))) {
      state.warn(
          arguments.location,
          "the variable " + SdcArguments.quote(arguments.word(0)) + " has no effect here");
    }
  }

  private void setUnits(SdcArguments arguments) {
    arguments
        .value("-time")
        .ifPresent(word -> state.timeUnit = unit(arguments, word, Quantity.TIME));
    arguments
        .value("-capacitance")
        .ifPresent(
            word ->
                state.loadUnit = OptionalDouble.of(unit(arguments, word, Quantity.CAPACITANCE)));
    arguments
        .value("-resistance")
        .ifPresent(
            word ->
                state.resistanceUnit =
                    arguments.number(
                        withDigits(word).replaceFirst("(?i)ohms?$", "").replace("M", "meg"), 1));
  }

  private static String withDigits(String unit) {
    return unit.replaceFirst("^(?=\\p{Alpha})", "1");
  }

  private static double unit(SdcArguments arguments, String word, Quantity quantity) {
    return quantity.parse(withDigits(word), arguments.location + ": set_units");
  }
}
