package org.cellsizer.cells.models;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.cellsizer.cells.spice.Block;
import org.cellsizer.cells.spice.Card;
import org.cellsizer.cells.spice.PortableText;
import org.cellsizer.cells.spice.Scope;
import org.cellsizer.core.InputException;
import org.cellsizer.core.circuit.Bin;
import org.cellsizer.core.circuit.DeviceForm;
import org.cellsizer.core.circuit.Interval;
import org.cellsizer.core.circuit.Polarity;

/** Reads what a {@code .model} card says about its device. */
final class ModelCards {
  private static final Pattern NAME = Pattern.compile("\\S+\\s+([^\\s(]+)");
  private static final Pattern BIN_NUMBER = Pattern.compile("\\.\\d+$");
  private static final Pattern BIN_EDGE =
      Pattern.compile("(?i)[\\s(,]([lw]m(?:in|ax))\\s*=\\s*('[^']*'|\\{[^}]*}|[^\\s,)]+)");

  private static final Pattern TYPE =
      Pattern.compile("\\S+\\s+[^\\s(]+[\\s(]+([a-zA-Z_]\\w*+)(?!\\s*=)");
  private static final Pattern FINFET_LEVEL =
      Pattern.compile("(?i)[\\s(,]level\\s*=\\s*" + DeviceForm.FINFET_LEVEL + "\\b");
  private static final Set<String> BUILT_IN =
      Set.of(
          "nmos", "pmos", "r", "res", "c", "l", "d", "npn", "pnp", "lpnp", "njf", "pjf", "nmf",
          "pmf", "nhfet", "phfet", "nsoi", "psoi", "vdmos", "sw", "csw", "urc", "ltra", "txl",
          "cpl");

  private ModelCards() {}

  /** A block's cards by the name that a device calls them by: all bins of a model under one. */
  static Map<String, List<Card>> byName(Block block) {
    Map<String, List<Card>> cards = new HashMap<>();
    for (Card card : block.cards()) {
      if (card.is(".model")) {
        cards.computeIfAbsent(calledName(card), name -> new ArrayList<>()).add(card);
      }
    }
    return cards;
  }

  /** The cards that are one bin of a model, by their whole names, like {@code nch.3}. */
  static Map<String, Card> bins(Block block) {
    Map<String, Card> bins = new HashMap<>();
    block.cards().stream()
        .filter(card -> card.is(".model") && !fullName(card).equals(calledName(card)))
        .forEach(card -> bins.putIfAbsent(fullName(card), card));
    return bins;
  }

  static String calledName(Card card) {
    return BIN_NUMBER.matcher(fullName(card)).replaceFirst("");
  }

  private static String fullName(Card card) {
    Matcher name = NAME.matcher(card.text());
    if (!name.lookingAt()) {
      throw new InputException(card.location(), ".model needs a name and a type");
    }
    return name.group(1).toLowerCase(Locale.ROOT);
  }

  private static String type(Card card) {
    Matcher type = TYPE.matcher(card.text());
    return type.lookingAt() ? type.group(1).toLowerCase(Locale.ROOT) : "";
  }

  /** The Verilog-A module that a card names, if its type is none of SPICE's own. */
  static Optional<String> module(Card card) {
    return Optional.of(type(card)).filter(type -> !type.isEmpty() && !BUILT_IN.contains(type));
  }

  /** Whether ngspice needs a compiled model for it. */
  static boolean needsOsdi(Card card) {
    return module(card).isPresent() || FINFET_LEVEL.matcher(card.text()).find();
  }

  /** Empty for any other device, and for a Verilog-A card that does not say. */
  static Optional<Polarity> polarity(Card card, Scope scope) {
    if (module(card).isEmpty()) {
      return Optional.ofNullable(Map.of("nmos", Polarity.N, "pmos", Polarity.P).get(type(card)));
    }
    // BSIM-CMG up to version 110 counts 0 for a PMOS, and up to 107 says devtype.
    boolean finFet = InstanceParameters.isBsimCmg(type(card));
    return number(card, "type", scope)
        .or(() -> number(card, "devtype", scope).filter(unused -> finFet))
        .filter(sign -> Math.abs(sign) == 1 || (finFet && sign == 0))
        .map(sign -> sign > 0 ? Polarity.N : Polarity.P);
  }

  static Optional<Double> number(Card card, String parameter, Scope scope) {
    return Optional.ofNullable(card.values().get(parameter))
        .map(value -> scope.evaluate(value.text(), card.location()));
  }

  /** Its text for a deck. ngspice drops a Verilog-A parameter that follows "module(" at once. */
  static String forDeck(Card card) {
    String text = PortableText.whole(card);
    return module(card).isPresent()
        ? text.replaceFirst("^(\\S+\\s+\\S+\\s+\\w+)\\(", "$1 (")
        : text;
  }

  /** What the card covers, if it is a bin. A card has hundreds of values, so only four are read. */
  static Optional<Bin> bin(Card card, Scope scope) {
    if (!BIN_NUMBER.matcher(fullName(card)).find()) {
      return Optional.empty();
    }
    Map<String, Double> edges = new HashMap<>();
    Matcher edge = BIN_EDGE.matcher(card.text());
    while (edges.size() < 4 && edge.find()) {
      edges.put(
          edge.group(1).toLowerCase(Locale.ROOT), scope.evaluate(edge.group(2), card.location()));
    }
    Function<String, Interval> range =
        size ->
            new Interval(
                edges.getOrDefault(size + "min", 0.0),
                edges.getOrDefault(size + "max", Double.POSITIVE_INFINITY));
    return Optional.of(new Bin(range.apply("l"), range.apply("w")));
  }

  /** One bin as a model for all sizes, under the name of {@link DeviceModel#deckName}. */
  static String asPlainModel(Card card) {
    String renamed = PortableText.whole(card).replaceFirst("\\.(\\d+)(?=[\\s(])", "_bin$1");
    return BIN_EDGE.matcher(renamed).replaceAll(edge -> edge.group().substring(0, 1));
  }
}
