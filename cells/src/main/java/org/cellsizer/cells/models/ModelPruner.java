package org.cellsizer.cells.models;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.StringJoiner;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.cellsizer.cells.spice.Block;
import org.cellsizer.cells.spice.Card;
import org.cellsizer.cells.spice.PortableText;
import org.cellsizer.cells.spice.Randomness;
import org.cellsizer.cells.spice.Scope;
import org.cellsizer.core.InputException;
import org.cellsizer.core.circuit.Bin;
import org.cellsizer.core.circuit.DeviceKind;
import org.cellsizer.core.circuit.Interval;

/**
 * Cuts a model library down to what some devices depend on. A simulator spends far longer loading a
 * whole PDK than simulating a cell, and the pruned text is also what a calibration is keyed by.
 */
final class ModelPruner {
  /** The options that change a device. The others would only conflict with the deck's own. */
  private static final Set<String> DEVICE_OPTIONS =
      Set.of(
          "scale",
          "scalm",
          "tnom",
          "wnflag",
          "gmin",
          "defad",
          "defas",
          "defpd",
          "defps",
          "defnrd",
          "defnrs",
          "geoshrink");

  /** Simulators differ in which bin takes a size on an edge, so the neighbours stay. */
  private static final double BIN_MARGIN = 1.5e-9;

  private static final Pattern NAME = Pattern.compile("(?<![\\w.])[a-z_]\\w*+(?!\\s*=(?!=))");

  private final OsdiFiles osdi;
  private final Scope scope;
  private final Map<String, String> options;

  /** Each parameter and function, as the card that is left of its last definition. */
  private final Map<String, String> parameters = new LinkedHashMap<>();

  private final Map<String, Block> subcircuits = new HashMap<>();
  private final Map<String, List<Card>> models;
  private final Map<String, Card> namedBins;
  private final Map<Card, Optional<Bin>> bins = new ConcurrentHashMap<>();
  private final Map<String, Set<String>> namesByText = new ConcurrentHashMap<>();

  ModelPruner(Block top, Scope scope, Map<String, String> options, OsdiFiles osdi) {
    this.osdi = osdi;
    this.scope = scope;
    this.options = options;
    this.models = ModelCards.byName(top);
    this.namedBins = ModelCards.bins(top);
    top.definitions().forEach(block -> subcircuits.putIfAbsent(block.key(), block));
    for (Card card : top.cards()) {
      if (card.condition().isPresent()) {
        throw new InputException(
            card.location(),
            ".if outside a subcircuit is not supported in models; keep the branch that applies");
      }
      if (card.isParameter()) {
        Scope.definitionsOf(card).forEach(this::addParameter);
      }
    }
    Randomness.SWITCHES.forEach(name -> addParameter(name, "0"));
  }

  private void addParameter(String name, String expression) {
    int bracket = name.indexOf('(');
    if (bracket < 0) {
      parameters.put(name, ".param " + name + " = " + PortableText.whole(expression));
    } else {
      parameters.put(
          name.substring(0, bracket), ".func " + name + " " + PortableText.whole(expression));
    }
  }

  String cardsFor(Map<DeviceKind, Interval> devices, Set<String> others) {
    Set<String> needed = new HashSet<>();
    SortedMap<String, List<String>> definitions = new TreeMap<>();
    Map<String, List<Bin>> sizes = new TreeMap<>();
    devices.forEach(
        (kind, widths) ->
            sizes
                .computeIfAbsent(kind.model().name(), name -> new ArrayList<>())
                .add(
                    kind.fins().isPresent()
                        ? new Bin(Interval.ALL, Interval.ALL)
                        : new Bin(widened(Interval.of(kind.length())), widened(widths))));
    List<Bin> allSizes = sizes.values().stream().flatMap(List::stream).toList();
    Deque<String> open = new ArrayDeque<>(sizes.keySet());
    open.addAll(others);
    while (!open.isEmpty()) {
      String name = open.pop();
      if (needed.add(name)) {
        List<String> lines = definitionOf(name, sizes.getOrDefault(name, allSizes));
        if (!lines.isEmpty()) {
          definitions.put(name, lines);
        }
        lines.forEach(line -> open.addAll(namesIn(line)));
        open.addAll(namesIn(parameters.getOrDefault(name, "")));
      }
    }
    StringJoiner text = new StringJoiner("\n", "", "\n");
    options.forEach(
        (name, value) -> {
          if (DEVICE_OPTIONS.contains(name)) {
            text.add(".option " + name + "=" + value);
          }
        });
    osdi.stamp().filter(unused -> needed.stream().anyMatch(this::needsOsdi)).ifPresent(text::add);
    parameters.entrySet().stream()
        .filter(entry -> needed.contains(entry.getKey()))
        .forEach(entry -> text.add(entry.getValue()));
    definitions.values().forEach(lines -> lines.forEach(text::add));
    return Randomness.remove(text.toString());
  }

  private boolean needsOsdi(String name) {
    return Stream.of(
            models.getOrDefault(name, List.of()).stream(),
            Stream.ofNullable(namedBins.get(name)),
            Stream.ofNullable(subcircuits.get(name))
                .flatMap(Block::withNested)
                .flatMap(block -> block.cards().stream()))
        .flatMap(cards -> cards)
        .anyMatch(card -> card.is(".model") && ModelCards.needsOsdi(card));
  }

  private static Interval widened(Interval sizes) {
    return new Interval(sizes.min() - BIN_MARGIN, sizes.max() + BIN_MARGIN);
  }

  private List<String> definitionOf(String name, List<Bin> sizes) {
    List<String> lines = new ArrayList<>();
    keptBins(models.getOrDefault(name, List.of()), scope, sizes)
        .forEach(card -> lines.add(ModelCards.forDeck(card)));
    Optional.ofNullable(namedBins.get(name))
        .ifPresent(card -> lines.add(ModelCards.asPlainModel(card)));
    Block subcircuit = subcircuits.get(name);
    if (subcircuit != null) {
      addSubcircuit(subcircuit, scope, sizes, lines);
    }
    return lines;
  }

  private void addSubcircuit(Block block, Scope outer, List<Bin> sizes, List<String> lines) {
    Scope inside = block.scopeWithin(outer);
    Set<Card> kept = new HashSet<>();
    ModelCards.byName(block)
        .forEach(
            (name, cards) -> {
              // ngspice reads a wrapper's cards anew for each device, and may lack an unused one's
              // module.
              if (ModelCards.module(cards.get(0)).isEmpty() || isCalled(name, block)) {
                kept.addAll(keptBins(cards, inside, sizes));
              }
            });
    lines.add(PortableText.whole(block.header()));
    for (Card card : block.cards()) {
      if (kept.contains(card)) {
        lines.add(ModelCards.forDeck(card));
      } else if (card.isElement() || card.isParameter() || card.condition().isPresent()) {
        lines.add(PortableText.whole(card));
      }
    }
    block.definitions().forEach(inner -> addSubcircuit(inner, inside, sizes, lines));
    lines.add(block.footer().text());
  }

  private static boolean isCalled(String model, Block block) {
    return block
        .withNested()
        .flatMap(each -> each.cards().stream())
        .filter(Card::isElement)
        .anyMatch(card -> card.words().stream().skip(1).anyMatch(word -> word.key().equals(model)));
  }

  /**
   * The cards of one model that these sizes can fall in; all of them if a wrapper moves the sizes.
   */
  private List<Card> keptBins(List<Card> cards, Scope visible, List<Bin> sizes) {
    List<Card> kept =
        cards.stream()
            .filter(
                card ->
                    bins.computeIfAbsent(card, unused -> ModelCards.bin(card, visible))
                        .map(
                            bin ->
                                sizes.stream()
                                    .anyMatch(
                                        size ->
                                            bin.lengths().overlaps(size.lengths())
                                                && bin.widths().overlaps(size.widths())))
                        .orElse(true))
            .toList();
    return kept.isEmpty() ? cards : kept;
  }

  /** Every name that a line could refer to: too many costs a little time, too few a failed deck. */
  private Set<String> namesIn(String line) {
    return namesByText.computeIfAbsent(
        line,
        text -> {
          String lower = text.toLowerCase(Locale.ROOT);
          return Stream.concat(
                  NAME.matcher(lower).results().map(MatchResult::group),
                  Arrays.stream(lower.split("\\s+")))
              .filter(
                  name ->
                      parameters.containsKey(name)
                          || subcircuits.containsKey(name)
                          || models.containsKey(name))
              .collect(Collectors.toSet());
        });
  }
}
