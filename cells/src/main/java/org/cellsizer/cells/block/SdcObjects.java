package org.cellsizer.cells.block;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.cellsizer.core.Glob;
import org.cellsizer.core.SourceLocation;
import org.cellsizer.core.block.Constraints;
import org.cellsizer.core.block.PartitionedBlock;
import org.cellsizer.core.block.Wire;
import org.cellsizer.core.circuit.Pin;

/** The queries of SDC, and the things of a block that they give. */
final class SdcObjects {
  /** The things that a name can stand for, in the order in which they are tried. */
  enum Kind {
    CLOCK,
    PORT,
    PIN,
    CELL,
    NET
  }

  private final BlockNames names;
  private final Map<String, Constraints.Clock> clocks;
  private final BiConsumer<SourceLocation, String> warnings;

  SdcObjects(
      BlockNames names,
      Map<String, Constraints.Clock> clocks,
      BiConsumer<SourceLocation, String> warnings) {
    this.names = names;
    this.clocks = clocks;
    this.warnings = warnings;
  }

  /**
   * The result of a query; empty if the command is none. A port is a pin, and any other place a
   * point.
   */
  Optional<List<Object>> query(String name, List<List<Object>> words, SourceLocation location) {
    SdcArguments arguments =
        new SdcArguments(name, words, location, "-quiet -hierarchical -no_clocks");
    PartitionedBlock block = names.block();
    Stream<?> found =
        switch (name) {
          case "all_inputs" ->
              block.inputs().stream()
                  .filter(
                      port ->
                          !arguments.has("-no_clocks")
                              || clocks.values().stream()
                                  .noneMatch(clock -> clock.nets().contains(port.net())));
          case "all_outputs" -> block.outputs().stream();
          case "all_clocks" -> clocks.values().stream();
          case "all_registers" ->
              IntStream.range(0, block.units().size())
                  .filter(unit -> block.units().get(unit).stores())
                  .mapToObj(unit -> new Constraints.Point(unit, Constraints.Point.ANY));
          case "get_ports", "get_port" -> resolve(arguments.rest(0), location, Kind.PORT).stream();
          case "get_clocks", "get_clock" ->
              resolve(arguments.rest(0), location, Kind.CLOCK).stream();
          case "get_pins", "get_pin" -> resolve(arguments.rest(0), location, Kind.PIN).stream();
          case "get_cells", "get_cell" -> resolve(arguments.rest(0), location, Kind.CELL).stream();
          case "get_nets", "get_net" -> resolve(arguments.rest(0), location, Kind.NET).stream();
          case "remove_from_collection", "delete_from_list" ->
              resolve(arguments.first(), location, Kind.PORT).stream()
                  .filter(Predicate.not(resolve(arguments.rest(1), location, Kind.PORT)::contains));
          case "current_design" -> Stream.of(block.name());
          default -> null;
        };
    if (found != null && !arguments.unknown().isEmpty()) {
      warnings.accept(
          location,
          name
              + " "
              + arguments.unknown().get(0)
              + " is not supported, so the query finds nothing");
      return Optional.of(List.of());
    }
    return Optional.ofNullable(found).map(things -> things.map(Object.class::cast).toList());
  }

  /** Things as they are, and for each name those of the first kind that has any. */
  List<Object> resolve(List<Object> items, SourceLocation location, Kind... kinds) {
    List<Object> found = new ArrayList<>();
    for (Object item : items) {
      if (item instanceof String patterns) {
        Pattern.compile("[\\s{}]+")
            .splitAsStream(patterns)
            .filter(pattern -> !pattern.isEmpty())
            .forEach(
                pattern ->
                    Arrays.stream(kinds)
                        .map(kind -> find(kind, pattern, location))
                        .filter(things -> !things.isEmpty())
                        .findFirst()
                        .ifPresentOrElse(
                            found::addAll,
                            () ->
                                warnings.accept(
                                    location,
                                    pattern
                                        + " matches no "
                                        + Arrays.stream(kinds)
                                            .map(kind -> kind.name().toLowerCase(Locale.ROOT))
                                            .collect(Collectors.joining(" or ")))));
      } else {
        found.add(item);
      }
    }
    return found;
  }

  private List<?> find(Kind kind, String pattern, SourceLocation location) {
    int split = pattern.lastIndexOf('/');
    if (kind == Kind.CELL || (kind == Kind.PIN && split > 0)) {
      names.around(kind == Kind.CELL ? pattern : pattern.substring(0, split)).stream()
          .findFirst()
          .ifPresent(
              unit ->
                  warnings.accept(
                      location,
                      pattern
                          + " lies within "
                          + unit
                          + ", which is timed as one cell; name that or its pins"));
    }
    return switch (kind) {
      case CLOCK ->
          clocks.values().stream()
              .filter(clock -> new Glob(pattern).matches(clock.name()))
              .toList();
      case PORT -> names.ports(pattern);
      case PIN ->
          split < 0
              ? List.of()
              : names.pins(pattern.substring(0, split), pattern.substring(split + 1));
      case CELL ->
          names.units(pattern).stream()
              .map(unit -> new Constraints.Point(unit, Constraints.Point.ANY))
              .toList();
      case NET ->
          names.nets(pattern).stream()
              .map(net -> new Constraints.Point(Constraints.Point.ANY, net))
              .toList();
    };
  }

  /** Those of some things that are of a type; any other is a warning. */
  <T> List<T> only(Class<T> type, List<Object> things, SdcArguments arguments) {
    if (!things.stream().allMatch(type::isInstance)) {
      warnings.accept(
          arguments.location,
          arguments.command
              + " is supported on "
              + (type == Pin.class ? "ports" : "clocks")
              + " alone, and passed over for the rest");
    }
    return things.stream().filter(type::isInstance).map(type::cast).toList();
  }

  /** The nets of ports, pins and nets. */
  Set<Integer> nets(List<Object> items, SourceLocation location) {
    return points(resolve(items, location, Kind.PORT, Kind.PIN, Kind.NET)).points().stream()
        .map(Constraints.Point::net)
        .filter(net -> net >= 0)
        .collect(Collectors.toSet());
  }

  /** What ports, pins and nets feed: a whole net, but for an input pin its own unit alone. */
  List<Constraints.Point> fanouts(List<Object> items, SourceLocation location) {
    return points(resolve(items, location, Kind.PORT, Kind.PIN, Kind.NET)).points().stream()
        .filter(point -> point.net() >= 0)
        .map(
            point ->
                point.unit() >= 0 && names.block().units().get(point.unit()).hears(point.net())
                    ? point
                    : new Constraints.Point(Constraints.Point.ANY, point.net()))
        .toList();
  }

  static Constraints.Points points(List<Object> things) {
    Set<String> named = new HashSet<>();
    Set<Constraints.Point> points = new HashSet<>();
    for (Object thing : things) {
      if (thing instanceof Constraints.Clock clock) {
        named.add(clock.name());
      } else {
        points.add(
            thing instanceof Pin port
                ? new Constraints.Point(Wire.PORT, port.net())
                : (Constraints.Point) thing);
      }
    }
    return new Constraints.Points(named, points);
  }
}
