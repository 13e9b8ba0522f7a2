package org.cellsizer.cells.block;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.cellsizer.cells.netlist.Placement;
import org.cellsizer.core.block.Constraints;
import org.cellsizer.core.block.Unit;
import org.cellsizer.core.block.Wire;
import org.cellsizer.core.circuit.Pin;

/** Turns the words of an SDC command into a block's objects, and objects into words. */
final class SdcObjects {
  private static final Pattern HANDLE = Pattern.compile("<\\w+:(\\d{1,9})>");
  private static final Pattern SEPARATORS = Pattern.compile("[\\s{}]+");

  final SdcNames names;
  private final SdcState state;
  private final List<SdcObject> issued = new ArrayList<>();
  private final Map<SdcObject, String> handles = new HashMap<>();

  SdcObjects(SdcState state) {
    this.state = state;
    names = new SdcNames(state.names);
  }

  /**
   * A list of handles. They hold no sign that a pattern or a list gives a meaning, and so survive
   * any of Tcl's commands.
   */
  String list(Stream<? extends SdcObject> objects) {
    return objects
        .distinct()
        .map(
            object ->
                handles.computeIfAbsent(
                    object,
                    unused -> {
                      issued.add(object);
                      return "<"
                          + object.kind().name().toLowerCase(Locale.ROOT)
                          + ":"
                          + (issued.size() - 1)
                          + ">";
                    }))
        .collect(Collectors.joining(" "));
  }

  /** The items of lists within lists. Backslashes stay, for they escape signs in names. */
  static List<String> items(List<String> words) {
    return words.stream()
        .flatMap(SEPARATORS::splitAsStream)
        .filter(item -> !item.isEmpty())
        .toList();
  }

  Optional<SdcObject> handled(String item) {
    Matcher form = HANDLE.matcher(item);
    return form.matches() && Integer.parseInt(form.group(1)) < issued.size()
        ? Optional.of(issued.get(Integer.parseInt(form.group(1))))
        : Optional.empty();
  }

  /** Objects as they are, and for each name those of the first kind that has any. */
  List<SdcObject> resolve(List<String> words, SdcArguments arguments, SdcObject.Kind... kinds) {
    return items(words).stream()
        .flatMap(
            item ->
                handled(item)
                    .map(Stream::of)
                    .orElseGet(() -> find(SdcNames.Search.of(item), arguments, kinds).stream()))
        .toList();
  }

  /** The same, of a command that is supported on these kinds alone. */
  List<SdcObject> only(List<String> words, SdcArguments arguments, SdcObject.Kind... kinds) {
    List<SdcObject> all = resolve(words, arguments, kinds);
    all.stream()
        .filter(object -> !List.of(kinds).contains(object.kind()))
        .findFirst()
        .ifPresent(object -> passOver(arguments, object));
    return all.stream().filter(object -> List.of(kinds).contains(object.kind())).toList();
  }

  void passOver(SdcArguments arguments, SdcObject object) {
    state.passOver(
        arguments.location,
        arguments.command
            + " is not supported on the "
            + object.kind().label()
            + " "
            + object.fullName()
            + ", and is passed over there");
  }

  List<Pin> ports(List<String> words, SdcArguments arguments) {
    return only(words, arguments, SdcObject.Kind.PORT).stream()
        .map(port -> ((SdcObject.Port) port).pin())
        .toList();
  }

  /** A port or a pin stands for the clocks that are defined on it. */
  List<String> clocks(List<String> words, SdcArguments arguments) {
    return only(words, arguments, SdcObject.Kind.CLOCK, SdcObject.Kind.PORT, SdcObject.Kind.PIN)
        .stream()
        .flatMap(
            object -> {
              List<String> own = clocksOn(object);
              if (own.isEmpty()) {
                passOver(arguments, object);
              }
              return own.stream();
            })
        .distinct()
        .toList();
  }

  List<String> clocksOn(SdcObject object) {
    return state.clocks.values().stream()
        .filter(
            clock ->
                object instanceof SdcObject.Clock
                    ? clock.name().equals(object.fullName())
                    : clock.nets().contains(net(object)))
        .map(Constraints.Clock::name)
        .toList();
  }

  List<SdcObject> find(SdcNames.Search search, SdcArguments arguments, SdcObject.Kind... kinds) {
    for (SdcObject.Kind kind : kinds) {
      List<SdcObject> found =
          kind == SdcObject.Kind.CLOCK ? findClocks(search) : names.find(kind, search);
      if (!found.isEmpty()) {
        return found;
      }
    }
    // The library has more cells than the block uses.
    if (List.of(kinds).equals(List.of(SdcObject.Kind.LIB_CELL))) {
      return PathPattern.hasWildcard(search.pattern())
          ? List.of()
          : List.of(new SdcObject.LibCell(search.pattern()));
    } else if (!arguments.has("-quiet") && kinds.length > 0 && kinds[0] != SdcObject.Kind.LIB_PIN) {
      state.passOver(
          arguments.location,
          SdcArguments.quote(search.pattern())
              + " matches no "
              + Stream.of(kinds).map(SdcObject.Kind::label).collect(Collectors.joining(" or ")));
    }
    return List.of();
  }

  private List<SdcObject> findClocks(SdcNames.Search search) {
    Predicate<String> matches =
        search
            .regexp()
            .orElse(
                name ->
                    PathPattern.matches(
                        NameIndex.plain(search.pattern()),
                        NameIndex.plain(name),
                        search.ignoresCase() || !state.names.isVerilog()));
    return state.clocks.keySet().stream()
        .filter(matches)
        .<SdcObject>map(SdcObject.Clock::new)
        .toList();
  }

  /** That of a port, a pin or a net; negative for any other object. */
  int net(SdcObject object) {
    if (object instanceof SdcObject.InstancePin pin) {
      return state.names.wire(pin.pin().net());
    }
    return object instanceof SdcObject.Port port
        ? port.pin().net()
        : object instanceof SdcObject.Net net ? net.net() : -1;
  }

  /** Where an instance, a pin, a port or a net is among the units. */
  List<Constraints.Point> points(SdcObject object, SdcArguments arguments) {
    if (object instanceof SdcObject.Instance own) {
      return isWhole(own.placement(), arguments)
          ? state
              .names
              .units(own.placement())
              .mapToObj(unit -> new Constraints.Point(unit, Constraints.Point.ANY))
              .toList()
          : List.of();
    } else if (object instanceof SdcObject.InstancePin own) {
      return isWhole(own.placement(), arguments)
          ? state.names.points(own.placement(), own.pin())
          : List.of();
    }
    return net(object) < 0
        ? List.of()
        : List.of(
            new Constraints.Point(
                object instanceof SdcObject.Port ? Wire.PORT : Constraints.Point.ANY, net(object)));
  }

  private boolean isWhole(Placement instance, SdcArguments arguments) {
    Optional<Unit> around = state.names.around(instance);
    around.ifPresent(
        unit ->
            state.passOver(
                arguments.location,
                instance.path()
                    + " lies within "
                    + unit.name()
                    + ", which is timed as one cell; name that or its pins"));
    return around.isEmpty();
  }

  /**
   * The instances of a cell of the library, or their pins for one of its pins. Any other object
   * stands for itself.
   */
  List<SdcObject> instances(SdcObject object) {
    if (object instanceof SdcObject.LibPin own) {
      return names
          .all(SdcObject.Kind.PIN)
          .filter(
              each ->
                  each instanceof SdcObject.InstancePin pin
                      && pin.placement().subcircuit().equals(own.cell())
                      && pin.pin().name().equals(own.pin()))
          .toList();
    }
    return object instanceof SdcObject.LibCell
        ? state.names.placements().stream()
            .filter(own -> own.subcircuit().equals(object.fullName()))
            .<SdcObject>map(SdcObject.Instance::new)
            .toList()
        : List.of(object);
  }
}
