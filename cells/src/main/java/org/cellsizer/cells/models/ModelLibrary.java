package org.cellsizer.cells.models;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import org.cellsizer.cells.spice.Block;
import org.cellsizer.cells.spice.Call;
import org.cellsizer.cells.spice.Card;
import org.cellsizer.cells.spice.Scope;
import org.cellsizer.cells.spice.Token;
import org.cellsizer.core.InputException;
import org.cellsizer.core.SourceLocation;
import org.cellsizer.core.circuit.DeviceForm;
import org.cellsizer.core.circuit.DeviceKind;
import org.cellsizer.core.circuit.DeviceModel;
import org.cellsizer.core.circuit.Fins;
import org.cellsizer.core.circuit.Interval;
import org.cellsizer.core.circuit.Polarity;
import org.cellsizer.core.circuit.Terminal;
import org.cellsizer.core.technology.ModelSource;

/**
 * The transistor models that some model files define, and the text that a simulator needs of them.
 */
public final class ModelLibrary implements ModelSource {
  /** The width and length at which a polarity is measured. */
  private static final double PROBED_SIZE = 1e-6;

  private static final int MAX_WRAPPER_DEPTH = 8;

  /** A model, with its Verilog-A card if that states no polarity. */
  private record Described(DeviceModel model, Optional<Card> silentCard) {}

  private final OsdiFiles osdi;
  private final Map<String, Optional<Described>> descriptions = new ConcurrentHashMap<>();
  private final Map<String, InputException> unmeasurable = new ConcurrentHashMap<>();
  private final Scope scope;
  private final Map<String, String> options = new TreeMap<>();
  private final Map<String, Block> subcircuits = new HashMap<>();
  private final Map<String, List<Card>> cardsByModel;
  private final Map<String, Card> bins;
  private final Map<String, Optional<DeviceModel>> found = new ConcurrentHashMap<>();
  private final double scale;
  private final List<Path> paths;
  private final ModelPruner pruner;

  private ModelLibrary(ModelReader files, OsdiFiles osdi) {
    this.osdi = osdi;
    paths = files.paths();
    Block top = Block.of(files.cards());
    scope = top.scopeWithin(new Scope());
    cardsByModel = ModelCards.byName(top);
    bins = ModelCards.bins(top);
    top.definitions().forEach(block -> subcircuits.putIfAbsent(block.key(), block));
    double lengthScale = 1;
    for (Card card : top.cards()) {
      if (card.isOption()) {
        card.values().forEach((name, value) -> options.put(name, value.text()));
        Token value = card.values().get("scale");
        lengthScale = value == null ? lengthScale : scope.evaluate(value.text(), card.location());
      }
    }
    scale = lengthScale;
    options.computeIfPresent("scale", (name, text) -> Double.toString(scale));
    pruner = new ModelPruner(top, scope, options, osdi);
  }

  /** Reads the files in order. The environment gives the variables in their paths. */
  public static ModelLibrary read(List<ModelFile> files, Map<String, String> environment) {
    return read(files, environment, OsdiFiles.NONE);
  }

  /** The same, with the compiled models that their cards need. */
  public static ModelLibrary read(
      List<ModelFile> files, Map<String, String> environment, OsdiFiles osdi) {
    return new ModelLibrary(ModelReader.read(files, environment), osdi);
  }

  @Override
  public List<Path> osdiFiles() {
    return osdi.paths();
  }

  /** Every file that was read. */
  public List<Path> paths() {
    return paths;
  }

  /** The transistor of this name, a card or a wrapper subcircuit, in any case. */
  public Optional<DeviceModel> transistor(String name) {
    return found.computeIfAbsent(
        name.toLowerCase(Locale.ROOT),
        key -> {
          InputException fault = unmeasurable.get(key);
          if (fault != null) {
            throw fault;
          }
          return described(key).flatMap(this::measured);
        });
  }

  /** Whether any card or subcircuit has this name, transistor or not. */
  public boolean defines(String name) {
    String key = name.toLowerCase(Locale.ROOT);
    return subcircuits.containsKey(key) || cardsByModel.containsKey(key);
  }

  /** The names of all transistors whose cards state a polarity, sorted. */
  public List<String> transistorNames() {
    return Stream.concat(subcircuits.keySet().stream(), cardsByModel.keySet().stream())
        .distinct()
        .filter(this::statesTransistor)
        .sorted()
        .toList();
  }

  /** Whether anything in it is a transistor, or may be measured to be one. */
  public boolean hasTransistor() {
    return Stream.concat(cardsByModel.keySet().stream(), subcircuits.keySet().stream())
        .anyMatch(key -> readable(key).isPresent());
  }

  /** Whether a name, in lower case, is known to be a transistor without a simulation. */
  public boolean statesTransistor(String key) {
    return readable(key).filter(described -> described.silentCard().isEmpty()).isPresent();
  }

  private Optional<Described> readable(String key) {
    try {
      return described(key);
    } catch (InputException e) {
      // A fault in a device that the netlist does not use is not the user's problem.
      return Optional.empty();
    }
  }

  private Optional<Described> described(String key) {
    return descriptions.computeIfAbsent(key, unused -> describe(key, scope, Map.of(), 0));
  }

  @Override
  public String cardsFor(Map<DeviceKind, Interval> devices) {
    return cardsFor(devices, Set.of());
  }

  @Override
  public String cardsFor(Map<DeviceKind, Interval> devices, Set<String> others) {
    return pruner.cardsFor(devices, others);
  }

  @Override
  public double gmin() {
    return option("gmin", USUAL_GMIN);
  }

  @Override
  public List<String> readingOptions() {
    return Stream.ofNullable(options.get("parhier"))
        .map(value -> ".option parhier=" + value)
        .toList();
  }

  /** The subcircuit of this name, in lower case. */
  public Optional<Block> subcircuit(String key) {
    return Optional.ofNullable(subcircuits.get(key));
  }

  /** The number that the files give an option, or else the usual one. */
  public double option(String name, double usual) {
    String value = options.get(name);
    return value == null
        ? usual
        : scope.evaluate(value, new SourceLocation("the models' .option " + name, 1));
  }

  private Optional<Described> describe(
      String key, Scope visible, Map<String, List<Card>> localCards, int depth) {
    Block wrapper = subcircuits.get(key);
    if (wrapper != null && depth < MAX_WRAPPER_DEPTH && !localCards.containsKey(key)) {
      Optional<Described> wrapped = describeWrapper(wrapper, depth);
      if (wrapped.isPresent()) {
        return wrapped;
      }
    }
    return describeCards(key, visible, localCards);
  }

  private Optional<Described> describeCards(
      String key, Scope visible, Map<String, List<Card>> localCards) {
    List<Card> cards = localCards.getOrDefault(key, cardsByModel.getOrDefault(key, List.of()));
    // A device that names one bin gets that card at any size.
    Card first = cards.isEmpty() ? bins.get(key) : cards.get(0);
    if (first == null) {
      return Optional.empty();
    }
    Optional<String> module = ModelCards.module(first);
    Optional<Polarity> polarity = ModelCards.polarity(first, visible);
    if (module.isEmpty() && polarity.isEmpty()) {
      return Optional.empty();
    }
    Set<String> parameters =
        module
            .map(InstanceParameters::ofModule)
            .orElseGet(
                () ->
                    InstanceParameters.ofLevel(
                        ModelCards.number(first, "level", visible).orElse(1.0).intValue()));
    Optional<Fins> fins =
        parameters.contains(Fins.PARAMETER)
            ? Optional.of(
                ModelCards.number(first, "fpitch", visible)
                    .map(pitch -> new Fins(pitch, 0))
                    .orElse(Fins.USUAL))
            : Optional.empty();
    return Optional.of(
        new Described(
            new DeviceModel(
                key,
                polarity.orElse(Polarity.N),
                false,
                // ngspice applies no scale to a Verilog-A device.
                module.isPresent() ? 1 : scale,
                List.of(Terminal.values()),
                parameters,
                cards.stream().flatMap(card -> ModelCards.bin(card, visible).stream()).toList(),
                new DeviceForm(module.orElse(""), false, false, fins)),
            Optional.of(first).filter(unused -> polarity.isEmpty())));
  }

  private Optional<Described> describeWrapper(Block wrapper, int depth) {
    if (!Wrapper.couldBe(wrapper)) {
      return Optional.empty();
    }
    Scope inside = wrapper.scopeWithin(scope);
    Map<String, List<Card>> localCards = ModelCards.byName(wrapper);
    for (Card card : wrapper.cards()) {
      if (Call.isOne(card)) {
        Call call = Call.of(card);
        Optional<Described> inner =
            card.head().startsWith("x")
                ? describe(call.target().key(), inside, localCards, depth + 1)
                : describeCards(call.target().key(), inside, localCards);
        // A Verilog-A transistor may have a fifth terminal, for its temperature.
        if (inner.isPresent()
            && (call.nets().size() == 4
                || (call.nets().size() == 5 && card.head().startsWith("n")))) {
          return Optional.of(
              new Described(
                  new Wrapper(wrapper, call, inner.get().model(), scope).model(),
                  inner.get().silentCard()));
        }
      }
    }
    return Optional.empty();
  }

  /** The model with the polarity that a simulator finds, if its card states none. */
  private Optional<DeviceModel> measured(Described described) {
    DeviceModel model = described.model();
    if (described.silentCard().isEmpty()) {
      return Optional.of(model);
    }
    try {
      DeviceKind kind =
          new DeviceKind(
              model,
              model.lengths().stream()
                  .map(Interval::min)
                  .filter(least -> least > 0)
                  .findFirst()
                  .orElse(PROBED_SIZE),
              1,
              false,
              new TreeMap<>());
      return osdi.probe()
          .orElseThrow(() -> new InputException("no simulator is given"))
          .measure(kind, kind.fins().map(fins -> fins.width(2)).orElse(PROBED_SIZE), this)
          .map(
              polarity ->
                  new DeviceModel(
                      model.name(),
                      polarity,
                      model.wrapper(),
                      model.unit(),
                      model.terminals(),
                      model.parameters(),
                      model.bins(),
                      model.form()));
    } catch (InputException e) {
      InputException fault =
          new InputException(
              described.silentCard().get().location(),
              "this card states no polarity; add type=+1 or type=-1 if its module takes that, or"
                  + " let ngspice measure it: "
                  + e.getMessage());
      unmeasurable.put(model.name(), fault);
      throw fault;
    }
  }
}
