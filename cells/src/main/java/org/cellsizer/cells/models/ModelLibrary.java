package org.cellsizer.cells.models;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Stream;
import org.cellsizer.cells.spice.Block;
import org.cellsizer.cells.spice.Call;
import org.cellsizer.cells.spice.Card;
import org.cellsizer.cells.spice.Scope;
import org.cellsizer.cells.spice.Token;
import org.cellsizer.core.InputException;
import org.cellsizer.core.SourceLocation;
import org.cellsizer.core.circuit.DeviceKind;
import org.cellsizer.core.circuit.DeviceModel;
import org.cellsizer.core.circuit.Interval;
import org.cellsizer.core.circuit.Terminal;
import org.cellsizer.core.technology.ModelSource;

/**
 * The transistor models that some model files define, and the text that a simulator needs of them.
 */
public final class ModelLibrary implements ModelSource {
  private static final List<Terminal> SPICE_ORDER = List.of(Terminal.values());
  private static final Set<String> COMMON_PARAMETERS =
      Set.of("w", "l", "m", "ad", "as", "pd", "ps", "nrd", "nrs");
  private static final Set<String> BSIM3_PARAMETERS =
      Set.of("delvto", "mulu0", "geo", "nqsmod", "acnqsmod");
  private static final Set<String> LEVEL_PARAMETERS = Set.of("temp", "dtemp");
  private static final Set<String> BSIM4_PARAMETERS =
      Set.of(
          "delvto",
          "mulu0",
          "nf",
          "sa",
          "sb",
          "sd",
          "sc",
          "sca",
          "scb",
          "scc",
          "geomod",
          "rgeomod",
          "min",
          "delvt0",
          "rbdb",
          "rbsb",
          "rbpb",
          "rbps",
          "rbpd",
          "xgw",
          "ngcon",
          "wnflag",
          "trnqsmod",
          "acnqsmod",
          "rbodymod",
          "rgatemod");
  private static final int MAX_WRAPPER_DEPTH = 8;

  private final Scope scope;
  private final Map<String, String> options = new TreeMap<>();
  private final Map<String, Block> subcircuits = new HashMap<>();
  private final Map<String, List<Card>> cardsByModel;
  private final Map<String, Card> bins;
  private final Map<String, Optional<DeviceModel>> found = new ConcurrentHashMap<>();
  private final double scale;
  private final List<Path> paths;
  private final ModelPruner pruner;

  private ModelLibrary(ModelReader files) {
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
    pruner = new ModelPruner(top, scope, options);
  }

  /** Reads the files in order. The environment gives the variables in their paths. */
  public static ModelLibrary read(List<ModelFile> files, Map<String, String> environment) {
    return new ModelLibrary(ModelReader.read(files, environment));
  }

  /** Every file that was read. */
  public List<Path> paths() {
    return paths;
  }

  /** The transistor of this name, a card or a wrapper subcircuit, in any case. */
  public Optional<DeviceModel> transistor(String name) {
    return found.computeIfAbsent(
        name.toLowerCase(Locale.ROOT), key -> describe(key, scope, Map.of(), 0));
  }

  /** Whether any card or subcircuit has this name, transistor or not. */
  public boolean defines(String name) {
    String key = name.toLowerCase(Locale.ROOT);
    return subcircuits.containsKey(key) || cardsByModel.containsKey(key);
  }

  /** The names of all transistors, sorted. */
  public List<String> transistorNames() {
    return Stream.concat(subcircuits.keySet().stream(), cardsByModel.keySet().stream())
        .distinct()
        .filter(this::isTransistor)
        .sorted()
        .toList();
  }

  public boolean hasTransistor() {
    return Stream.concat(cardsByModel.keySet().stream(), subcircuits.keySet().stream())
        .anyMatch(this::isTransistor);
  }

  private boolean isTransistor(String name) {
    try {
      return transistor(name).isPresent();
    } catch (InputException e) {
      // A fault in a device that the netlist does not use is not the user's problem.
      return false;
    }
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

  private Optional<DeviceModel> describe(
      String key, Scope visible, Map<String, List<Card>> localCards, int depth) {
    Block wrapper = subcircuits.get(key);
    if (wrapper != null && depth < MAX_WRAPPER_DEPTH && !localCards.containsKey(key)) {
      Optional<DeviceModel> wrapped = describeWrapper(wrapper, depth);
      if (wrapped.isPresent()) {
        return wrapped;
      }
    }
    return describeCards(key, visible, localCards);
  }

  private Optional<DeviceModel> describeCards(
      String key, Scope visible, Map<String, List<Card>> localCards) {
    List<Card> cards = localCards.getOrDefault(key, cardsByModel.getOrDefault(key, List.of()));
    // A device that names one bin gets that card at any size.
    Card first = cards.isEmpty() ? bins.get(key) : cards.get(0);
    if (first == null) {
      return Optional.empty();
    }
    Token level = first.values().get("level");
    Set<String> parameters = new HashSet<>(COMMON_PARAMETERS);
    parameters.addAll(
        switch (level == null ? 1 : (int) visible.evaluate(level.text(), first.location())) {
          case 8, 49, 53 -> BSIM3_PARAMETERS;
          case 14, 54 -> BSIM4_PARAMETERS;
          case 1, 2, 3, 6, 9 -> LEVEL_PARAMETERS;
          default -> Set.<String>of();
        });
    return ModelCards.polarity(first)
        .map(
            polarity ->
                new DeviceModel(
                    key,
                    polarity,
                    false,
                    scale,
                    SPICE_ORDER,
                    Set.copyOf(parameters),
                    cards.stream()
                        .flatMap(card -> ModelCards.bin(card, visible).stream())
                        .toList()));
  }

  /** A wrapper has four ports, takes {@code w} and {@code l}, and holds a transistor. */
  private Optional<DeviceModel> describeWrapper(Block wrapper, int depth) {
    Set<String> parameters = wrapper.parameters();
    if (wrapper.ports().size() != 4 || !parameters.containsAll(Set.of("w", "l"))) {
      return Optional.empty();
    }
    Scope inside = wrapper.scopeWithin(scope);
    Map<String, List<Card>> localCards = ModelCards.byName(wrapper);
    for (Card card : wrapper.cards()) {
      if (card.head().startsWith("m") || card.head().startsWith("x")) {
        Call call = Call.of(card);
        Optional<DeviceModel> inner =
            card.head().startsWith("m")
                ? describeCards(call.target().key(), inside, localCards)
                : describe(call.target().key(), inside, localCards, depth + 1);
        if (inner.isPresent() && call.nets().size() == 4) {
          DeviceModel model = inner.get();
          double unit = model.unit() * lengthFactor(wrapper, call);
          return Optional.of(
              new DeviceModel(
                  wrapper.key(),
                  model.polarity(),
                  true,
                  unit,
                  terminals(wrapper, call, model),
                  Set.copyOf(parameters),
                  model.bins()));
        }
      }
    }
    return Optional.empty();
  }

  /** Some wrappers take microns and hand on metres: the factor is dl(inner) / dl(outer). */
  private double lengthFactor(Block wrapper, Call call) {
    Token inner = call.card().values().get("l");
    if (inner == null) {
      return 1;
    }
    DoubleUnaryOperator handedOn =
        length -> {
          Scope inside = wrapper.scopeWithin(scope);
          inside.set("l", length);
          return inside.evaluate(inner.text(), call.card().location());
        };
    double factor = handedOn.applyAsDouble(2) - handedOn.applyAsDouble(1);
    // Only a change of unit counts: a shrink of the drawn size is the model's own business.
    return factor > 0 ? Math.pow(1000, Math.rint(Math.log10(factor) / 3)) : 1;
  }

  /** The ports' order as the inner device is wired; SPICE's order if more lies between them. */
  private static List<Terminal> terminals(Block wrapper, Call call, DeviceModel inner) {
    List<String> nets = call.nets().stream().map(Token::key).toList();
    List<Integer> places = wrapper.ports().stream().map(port -> nets.indexOf(port.key())).toList();
    return places.contains(-1) ? SPICE_ORDER : places.stream().map(inner.terminals()::get).toList();
  }
}
