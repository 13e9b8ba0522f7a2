package org.cellsizer.cells.netlist;

import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.apache.commons.text.similarity.LevenshteinDistance;
import org.cellsizer.cells.models.ModelLibrary;
import org.cellsizer.cells.spice.Block;
import org.cellsizer.cells.spice.Card;
import org.cellsizer.core.circuit.DeviceModel;
import org.cellsizer.core.circuit.Polarity;
import org.cellsizer.core.circuit.Terminal;

/** Says what the device names in a netlist stand for. */
public final class DeviceCatalog {
  private static final String SHORT = "short";
  private static final int SUGGESTIONS = 3;
  private static final Pattern NAMED_POLARITY =
      Pattern.compile("(?:^|.*[^a-z])[hl]?v?([np])(?:mos|fet|ch|[^a-z]|$).*");

  private final Optional<ModelLibrary> models;
  private final Map<String, String> aliases = new HashMap<>();
  private final Map<String, String> fallbacks = new HashMap<>();
  private final String prefix;
  private final OptionalDouble diffusionLength;
  private List<Double> temperatures = List.of(25.0);
  private double finOffset;

  /** The names of the netlist that stand for no model, with the polarity that their wells show. */
  private Map<String, Optional<Polarity>> unresolved = Map.of();

  /**
   * Makes a catalog.
   *
   * @param models without them, polarity is told from names and sizes are not read
   * @param aliases names in the netlist, and what they always stand for
   * @param fallbacks the same, for names that the models do not define
   * @param prefix what the models put before the netlist's names
   * @param diffusionLength gives junction sizes to transistors that state none
   */
  public DeviceCatalog(
      Optional<ModelLibrary> models,
      Map<String, String> aliases,
      Map<String, String> fallbacks,
      String prefix,
      OptionalDouble diffusionLength) {
    this.models = models;
    aliases.forEach((name, model) -> this.aliases.put(lower(name), lower(model)));
    fallbacks.forEach((name, model) -> this.fallbacks.put(lower(name), lower(model)));
    this.prefix = lower(prefix);
    this.diffusionLength = diffusionLength;
  }

  /** The same catalog, but it gives no junction sizes to transistors that state none. */
  public DeviceCatalog withoutUsualJunctions() {
    return new DeviceCatalog(models, aliases, fallbacks, prefix, OptionalDouble.empty())
        .at(temperatures);
  }

  /** The same catalog for corners at these temperatures, on which resistors may depend. */
  public DeviceCatalog at(List<Double> celsius) {
    DeviceCatalog other = new DeviceCatalog(models, aliases, fallbacks, prefix, diffusionLength);
    other.temperatures = celsius.isEmpty() ? temperatures : celsius.stream().distinct().toList();
    return other;
  }

  /** The same catalog with what was found out about the names of one netlist. */
  DeviceCatalog with(
      Map<String, String> found, Map<String, Optional<Polarity>> unknown, double finOffset) {
    DeviceCatalog other = at(temperatures);
    other.aliases.putAll(found);
    other.unresolved = unknown;
    other.finOffset = finOffset;
    return other;
  }

  /** See {@link FinLine#offsetOf}. */
  double finOffset() {
    return finOffset;
  }

  List<Double> temperatures() {
    return temperatures;
  }

  double modelOption(String name, double usual) {
    return models.map(own -> own.option(name, usual)).orElse(usual);
  }

  List<String> transistorNames() {
    return models.map(ModelLibrary::transistorNames).orElse(List.of());
  }

  boolean isAliased(String name) {
    return aliases.containsKey(lower(name));
  }

  Optional<Block> wrapperOf(DeviceModel model) {
    return models.filter(unused -> model.wrapper()).flatMap(own -> own.subcircuit(model.name()));
  }

  /** Whether a parameter reaches an element of a wrapper, and not just its mismatch terms. */
  boolean wrapperUses(DeviceModel model, String parameter) {
    return wrapperOf(model).stream()
        .flatMap(wrapper -> wrapper.cards().stream())
        .filter(Card::isElement)
        .flatMap(card -> card.values().entrySet().stream())
        .filter(each -> List.of("m", "w", "nf").contains(each.getKey()))
        .anyMatch(
            each -> SourceCircuit.namesIn(each.getValue().text()).anyMatch(parameter::equals));
  }

  /** The models' name for a card that is no transistor. */
  Optional<String> otherCard(String name) {
    return models.flatMap(
        own ->
            spellings(name).stream()
                .filter(
                    key ->
                        own.defines(key)
                            && own.subcircuit(key).isEmpty()
                            && !own.statesTransistor(key))
                .findFirst());
  }

  private static String lower(String name) {
    return name.toLowerCase(Locale.ROOT);
  }

  boolean hasModels() {
    return models.isPresent();
  }

  OptionalDouble diffusionLength() {
    return diffusionLength;
  }

  /** The names to try for a netlist's name, best first. */
  private List<String> spellings(String name) {
    String own = aliases.getOrDefault(lower(name), lower(name));
    String bare = own.startsWith(prefix) ? own.substring(prefix.length()) : own;
    String fallback = fallbacks.getOrDefault(bare, fallbacks.getOrDefault(own, own));
    return List.of(own, prefix + own, fallback, prefix + fallback);
  }

  /** The transistor that a name in the netlist stands for. */
  public Optional<DeviceModel> transistor(String name) {
    if (models.isPresent()) {
      return spellings(name).stream()
          .flatMap(spelling -> models.get().transistor(spelling).stream())
          .findFirst();
    }
    String own = spellings(name).get(0);
    Matcher named = NAMED_POLARITY.matcher(own);
    if (!named.matches()) {
      return Optional.empty();
    }
    Polarity polarity = named.group(1).equals("n") ? Polarity.N : Polarity.P;
    return Optional.of(
        new DeviceModel(own, polarity, false, 1, List.of(Terminal.values()), Set.of(), List.of()));
  }

  /**
   * A model's name as a netlist would write it that calls another in a given way: in its case, and
   * with or without the prefix.
   */
  String spelledLike(DeviceModel model, String other) {
    boolean bare = model.name().startsWith(prefix) && !lower(other).startsWith(prefix);
    String name = bare ? model.name().substring(prefix.length()) : model.name();
    return other.equals(other.toUpperCase(Locale.ROOT)) ? name.toUpperCase(Locale.ROOT) : name;
  }

  boolean isShort(String name) {
    return spellings(name).contains(SHORT);
  }

  /** Whether the models define the name as something other than a transistor. */
  boolean isOtherDevice(String name) {
    return models.isPresent() && spellings(name).stream().anyMatch(models.get()::defines);
  }

  /** What to tell a user whose device name is unknown. */
  public String remedyFor(String name) {
    Set<String> needed = new TreeSet<>(unresolved.keySet());
    needed.add(lower(name));
    Function<String, String> allAliases =
        model ->
            needed.stream()
                .map(each -> "--alias " + (each.equals(lower(name)) ? name : each) + "=" + model)
                .collect(Collectors.joining(" "));
    if (models.isEmpty()) {
      return "neither its name nor its well tells its polarity; give --tech or --models, or "
          + allAliases.apply("nmos")
          + " or =pmos";
    }
    String own = spellings(name).get(0);
    List<String> nearest =
        transistorNames().stream()
            .filter(
                known ->
                    unresolved
                        .getOrDefault(lower(name), Optional.empty())
                        .map(polarity -> polarity == transistor(known).orElseThrow().polarity())
                        .orElse(true))
            .sorted(
                Comparator.comparingInt(
                    known -> Math.min(distance(known, own), distance(known, prefix + own))))
            .limit(SUGGESTIONS)
            .toList();
    return (aliases.containsKey(lower(name))
            ? "--alias makes it " + own + ", which the models lack too; "
            : "")
        + "the nearest transistors in the models are "
        + String.join(", ", nearest)
        + "; correct the name or give "
        + allAliases.apply("MODEL");
  }

  private static int distance(String first, String second) {
    return LevenshteinDistance.getDefaultInstance().apply(first, second);
  }
}
