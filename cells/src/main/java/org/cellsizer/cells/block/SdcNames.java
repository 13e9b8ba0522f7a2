package org.cellsizer.cells.block;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.cellsizer.cells.logic.RailNames;
import org.cellsizer.cells.netlist.Placement;
import org.cellsizer.core.block.PartitionedBlock;

/** Finds a block's objects by the patterns of SDC, as OpenSTA does. */
final class SdcNames {
  /**
   * A name to look for.
   *
   * @param anyLevel whether it is an object's own name at any level, and not its path
   */
  record Search(
      String pattern, boolean anyLevel, boolean ignoresCase, Optional<Predicate<String>> regexp) {
    static Search of(String pattern) {
      return new Search(pattern, false, false, Optional.empty());
    }
  }

  /**
   * An object under one name.
   *
   * @param path with its levels parted by dividers
   * @param own its name within its module
   */
  private record Entry(SdcObject object, String path, String own) {}

  /** The objects of one kind. */
  private static final class Index {
    final List<Entry> entries = new ArrayList<>();
    final Map<String, List<Entry>> byName = new HashMap<>();

    void add(SdcObject object, String path, String own) {
      Entry entry = new Entry(object, path, own);
      entries.add(entry);
      Stream.of(path, bus(path))
          .distinct()
          .forEach(
              name -> byName.computeIfAbsent(key(name), unused -> new ArrayList<>(1)).add(entry));
    }
  }

  private final BlockNames names;
  private final Map<String, String> levelled = new HashMap<>();
  private final Set<String> parents = new HashSet<>();
  private final Map<SdcObject.Kind, Index> indices = new EnumMap<>(SdcObject.Kind.class);

  SdcNames(BlockNames names) {
    this.names = names;
    names.placements().stream()
        .map(own -> NameIndex.plain(own.path()))
        .sorted(Comparator.comparingInt(String::length))
        .forEachOrdered(path -> levelled.put(path, withDividers(path)));
    levelled.values().stream()
        .filter(path -> path.indexOf(PathPattern.DIVIDER) > 0)
        .forEach(path -> parents.add(path.substring(0, path.lastIndexOf(PathPattern.DIVIDER))));
  }

  /** Only a slash behind the path of an instance parts two levels. */
  private String withDividers(String name) {
    for (int slash = name.lastIndexOf('/'); slash > 0; slash = name.lastIndexOf('/', slash - 1)) {
      String parent = levelled.get(name.substring(0, slash));
      if (parent != null) {
        return parent + PathPattern.DIVIDER + name.substring(slash + 1);
      }
    }
    return name;
  }

  private String path(Placement instance) {
    String name = NameIndex.plain(instance.path());
    return levelled.getOrDefault(name, name);
  }

  private static String leaf(String path) {
    return path.substring(path.lastIndexOf(PathPattern.DIVIDER) + 1);
  }

  private static String bus(String name) {
    return name.endsWith("]") && name.lastIndexOf('[') > 0
        ? name.substring(0, name.lastIndexOf('['))
        : name;
  }

  private static String key(String name) {
    return name.replace(PathPattern.DIVIDER, '/').toLowerCase(Locale.ROOT);
  }

  boolean isHierarchical(Placement instance) {
    return parents.contains(path(instance));
  }

  /** An instance's name within its module. */
  String ownName(Placement instance) {
    return leaf(path(instance));
  }

  /** Its pins, without those that have a rail's name. */
  Stream<SdcObject.InstancePin> pins(Placement instance) {
    return instance.pins().stream()
        .filter(pin -> RailNames.wellOf(pin.name()).isEmpty() || !names.isRail(pin.net()))
        .map(pin -> new SdcObject.InstancePin(instance, pin));
  }

  Stream<SdcObject> all(SdcObject.Kind kind) {
    return index(kind).entries.stream().map(Entry::object).distinct();
  }

  private Index index(SdcObject.Kind kind) {
    return indices.computeIfAbsent(kind, this::newIndex);
  }

  private Index newIndex(SdcObject.Kind kind) {
    Index index = new Index();
    PartitionedBlock block = names.block();
    BiConsumer<SdcObject, String> add = (object, path) -> index.add(object, path, leaf(path));
    switch (kind) {
      case CELL ->
          names.placements().forEach(own -> add.accept(new SdcObject.Instance(own), path(own)));
      case PORT ->
          names
              .ports()
              .forEach(port -> add.accept(new SdcObject.Port(port), NameIndex.plain(port.name())));
      case PIN ->
          names.placements().stream()
              .flatMap(this::pins)
              .forEach(
                  pin ->
                      index.add(
                          pin,
                          pinPath(pin),
                          ownName(pin.placement()) + "/" + NameIndex.plain(pin.pin().name())));
      case NET -> {
        for (int net = 0; net < block.netCount(); net++) {
          for (String name : block.flat().netNames().get(net)) {
            if (!name.isEmpty() && !names.isRail(net)) {
              add.accept(
                  new SdcObject.Net(name, names.wire(net)), withDividers(NameIndex.plain(name)));
            }
          }
        }
        // Within a module, a net on a port has that port's name.
        names.placements().stream()
            .filter(this::isHierarchical)
            .flatMap(this::pins)
            .forEach(
                pin ->
                    add.accept(
                        new SdcObject.Net(pin.fullName(), names.wire(pin.pin().net())),
                        pinPath(pin)));
      }
      case DESIGN -> add.accept(new SdcObject.Design(block.name()), block.name());
      case LIB_CELL ->
          names.placements().stream()
              .map(Placement::subcircuit)
              .distinct()
              .forEach(cell -> add.accept(new SdcObject.LibCell(cell), cell));
      case LIB_PIN ->
          names.placements().stream()
              .flatMap(this::pins)
              .map(pin -> new SdcObject.LibPin(pin.placement().subcircuit(), pin.pin().name()))
              .distinct()
              .forEach(
                  pin ->
                      add.accept(
                          pin, pin.cell() + PathPattern.DIVIDER + NameIndex.plain(pin.pin())));
      default -> throw new IllegalArgumentException("the constraints hold the " + kind);
    }
    return index;
  }

  private String pinPath(SdcObject.InstancePin pin) {
    return path(pin.placement()) + PathPattern.DIVIDER + NameIndex.plain(pin.pin().name());
  }

  /**
   * In a SPICE block, a name that matches nothing is tried in any case, and with an X before each
   * instance.
   */
  List<SdcObject> find(SdcObject.Kind kind, Search search) {
    String pattern = NameIndex.plain(search.pattern());
    List<SdcObject> found = find(kind, search, pattern, search.ignoresCase());
    int slash = pattern.lastIndexOf('/');
    if (!found.isEmpty() || search.regexp().isPresent()) {
      return found;
    } else if (names.isVerilog()) {
      // A cell's pins have the spelling of its SPICE netlist.
      return kind != SdcObject.Kind.PIN || slash < 0
          ? found
          : find(kind, search, pattern, true).stream()
              .filter(
                  pin ->
                      pin instanceof SdcObject.InstancePin own
                          && !isHierarchical(own.placement())
                          && PathPattern.matches(
                              pattern.substring(0, slash),
                              search.anyLevel() ? ownName(own.placement()) : path(own.placement()),
                              false))
              .toList();
    }
    found = find(kind, search, pattern, true);
    String prefixed =
        pattern.replaceAll(kind == SdcObject.Kind.CELL ? "([^/]+)" : "([^/]+/)", "X$1");
    return found.isEmpty() ? find(kind, search, prefixed, true) : found;
  }

  private List<SdcObject> find(
      SdcObject.Kind kind, Search search, String pattern, boolean ignoreCase) {
    Index index = index(kind);
    Predicate<String> matches =
        search
            .regexp()
            .<Predicate<String>>map(
                regexp -> name -> regexp.test(name.replace(PathPattern.DIVIDER, '/')))
            .orElse(name -> PathPattern.matches(pattern, name, ignoreCase));
    boolean exact =
        !search.anyLevel() && search.regexp().isEmpty() && !PathPattern.hasWildcard(pattern);
    // The name of a bus stands for its bits.
    boolean hasBuses = kind != SdcObject.Kind.CELL;
    return (exact ? index.byName.getOrDefault(key(pattern), List.of()) : index.entries)
        .stream()
            .filter(
                entry -> {
                  String name = search.anyLevel() ? entry.own() : entry.path();
                  return matches.test(name)
                      || (hasBuses && name.endsWith("]") && matches.test(bus(name)));
                })
            .map(Entry::object)
            .distinct()
            .toList();
  }
}
