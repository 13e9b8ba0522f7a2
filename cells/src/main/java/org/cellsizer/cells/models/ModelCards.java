package org.cellsizer.cells.models;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.cellsizer.cells.spice.Block;
import org.cellsizer.cells.spice.Card;
import org.cellsizer.cells.spice.PortableText;
import org.cellsizer.cells.spice.Scope;
import org.cellsizer.core.InputException;
import org.cellsizer.core.circuit.Bin;
import org.cellsizer.core.circuit.Interval;
import org.cellsizer.core.circuit.Polarity;

/** Reads what a {@code .model} card says about its device. */
final class ModelCards {
  private static final Pattern NAME = Pattern.compile("\\S+\\s+([^\\s(]+)");
  private static final Pattern BIN_NUMBER = Pattern.compile("\\.\\d+$");
  private static final Pattern BIN_EDGE =
      Pattern.compile("(?i)[\\s(,]([lw]m(?:in|ax))\\s*=\\s*('[^']*'|\\{[^}]*}|[^\\s,)]+)");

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

  static Optional<Polarity> polarity(Card card) {
    String type = card.words().size() > 2 ? card.words().get(2).key() : "";
    return type.equals("nmos")
        ? Optional.of(Polarity.N)
        : type.equals("pmos") ? Optional.of(Polarity.P) : Optional.empty();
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
