package org.cellsizer.cells.netlist;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.WeakHashMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.cellsizer.cells.spice.Block;
import org.cellsizer.cells.spice.Call;
import org.cellsizer.cells.spice.Card;
import org.cellsizer.cells.spice.CardReader;
import org.cellsizer.cells.spice.FileNames;
import org.cellsizer.cells.spice.Scope;
import org.cellsizer.cells.spice.SourceText;
import org.cellsizer.cells.spice.Token;
import org.cellsizer.core.InputException;

/** The subcircuits of some SPICE or CDL files. */
public final class Netlist {
  private final List<SourceText> files;
  private final Map<String, String> environment;
  private final Map<String, List<Block>> cells = new LinkedHashMap<>();
  private final Map<String, Block> included = new HashMap<>();
  private final Set<Path> includedPaths = new LinkedHashSet<>();
  private final HierarchySize size = new HierarchySize();
  private final Set<String> globals = new HashSet<>(Set.of("0"));
  private final Scope scope = new Scope();
  private final List<Card> scaleCards = new ArrayList<>();
  private final List<Card> deckEnds = new ArrayList<>();
  private final List<String> warnings = new ArrayList<>();
  private final Scale scale;
  private final InnerIncludes includes;
  private final Map<Card, SourceText> outerIncludes = new LinkedHashMap<>();
  private final Set<String> spiceGlobals = new HashSet<>();
  private final Map<String, String> parameters = new LinkedHashMap<>();
  private final Map<DeviceCatalog, DeviceNames> deviceNames =
      Collections.synchronizedMap(new WeakHashMap<>());
  private Optional<Card> shrink = Optional.empty();
  private boolean namesModels;

  private Netlist(List<SourceText> files, Map<String, String> environment, boolean lastHasNoSizes) {
    this.files = List.copyOf(files);
    this.environment = environment;
    this.includes = new InnerIncludes(environment);
    Set<OptionalDouble> units = new LinkedHashSet<>();
    for (SourceText file : files) {
      file.path().ifPresent(path -> includedPaths.add(path.toAbsolutePath().normalize()));
    }
    for (SourceText file : files) {
      scaleCards.clear();
      Block top = readTopLevel(file, 0);
      if (top.definitions().isEmpty() && files.size() == 1) {
        throw new InputException(
            file + ": holds no .subckt; put each cell between .subckt NAME PINS and .ends");
      }
      top.definitions()
          .forEach(cell -> cells.computeIfAbsent(cell.key(), key -> new ArrayList<>()).add(cell));
      if (!lastHasNoSizes || files.indexOf(file) + 1 < files.size()) {
        units.add(declaredUnit());
      }
    }
    if (units.size() > 1) {
      throw new InputException(
          files
              + " do not all state the same scale, so they cannot share one output file; run them"
              + " one by one");
    }
    scale = new Scale(units.iterator().next());
    includes
        .files()
        .values()
        .forEach(file -> includedPaths.add(file.path().orElseThrow().toAbsolutePath().normalize()));
  }

  /** Reads the files as one library. The environment gives the variables in included paths. */
  public static Netlist read(List<SourceText> files, Map<String, String> environment) {
    return read(files, environment, false);
  }

  /** The same, where the last file may hold only calls, and so have no scale of its own. */
  public static Netlist read(
      List<SourceText> files, Map<String, String> environment, boolean lastHasNoSizes) {
    files.forEach(SourceText::requireSpice);
    Netlist whole =
        new Netlist(
            files.stream().map(SchematicTop::restored).toList(), environment, lastHasNoSizes);
    Redefinitions surplus = new Redefinitions(whole.cells, whole.included);
    return surplus.isEmpty()
        ? whole
        : new Netlist(
            whole.files.stream().map(surplus::applyTo).toList(), environment, lastHasNoSizes);
  }

  private Block readTopLevel(SourceText file, int depth) {
    Block top = Block.of(includes.splice(CardReader.read(file)));
    for (Card card : top.cards()) {
      namesModels |= card.is(".model", ".lib");
      if (card.isOption() && card.values().containsKey("geoshrink")) {
        shrink = Optional.of(card);
      }
      if (card.is(".if") || card.head().startsWith(".if(")) {
        warnings.add(
            card.location()
                + ": .if outside a subcircuit is not followed, so the lines of all its branches"
                + " count; keep the one that applies");
      }
      if (card.isParameter()) {
        scope.define(card);
        parameters.putAll(Scope.definitionsOf(card));
      } else if (card.is(".global", "*.global")) {
        card.words().stream()
            .skip(1)
            .forEach(
                net ->
                    (card.is(".global") ? spiceGlobals : globals)
                        .add(net.key().replaceFirst(":[pg]$", "")));
      } else if (card.is("*.scale") || (card.isOption() && card.values().containsKey("scale"))) {
        scaleCards.add(card);
      } else if (card.isInclude()) {
        include(card, depth + 1);
      } else if (card.is(".end")) {
        deckEnds.add(card);
      }
    }
    return top;
  }

  private void include(Card card, int depth) {
    FileNames.requireDepth(card, depth);
    SourceText file;
    try {
      file = FileNames.readIncluded(card, environment);
    } catch (InputException e) {
      // A deck often includes models from another machine. A cell that needs the file fails later.
      warnings.add(e.getMessage() + "; going on without it");
      return;
    }
    outerIncludes.put(card, file);
    if (includedPaths.add(file.path().orElseThrow().toAbsolutePath().normalize())) {
      readTopLevel(file, depth)
          .definitions()
          .forEach(block -> included.putIfAbsent(block.key(), block));
    }
  }

  /** {@code .option scale} outranks CDL's {@code *.SCALE}, which is a comment to a simulator. */
  private OptionalDouble declaredUnit() {
    OptionalDouble declared = OptionalDouble.empty();
    for (Card card : scaleCards) {
      Token scale = card.values().get("scale");
      if (scale != null) {
        declared = OptionalDouble.of(scope.evaluate(scale.text(), card.location()));
      } else if (declared.isEmpty()) {
        String word = card.words().get(card.words().size() - 1).key();
        if (!word.matches("microns?|meters?|metres?")) {
          throw new InputException(card.location(), "unknown *.SCALE; write MICRON or METER");
        }
        declared = OptionalDouble.of(word.startsWith("mi") ? 1e-6 : 1);
      }
    }
    return declared;
  }

  public List<SourceText> files() {
    return files;
  }

  /** Where the files are, and those that they include. */
  public List<Path> paths() {
    return List.copyOf(includedPaths);
  }

  /** The cells that the files themselves define, in their order and spelling. */
  public List<String> cellNames() {
    return cells.values().stream().map(definitions -> definitions.get(0).name()).toList();
  }

  /** The cells that no other calls. */
  public List<String> uncalled() {
    Set<String> called =
        cells.values().stream()
            .flatMap(List::stream)
            .flatMap(cell -> cell.cards().stream())
            .filter(card -> card.head().startsWith("x"))
            .map(card -> Call.of(card).target().key())
            .collect(Collectors.toSet());
    return cellNames().stream()
        .filter(name -> !called.contains(name.toLowerCase(Locale.ROOT)))
        .toList();
  }

  /** What was passed over while reading. */
  public List<String> warnings() {
    return List.copyOf(warnings);
  }

  /** Whether the files hold or load models, as a whole deck does. */
  public boolean namesModels() {
    return namesModels;
  }

  /**
   * Flattens one cell.
   *
   * @throws InputException for a fault in the cell or in one that it calls
   */
  public FlatCell flatten(String name, DeviceCatalog catalog) {
    Block cell = cell(name.toLowerCase(Locale.ROOT)).orElseThrow();
    DeviceCatalog resolved = deviceNames(catalog).catalog();
    shrink.ifPresent(card -> requireShrunkModels(card, catalog));
    size.requireWithinLimits(cell, (call, caller) -> subcircuit(call, caller, resolved));
    return new Flattener(this, resolved).flatten(cell);
  }

  private void requireShrunkModels(Card card, DeviceCatalog catalog) {
    double factor =
        scope.evaluate(
            Objects.requireNonNull(card.values().get("geoshrink")).text(), card.location());
    if (catalog.hasModels() && factor != catalog.modelOption("geoshrink", 1)) {
      throw new InputException(
          card.location(),
          "geoshrink changes every transistor, and is taken from the models alone; move it there");
    }
  }

  /** The device names that were resolved by a guess, each with what was taken. */
  public List<String> guessedNames(DeviceCatalog catalog) {
    return deviceNames(catalog).warnings();
  }

  private DeviceNames deviceNames(DeviceCatalog catalog) {
    return deviceNames.computeIfAbsent(
        catalog,
        unused ->
            new DeviceNames(
                Stream.concat(
                        cells.values().stream().flatMap(List::stream), included.values().stream())
                    .flatMap(Block::withNested)
                    .flatMap(
                        block ->
                            block.cards().stream()
                                .flatMap(card -> deviceCall(card, block).stream())),
                catalog.at(List.of())));
  }

  private Optional<Call> deviceCall(Card card, Block block) {
    try {
      return Optional.of(card)
          .filter(Call::isOne)
          .map(Call::of)
          .filter(
              call ->
                  !card.head().startsWith("x")
                      || !(defines(call.target().key())
                          || block.findNested(call.target().key()).isPresent()));
    } catch (InputException e) {
      // A damaged line fails its own cell, when that is flattened.
      return Optional.empty();
    }
  }

  Optional<Block> cell(String key) {
    List<Block> definitions = cells.getOrDefault(key, List.of());
    if (definitions.size() > 1) {
      throw new InputException(
          definitions.get(1).header().location(),
          "subcircuit "
              + definitions.get(1).name()
              + " is already defined at "
              + definitions.get(0).header().location()
              + (definitions.stream().anyMatch(Block::isEmpty)
                  ? "; an empty one gives way only to one with the same pins in another file, so"
                      + " remove it"
                  : ", and differently; rename or remove one"));
    }
    return definitions.stream().findFirst();
  }

  /** The subcircuit that a call expands to. A transistor of the models outranks an included one. */
  Optional<Block> subcircuit(Call call, Block caller, DeviceCatalog catalog) {
    String key = call.target().key();
    if (!call.card().head().startsWith("x")) {
      return Optional.empty();
    }
    return caller
        .findNested(key)
        .or(() -> cell(key))
        .filter(
            block ->
                !block.isEmpty()
                    || !call.card().values().containsKey("l")
                    || catalog.transistor(key).isEmpty())
        .or(
            () ->
                Optional.ofNullable(included.get(key))
                    .filter(block -> !catalog.hasModels() || catalog.transistor(key).isEmpty()));
  }

  boolean defines(String key) {
    return cells.containsKey(key) || included.containsKey(key);
  }

  /** Cadence's tools make a net global by ending its name with {@code !}. */
  boolean isGlobal(String key) {
    return globals.contains(key) || spiceGlobals.contains(key) || key.endsWith("!");
  }

  boolean outranksPins(String key) {
    return spiceGlobals.contains(key);
  }

  InnerIncludes includes() {
    return includes;
  }

  /** The file of each include that was read. */
  Map<Card, SourceText> includedFiles() {
    Map<Card, SourceText> all = new LinkedHashMap<>(outerIncludes);
    all.putAll(includes.files());
    return all;
  }

  /** The parameters and functions outside all subcircuits, each with its last expression. */
  Map<String, String> parameters() {
    return parameters;
  }

  Scope scope() {
    return scope;
  }

  List<Card> deckEnds() {
    return deckEnds;
  }

  Scale scale() {
    return scale;
  }
}
