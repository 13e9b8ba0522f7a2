package org.cellsizer.cells.block;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.cellsizer.cells.netlist.Placement;
import org.cellsizer.cells.tcl.Tcl;
import org.cellsizer.core.block.ClockMaster;
import org.cellsizer.core.block.Constraints;
import org.cellsizer.core.block.PartitionedBlock;
import org.cellsizer.core.block.Unit;
import org.cellsizer.core.logic.CellKind;
import org.cellsizer.core.logic.CellLogic;
import org.cellsizer.core.logic.Edge;

/** The commands of SDC that find objects, and those on collections of them. */
final class SdcQueries {
  private static final String SEARCH =
      "-quiet -regexp -nocase -exact -filter= -of_objects= -hierarchical -hsc= -leaf"
          + " -include_generated_clocks";
  private static final String REGISTERS =
      "-clock= -rise_clock= -fall_clock= -cells -data_pins -clock_pins -async_pins -output_pins"
          + " -level_sensitive -edge_triggered";

  private final SdcState state;
  private final SdcObjects objects;
  private final SdcProperties properties;

  SdcQueries(SdcState state, SdcObjects objects) {
    this.state = state;
    this.objects = objects;
    properties = new SdcProperties(state, objects);
  }

  void addTo(Map<String, SdcCommand> commands) {
    for (SdcObject.Kind kind : SdcObject.Kind.values()) {
      SdcCommand query = query(SEARCH, arguments -> get(kind, arguments));
      Stream.of("", "s")
          .forEach(
              plural ->
                  commands.put("get_" + kind.name().toLowerCase(Locale.ROOT) + plural, query));
    }
    PartitionedBlock block = state.names.block();
    commands.put(
        "all_inputs",
        query(
            "-no_clocks",
            arguments ->
                block.inputs().stream()
                    .map(SdcObject.Port::new)
                    .filter(
                        port -> !arguments.has("-no_clocks") || objects.clocksOn(port).isEmpty())));
    commands.put(
        "all_outputs", query("", arguments -> block.outputs().stream().map(SdcObject.Port::new)));
    commands.put(
        "all_clocks",
        query("", arguments -> state.clocks.keySet().stream().map(SdcObject.Clock::new)));
    commands.put("all_registers", query(REGISTERS, this::registers));
    commands.put("current_design", query("", this::design));
    SdcCommand removal = query("-intersect", this::remove);
    commands.put("remove_from_collection", removal);
    commands.put("delete_from_list", removal);
    commands.put(
        "add_to_collection",
        query("-unique", arguments -> collection(arguments.rest(0), arguments).stream()));
    commands.put(
        "copy_collection",
        query("", arguments -> collection(arguments.rest(0), arguments).stream()));
    commands.put(
        "index_collection",
        query(
            "",
            arguments ->
                collection(List.of(arguments.word(0)), arguments).stream()
                    .skip(arguments.count(arguments.word(1), 0))
                    .limit(1)));
    commands.put(
        "filter_collection",
        query(
            "",
            arguments ->
                collection(List.of(arguments.word(0)), arguments).stream()
                    .filter(filter(arguments.word(1), arguments))));
    commands.put(
        "sizeof_collection",
        new SdcCommand(
            "", arguments -> String.valueOf(SdcObjects.items(arguments.rest(0)).size())));
    Map.of("get_full_name", "full_name", "get_object_name", "full_name", "get_name", "name")
        .forEach(
            (name, property) ->
                commands.put(name, new SdcCommand("", arguments -> values(arguments, property))));
    SdcCommand property =
        new SdcCommand(
            "-quiet -object_type= -class=", arguments -> values(arguments, arguments.word(1)));
    commands.put("get_property", property);
    commands.put("get_attribute", property);
  }

  private SdcCommand query(
      String options, Function<SdcArguments, Stream<? extends SdcObject>> action) {
    return new SdcCommand(options, arguments -> objects.list(action.apply(arguments)));
  }

  private Stream<SdcObject> design(SdcArguments arguments) {
    String name = state.names.block().name();
    objects.resolve(arguments.rest(0), arguments, SdcObject.Kind.DESIGN);
    return Stream.of(new SdcObject.Design(name));
  }

  private Stream<SdcObject> get(SdcObject.Kind kind, SdcArguments arguments) {
    Stream<SdcObject> found =
        arguments.has("-of_objects")
            ? collection(arguments.all("-of_objects"), arguments).stream()
                .flatMap(object -> related(kind, object, arguments))
            : (arguments.rest(0).isEmpty()
                    ? List.of(
                        kind == SdcObject.Kind.PIN && !arguments.has("-hierarchical") ? "*/*" : "*")
                    : patterns(arguments))
                .stream()
                    .flatMap(
                        item ->
                            objects
                                .handled(item)
                                .map(
                                    object ->
                                        object.kind() == kind
                                            ? List.of(object)
                                            : objects.find(
                                                SdcNames.Search.of(object.fullName()),
                                                arguments,
                                                kind))
                                .orElseGet(
                                    () ->
                                        objects.find(
                                            search(kind, item, arguments), arguments, kind))
                                .stream());
    return found
        .flatMap(
            object ->
                arguments.has("-include_generated_clocks")
                    ? withGenerated(object, 0)
                    : Stream.of(object))
        .filter(
            object ->
                !arguments.has("-leaf")
                    || properties.of(object, "is_hierarchical").filter("1"::equals).isEmpty())
        .filter(
            arguments.value("-filter").map(text -> filter(text, arguments)).orElse(object -> true));
  }

  /** Clocks that are still to be checked may be each other's masters, so the depth is bounded. */
  private Stream<SdcObject> withGenerated(SdcObject master, int depth) {
    return Stream.concat(
        Stream.of(master),
        state.clocks.values().stream()
            .filter(
                clock ->
                    depth < state.clocks.size()
                        && clock
                            .master()
                            .map(ClockMaster::clock)
                            .equals(Optional.of(master.fullName())))
            .flatMap(clock -> withGenerated(new SdcObject.Clock(clock.name()), depth + 1)));
  }

  /** A regular expression keeps its braces. */
  private static List<String> patterns(SdcArguments arguments) {
    return arguments.has("-regexp")
        ? arguments.rest(0).stream()
            .flatMap(word -> Stream.of(word.strip().split("\\s+", -1)))
            .toList()
        : SdcObjects.items(arguments.rest(0));
  }

  private static SdcNames.Search search(SdcObject.Kind kind, String item, SdcArguments arguments) {
    String pattern =
        arguments.value("-hsc").map(divider -> item.replace(divider, "/")).orElse(item);
    int levels = kind == SdcObject.Kind.LIB_CELL ? 1 : 2;
    if ((kind == SdcObject.Kind.LIB_CELL || kind == SdcObject.Kind.LIB_PIN)
        && pattern.split("/", -1).length > levels) {
      // There is one library, whatever its name.
      pattern = pattern.substring(pattern.indexOf('/') + 1);
    }
    String whole = "^(?:" + pattern + ")$";
    return new SdcNames.Search(
        pattern,
        arguments.has("-hierarchical"),
        arguments.has("-nocase"),
        arguments.has("-regexp")
            ? Optional.of(Tcl.regexp(whole, arguments.has("-nocase")))
            : Optional.empty());
  }

  private Stream<? extends SdcObject> related(
      SdcObject.Kind kind, SdcObject object, SdcArguments arguments) {
    int net = objects.net(object);
    if (object instanceof SdcObject.Instance own && kind != SdcObject.Kind.CELL) {
      return kind == SdcObject.Kind.LIB_CELL
          ? Stream.of(new SdcObject.LibCell(own.placement().subcircuit()))
          : objects.names.pins(own.placement()).flatMap(pin -> related(kind, pin, arguments));
    } else if (object.kind() == kind) {
      return Stream.of(object);
    } else if (object instanceof SdcObject.InstancePin own && kind == SdcObject.Kind.CELL) {
      return Stream.of(new SdcObject.Instance(own.placement()));
    } else if (net >= 0 && kind == SdcObject.Kind.NET) {
      return Stream.of(new SdcObject.Net(state.names.block().netName(net), net));
    } else if (net >= 0 && (kind == SdcObject.Kind.PORT || kind == SdcObject.Kind.PIN)) {
      return objects.names.all(kind).filter(own -> objects.net(own) == net);
    } else if (net >= 0 && kind == SdcObject.Kind.CELL) {
      return related(SdcObject.Kind.PIN, object, arguments)
          .flatMap(pin -> related(kind, pin, arguments));
    } else if (net >= 0 && kind == SdcObject.Kind.CLOCK) {
      return state.connectivity.clocksAt(net, state.clocks.values()).keySet().stream()
          .map(SdcObject.Clock::new);
    }
    objects.passOver(arguments, object);
    return Stream.of();
  }

  private Predicate<SdcObject> filter(String text, SdcArguments arguments) {
    return SdcFilter.parse(
        arguments, text, (object, property) -> value(object, property, arguments));
  }

  private String value(SdcObject object, String property, SdcArguments arguments) {
    return properties
        .of(object, property)
        .orElseGet(
            () -> {
              state.passOver(
                  arguments.location,
                  "the property "
                      + SdcArguments.quote(property)
                      + " of a "
                      + object.kind().label()
                      + " is not supported, and is taken to be empty");
              return "";
            });
  }

  private String values(SdcArguments arguments, String property) {
    Optional<String> type = arguments.value("-object_type").or(() -> arguments.value("-class"));
    SdcObject.Kind[] kinds =
        Stream.of(SdcObject.Kind.values())
            .filter(kind -> type.map(kind.name()::equalsIgnoreCase).orElse(true))
            .toArray(SdcObject.Kind[]::new);
    List<String> all =
        objects.resolve(List.of(arguments.word(0)), arguments, kinds).stream()
            .map(object -> value(object, property, arguments))
            .toList();
    return all.size() == 1 ? all.get(0) : Tcl.join(all);
  }

  private List<SdcObject> collection(List<String> words, SdcArguments arguments) {
    return objects.resolve(
        words,
        arguments,
        SdcObject.Kind.PORT,
        SdcObject.Kind.CELL,
        SdcObject.Kind.PIN,
        SdcObject.Kind.NET,
        SdcObject.Kind.CLOCK);
  }

  /** A name stands for objects of the kind that the collection holds. */
  private Stream<SdcObject> remove(SdcArguments arguments) {
    List<SdcObject> all = collection(List.of(arguments.word(0)), arguments);
    Set<SdcObject> others =
        all.isEmpty()
            ? Set.of()
            : Set.copyOf(objects.resolve(arguments.rest(1), arguments, all.get(0).kind()));
    return all.stream().filter(object -> others.contains(object) == arguments.has("-intersect"));
  }

  private Stream<SdcObject> registers(SdcArguments arguments) {
    boolean wantsPins =
        arguments.options().stream().anyMatch(option -> option.getKey().endsWith("_pins"));
    Map<String, List<String>> clocks =
        Stream.of("-clock", "-rise_clock", "-fall_clock")
            .filter(arguments::has)
            .collect(
                Collectors.toMap(
                    option -> option, option -> objects.clocks(arguments.all(option), arguments)));
    Map<String, Placement> byPath =
        state.names.placements().stream()
            .collect(Collectors.toMap(Placement::path, own -> own, (first, other) -> first));
    List<SdcObject> found = new ArrayList<>();
    for (Unit unit : state.names.block().units()) {
      if (isChosen(unit, clocks, arguments)) {
        Placement instance =
            Optional.ofNullable(byPath.get(unit.name()))
                .orElseGet(() -> state.names.asInstance(unit));
        if (!wantsPins || arguments.has("-cells")) {
          found.add(new SdcObject.Instance(instance));
        }
        objects
            .names
            .pins(instance)
            .filter(
                pin ->
                    state.names.points(instance, pin.pin()).stream()
                        .anyMatch(point -> arguments.has(role(pin, point))))
            .forEach(found::add);
      }
    }
    return found.stream();
  }

  private String role(SdcObject.InstancePin pin, Constraints.Point point) {
    return properties.of(pin, "direction").equals(Optional.of("output"))
        ? "-output_pins"
        : state.connectivity.isClockPin(point)
            ? "-clock_pins"
            : state.connectivity.isAsynchronous(point) ? "-async_pins" : "-data_pins";
  }

  private boolean isChosen(Unit unit, Map<String, List<String>> clocks, SdcArguments arguments) {
    CellLogic logic = unit.type().logic();
    boolean isLatch = logic.kind() == CellKind.LATCH;
    if (!unit.stores()
        || (arguments.has("-level_sensitive") != arguments.has("-edge_triggered")
            && isLatch != arguments.has("-level_sensitive"))) {
      return false;
    }
    return clocks.isEmpty()
        || logic.sequencing().clock().stream()
            .anyMatch(
                pin -> {
                  Map<String, Set<Edge>> reaching =
                      state.connectivity.clocksAt(unit.net(pin), state.clocks.values());
                  boolean onRise =
                      logic.transitions().stream()
                          .anyMatch(
                              edge ->
                                  edge.pin().equals(pin)
                                      && edge.edge() == Edge.RISE
                                      && edge.switchesOutput());
                  return clocks.entrySet().stream()
                      .anyMatch(
                          option ->
                              option.getValue().stream()
                                  .map(name -> reaching.getOrDefault(name, Set.of()))
                                  .anyMatch(
                                      edges ->
                                          option.getKey().equals("-clock")
                                              ? !edges.isEmpty()
                                              : edges.contains(
                                                  option.getKey().equals("-rise_clock") == onRise
                                                      ? Edge.RISE
                                                      : Edge.FALL)));
                });
  }
}
